"""The example scripts and the examples in the docstrings run, and the reference is current."""

import doctest
import inspect
import runpy
import shutil

import pytest

import hullgeo
from tests.hulls import box
from validation.case import ROOT

EXAMPLES = sorted((ROOT / "examples").glob("*.py"))
REFERENCE = runpy.run_path(ROOT / "docs/write_reference.py")
PUBLIC = {name: getattr(hullgeo, name) for name in hullgeo.__all__}
FUNCTIONS = {name: each for name, each in PUBLIC.items() if not inspect.isclass(each)}
METHODS = {
    f"{kind.__name__}.{name}": method
    for kind in (hullgeo.Hull, hullgeo.Result)
    for name, method in REFERENCE["documented_methods"](kind)
}
WITH_EXAMPLES = FUNCTIONS | METHODS | {name: PUBLIC[name] for name in ("Hull", "WaterPlane")}


@pytest.mark.parametrize("script", EXAMPLES, ids=lambda script: script.stem)
def test_an_example_ends_in_a_file(script, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = runpy.run_path(script)
    assert [path for path in tmp_path.rglob("*") if path.suffix in (".png", ".dxf")]
    assert "result" not in names or names["result"].checks
    assert script.name in (ROOT / "docs/python.md").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def names(samples):
    hull = hullgeo.load_hull(samples / "passenger/hull.stl", lpp_m=57.36)
    result = hullgeo.airbag_launch(hull, weight={"mass_t": 890, "lcg_m": 27.5, "vcg_m": 3.6})
    return {"hullgeo": hullgeo, "barge": box(40, 6, 2), "hull": hull, "result": result}


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_the_example_in_a_docstring_is_true(name, names, samples, tmp_path, monkeypatch):
    shutil.copytree(samples, tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    test = doctest.DocTestParser().get_doctest(WITH_EXAMPLES[name].__doc__, names, name, None, 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert tried and not failed


@pytest.mark.parametrize("name", FUNCTIONS | METHODS)
def test_a_docstring_explains_every_argument(name):
    function = WITH_EXAMPLES[name]
    words = function.__doc__.partition(">>>")[0]
    arguments = set(inspect.signature(function).parameters) - {"self", "tables"}
    assert [argument for argument in arguments if argument not in words] == []


def test_the_reference_is_current():
    assert REFERENCE["PAGE"].read_text(encoding="utf-8") == REFERENCE["page"](), "run: make docs"
