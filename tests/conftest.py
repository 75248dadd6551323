import gc
import json
import os
from dataclasses import dataclass

# Tests run side by side, and gain nothing from threads in the linear algebra.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ |= {"HULLGEO_CORES": "1", "HULLGEO_CACHE": "off"}

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

from validation.case import REFERENCE, SAMPLES, AbsentFile, reference_file

# As in the command, whose entry point most tests do not pass through.
gc.set_threshold(50_000, 20, 100)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
# Hypothesis also draws numbers from the source of whatever modules are imported, and has no setting
# against it. A test's examples would then depend on the tests before it, in spite of the seed.
if hasattr(providers, "_get_local_constants"):
    providers._get_local_constants = lambda: providers._local_constants


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    """In CI, with the reference files at hand, no comparison with them may skip."""
    report = yield
    compares = item.path.name == "test_validation.py" or "reference" in item.fixturenames
    if report.skipped and compares and os.environ.get("CI") and REFERENCE.is_dir():
        report.outcome = "failed"
        report.longrepr = f"skipped although {REFERENCE.name}/ is there: {report.longrepr[-1]}"
    return report


@pytest.fixture(scope="session")
def samples():
    return SAMPLES


@pytest.fixture(scope="session")
def reference():
    """Finds a third-party file, such as "hulls/kcs.stl", or skips the test."""

    def find(name):
        try:
            return reference_file(name)
        except AbsentFile as absent:
            pytest.skip(str(absent))

    return find


@dataclass
class Run:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out, parse_constant=pytest.fail)


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs the command in this process, in an empty folder."""
    from hullgeo.cli import main

    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HULLGEO_DEBUG", "1")

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Run(stop.value.code or 0, *capsys.readouterr())

    return run
