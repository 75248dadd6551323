"""Parses TOML as people type it. What can mean only one thing is read; the rest is explained."""

import re
import tomllib
from typing import Any

from hullgeo.errors import InputError

_PAIR = re.compile(r"(\s*)([^=#\[\]{}\"']+?)\s*=\s*(.*)")
_STRING = re.compile(r'"(?:[^"\\\n]|\\.)*"|\'[^\'\n]*\'')
_PATH = re.compile(r'"[^"\n]*\\[^"\n]*\.\w{1,5}"')
_PASTED = str.maketrans("\xa0\u2009\u202f\u3000“”„‘’−–＝，", '    """\'\'--=,')
_MAX_MENDS = 1000


def parse_toml(text: str, source: str) -> dict[str, Any]:
    return _parsed(text, source)[0]


def sound_lines(text: str, source: str) -> list[str]:
    """Each line of the text as strict TOML."""
    return _parsed(text, source)[1]


def _parsed(text: str, source: str) -> tuple[dict[str, Any], list[str]]:
    typed = text.split("\n")
    lines = [_PATH.sub(_literal_path, line) for line in typed]
    _refuse_doubtful_numbers(typed, source)
    for _ in range(_MAX_MENDS):
        try:
            return tomllib.loads("\n".join(lines)), lines
        except RecursionError:
            break
        except ValueError as error:
            where = re.search(r"at line (\d+)", str(error))
            number = int(where[1]) - 1 if where else len("\n".join(lines).rstrip().split("\n")) - 1
            if (mended := _mended(lines[number], str(error))) == lines[number]:
                raise _explained(str(error), typed, number, source) from None
            lines[number] = mended
    raise InputError(source, "this is not a project file", "`hullgeo init HULL` writes one.")


def _literal_path(path: re.Match[str]) -> str:
    r"""A Windows path as it was meant: TOML would read the \n of "hulls\new.stl" as a line end."""
    escaped = "\\" not in re.sub(r"\\\\|\\u[0-9a-fA-F]{4}", "", path[0])
    return path[0] if escaped else path[0].replace("\\", "\\\\")


def _code(line: str) -> str:
    """The line without its texts and its comment."""
    return _STRING.sub('""', line).partition("#")[0]


def _refuse_doubtful_numbers(lines: list[str], source: str) -> None:
    """Numbers that TOML accepts, but reads otherwise than a user of decimal commas means them."""
    codes = [_code(line) for line in lines]
    has_commas = any(re.search(r"=\s*-?\d+,\d+\s*$", code) for code in codes)
    for number, code in enumerate(codes):
        if has_commas and (found := re.search(r"=\s*([1-9]\d{0,2})\.(\d\d0)\s*$", code)):
            raise InputError(
                _place(source, lines, number),
                "this is ambiguous, as the point could mark decimals or thousands in a file "
                "that also has decimal commas",
                f"Write {found[1]}{found[2]} or {found[1]},{found[2][:2]}, whichever is meant.",
            )
        for items in re.findall(r"\[([-\d\s,]+)\]", code):
            groups = re.split(r",\s+", items.strip())
            if len(groups) > 1 and "," in "".join(groups) and max(g.count(",") for g in groups) < 2:
                raise InputError(
                    _place(source, lines, number),
                    "in a list a comma separates the numbers, so it cannot also mark decimals",
                    "Use decimal points, and a space after each comma: [3.5, 9.5].",
                )


def _mended(line: str, fault: str) -> str:
    """The faulty line with one kind of slip put right; unchanged if none is known."""
    if line.startswith("```"):
        return ""
    if "overwrite" in fault or "twice" in fault:
        return line
    if "Unescaped" in fault or "hex value" in fault:
        return re.sub(r'\\\\|\\(?!")', r"\\\\", line)
    # Signs inside a sound text are the user's own, and stay.
    parts = re.split(f"({_STRING.pattern})", line)
    plain = "".join(p if i % 2 else p.translate(_PASTED) for i, p in enumerate(parts))
    if plain != line:
        return _PATH.sub(_literal_path, plain)
    if re.fullmatch(r'[^"]*"[^"]*[”“][^"]*', line):
        return line.translate(_PASTED)
    if table := re.fullmatch(r"\s*(\[\[?)([\w .]+)(\]\]?\s*(#.*)?)", line):
        return table[1] + re.sub(r"(?<=\w) +(?=\w)", "_", table[2]) + table[3]
    if pair := _PAIR.fullmatch(line):
        name = re.sub(r"(?<=\w) +(?=\w)", "_", pair[2])
        return f"{pair[1]}{name} = {_value(pair[3])}"
    return _value(line) if line.lstrip().startswith(("[", "{")) else line


def _value(text: str) -> str:
    """Quotes a bare value, so that the key's own rules can judge it."""
    if text.lstrip().startswith(("[", "{")):
        text = re.sub(r"=\s*(-?\d+,\d+)(?=\s*[,;}])", r'= "\1"', text)
        if ";" in _code(text):
            text = re.sub(r'(?<![\d".])(-?\d+,\d+)(?![\d"])', r'"\1"', text).replace(";", ",")
        return text
    bare = re.split(r"(?:^|\s)#", text)[0].strip()
    if bare.lower() in ("true", "false"):
        return bare.lower()
    if not bare or re.search("[\"'=]", bare) or re.fullmatch(r"-?(0|[1-9]\d{0,20})(\.\d+)?", bare):
        return text
    return f"'{bare}'"


def _place(source: str, lines: list[str], number: int) -> str:
    return f"{source}, line {number + 1}: {lines[number].strip()[:80]}"


def _explained(fault: str, lines: list[str], number: int, source: str) -> InputError:
    code = _code(lines[number].translate(_PASTED)).strip()
    unclosed = _unclosed_list(lines, number)
    if "overwrite" in fault or "twice" in fault or "Duplicate" in fault:
        what = "table" if code.startswith("[") else "key"
        cause, remedy = f"this {what} is given twice", "Keep one of them."
    elif re.search("[\"']", code.replace('""', "")):
        cause, remedy = "a quotation mark is not closed", 'Put a " at each end of the text.'
    elif unclosed is not None:
        number = unclosed
        cause, remedy = "a bracket is opened here and never closed", "Close it."
    elif code.endswith("="):
        cause, remedy = "the key has no value", "Give it one, or delete the line."
    elif "array" in fault or "inline table" in fault or re.search(r"=\s*[\[{]", code):
        cause = "this list is not well formed"
        remedy = "Separate its items with commas, use decimal points, and put text in quotes."
    elif "=" not in code and not code.startswith("["):
        cause = "this is neither key = value nor a [table]"
        remedy = "Put = between a key and its value, and start a comment with #."
    else:
        reason = fault.partition(" (at ")[0]
        cause = f"this is not valid TOML ({reason[:1].lower()}{reason[1:80]})"
        remedy = 'Write one key = value on a line, with text in quotes, as in name = "Pioneer".'
    return InputError(_place(source, lines, number), cause, remedy)


def _unclosed_list(lines: list[str], number: int) -> int | None:
    """The line, at or before this one, whose bracket nothing in the file closes."""
    depth, opened = 0, None
    for index, code in enumerate(map(_code, lines)):
        if depth <= 0:
            depth, opened = 0, index
        depth += sum(map(code.count, "[{")) - sum(map(code.count, "]}"))
    return opened if depth > 0 and opened is not None and opened <= number else None
