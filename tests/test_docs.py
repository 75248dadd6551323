"""The manual stays true: its commands and snippets run, and its links and lists are current."""

import re
import runpy
import shlex
import shutil
import tomllib

import pytest

import hullgeo
from validation.case import ROOT
from validation.subjects import subjects

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# These set the project up or time it; CI's own script runs the first kind.
SET_UP = ("make ", "git ", "cd ", "pip ", "py ", "python -m pip ", "python -m benchmarks", ".venv")


def blocks(page, language):
    text = page.read_text(encoding="utf-8")
    return re.findall(rf"^ *```{language}\n(.*?)^ *```", text, re.DOTALL | re.MULTILINE)


def having(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=[page.stem for page in pages])


@pytest.fixture
def checkout(tmp_path, samples, command):
    shutil.copytree(samples, tmp_path / "samples")
    return command


@having("sh")
def test_every_command_runs(page, checkout):
    lines = "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines()
    commands = [line.strip() for line in lines if shlex.split(line, comments=True)]
    assert commands
    for line in commands:
        if not line.startswith(SET_UP):
            program, *arguments = shlex.split(line, comments=True)
            assert program == "hullgeo", line
            run = checkout(*arguments)
            assert run.code == (1 if "exit 1" in line else 0), f"{line}\n{run.out}{run.err}"


@having("python")
def test_every_snippet_runs(page, checkout):
    names = {}
    for snippet in blocks(page, "python"):
        exec(compile(snippet, page.name, "exec"), names)
    assert set(names) > {"__builtins__"}


@having("toml")
def test_every_toml_example_is_well_formed(page):
    assert all(tomllib.loads(text) for text in blocks(page, "toml"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_every_link_leads_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


def test_the_page_of_keys_is_current():
    writer = runpy.run_path(ROOT / "docs/write_keys.py")
    assert writer["PAGE"].read_text(encoding="utf-8") == writer["page"](), "run: make docs"


def test_the_validation_page_has_every_case():
    page = (ROOT / "docs/validation.md").read_text(encoding="utf-8")
    titles = [
        case.__doc__.strip().splitlines()[0] for cases in subjects().values() for case in cases
    ]
    assert [title for title in titles if title not in page] == [], "run: make docs"


def test_every_public_name_is_there_typed_and_described():
    source = (ROOT / "hullgeo/__init__.py").read_text(encoding="utf-8")
    page = (ROOT / "docs/reference.md").read_text(encoding="utf-8")
    for name in hullgeo.__all__:
        assert getattr(hullgeo, name).__doc__
        assert f"import {name} as {name}" in source
        assert f"`{name}" in page
