"""Turns a command's chapters into its files, its summary and its exit code."""

import sys
from collections.abc import Mapping
from pathlib import Path

from hullgeo.errors import InputError
from hullgeo.report.contents import Contents
from hullgeo.report.document import Attachment, Document
from hullgeo.report.folder import write_files
from hullgeo.report.pictures import Renderer, gather_pictures, render_all


def deliver(
    contents: Contents,
    *,
    out: Path | None,
    as_json: bool,
    extra: Mapping[Path, bytes] | None = None,
    renderer: Renderer = render_all,
) -> int:
    """Print the summary or the JSON, write the files to `out` if any, and return the exit code.

    extra: files that the user named, in any folder; they are written and listed first.
    """
    if as_json:
        from hullgeo.report.json_object import json_object, json_text

        # Made before writing, so that a result with no form in JSON leaves no files.
        data = json_object(contents, [])
        if out is not None:
            data["files"] = list(map(str, write_report(contents, out, extra, renderer)))
        sys.stdout.write(f"{json_text(data)}\n")
    else:
        from hullgeo.report.terminal import print_files, print_summary

        print_summary(contents)
        if out is not None:
            print_files(contents, write_report(contents, out, extra, renderer))
    return 0 if contents.ok else 1


def write_report(
    contents: Contents,
    out: Path,
    extra: Mapping[Path, bytes] | None = None,
    renderer: Renderer = render_all,
) -> list[Path]:
    """Write every file, or none."""
    from hullgeo.report.page import report_html, template
    from hullgeo.report.spreadsheets import csv_bytes, workbook_bytes

    # The pictures come last, as another process may be drawing them meanwhile.
    files = {"tables.xlsx": workbook_bytes(contents)}
    files |= {f"{stem}.csv": csv_bytes(table) for stem, table in contents.tables.items()}
    files |= {each.filename: each.text.encode() for _, each in contents.blocks(Attachment)}
    files |= {each.filename: each.build() for _, each in contents.blocks(Document)}
    report = template("report.html")
    pictures = gather_pictures(contents, renderer(contents))
    files = {
        "report.html": report_html(report, contents, pictures).encode(),
        **pictures.files,
        **files,
    }

    paths = {out / name: content for name, content in files.items()}
    _refuse_clash(extra or {}, paths)
    paths = {**(extra or {}), **paths}
    write_files(paths, inputs=contents.inputs, outdated=pictures.outdated_in(out))
    if pictures.unshowable:
        sys.stderr.write(
            f"note: no installed font has {pictures.unshowable!a}, so PDF and PNG show boxes "
            "there. Install a font such as Noto Sans CJK. The text is correct in DXF, HTML and the "
            "tables.\n"
        )
    return list(paths)


def _refuse_clash(named: Mapping[Path, bytes], own: Mapping[Path, bytes]) -> None:
    for path in named:
        if path.resolve() in map(Path.resolve, own):
            cause = "the command writes a file of this name itself"
            raise InputError(str(path), cause, "Choose another name.")
