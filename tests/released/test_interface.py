"""Programs and project files that were written for release 0.1 keep working.

interface.json is what `survey.py` printed with that release, and samples/ has its project files.
check_names.txt lists its checks' fixed names, including those that no sample reaches.
"""

import ast
import dataclasses
import json
import pickle
import shutil
from pathlib import Path

import pytest

import hullgeo
from hullgeo.api.outputs import contents_of
from hullgeo.report.document import Attachment, Drawing, Plot
from tests.released import survey

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "interface.json").read_text(encoding="utf-8"))
SCREEN_LINES, SCREEN_COLUMNS = 30, 100


@pytest.fixture(scope="module")
def folder(samples, tmp_path_factory):
    """The release's project files, beside the hulls and tables that they name."""
    root = tmp_path_factory.mktemp("released")
    shutil.copytree(samples, root / "samples")
    shutil.copytree(HERE / "samples", root / "samples", dirs_exist_ok=True)
    return root


def missing(released, now):
    return sorted(set(released) - set(now))


def test_every_function_takes_its_arguments_in_their_order_with_their_defaults():
    now = survey.callables()
    assert missing(RELEASED["arguments"], now) == []
    for name, old in RELEASED["arguments"].items():
        # A needed argument may have become optional.
        new = [
            each.partition("=")[0] if each.partition("=")[0] in old else each for each in now[name]
        ]
        in_order = [each for each in old if not each.startswith("*")]
        assert (name, new[: len(in_order)], missing(old, new)) == (name, in_order, [])
        assert [each for each in missing(new, old) if "=" not in each] == [], name


def test_every_attribute_is_there(folder, monkeypatch):
    monkeypatch.chdir(folder)
    now = survey.attributes()
    lost = {name: missing(old, now[name]) for name, old in RELEASED["attributes"].items()}
    assert {name: names for name, names in lost.items() if names} == {}


def test_every_key_of_the_project_file_is_there():
    assert missing(RELEASED["keys"], survey.project_keys()) == []


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_every_flag_is_there(command):
    assert missing(RELEASED["flags"][command], survey.flags(command)) == []


def test_every_check_keeps_its_name():
    sources = (path.read_text("utf-8") for path in Path(hullgeo.__file__).parent.rglob("*.py"))
    nodes = (node for text in sources for node in ast.walk(ast.parse(text)))
    texts = {node.value for node in nodes if isinstance(node, ast.Constant)}
    assert missing((HERE / "check_names.txt").read_text("utf-8").splitlines(), texts) == []


def test_every_project_file_opens(folder):
    paths = [folder / path.relative_to(HERE) for path in HERE.glob("samples/*/*.toml")]
    assert paths and all(hullgeo.load_project(path).format == 1 for path in paths)


@pytest.mark.parametrize("run", RELEASED["outputs"])
def test_a_sample_keeps_its_json_keys_checks_files_and_columns(run, folder):
    (command, sample), old = run.split(), RELEASED["outputs"][run]
    project = hullgeo.load_project(folder / f"samples/{sample}.toml")
    result = getattr(hullgeo, survey.COMMANDS[command])(project)

    keys = survey.paths(result.to_dict())
    # A list that is empty now, such as that of the remedies, shows none of its keys.
    lost = [key for key in missing(old["json"], keys) if not _is_empty(result.to_dict(), key)]
    assert lost == []
    assert missing(old["checks"], [check.name for check in result.checks]) == []
    tables = result.tables()
    assert missing(old["columns"], tables) == []
    for name, columns in old["columns"].items():
        # Some columns are named after a figure of the result, such as a water level.
        fixed = [column for column in columns if not column.startswith("at_")]
        assert (name, missing(fixed, tables[name])) == (name, [])
    assert missing(map(_stem, old["files"]), map(_stem, _stems(result))) == []

    assert all(check.key.isidentifier() and check.key.islower() for check in result.checks)
    # The second core is handed the result in this form.
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()
    parts = [getattr(result, field.name) for field in dataclasses.fields(result) if field.repr]
    for shown in (result, project, *filter(dataclasses.is_dataclass, parts)):
        assert len(repr(shown)) <= SCREEN_LINES * SCREEN_COLUMNS, type(shown)
    assert len(repr(result).splitlines()) <= SCREEN_LINES


def _is_empty(data, key):
    for name in key.split(".")[:-1]:
        data = data[0] if isinstance(data, list) else data
        if not (data := data.get(name, True)):
            return True
        if data is True:
            break
    return False


def _stem(name):
    """Without the number of a further sheet."""
    stem, _, number = Path(name).stem.rpartition("-")
    return stem if number.isdigit() else Path(name).stem


def _stems(result):
    contents = contents_of(result)
    pictures = [block for kind in (Drawing, Plot) for _, block in contents.blocks(kind)]
    texts = [Path(block.filename).stem for _, block in contents.blocks(Attachment)]
    return {"report", "tables", *contents.tables, *map(contents.stem, pictures), *texts}
