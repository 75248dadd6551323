import pytest

from hullgeo.launch.airbags.run import book
from hullgeo.launch.airbags.run.steps import roll_out
from tests.launch.airbags.cases import LAID, LONG_RAMP, launch


def test_shared_runs_give_the_table_and_the_limits_that_separate_runs_do(monkeypatch):
    batches = []
    monkeypatch.setattr(book, "roll_out", lambda new: batches.append(len(new)) or roll_out(new))
    tables = {"airbags": LAID | {"margin": "none"}, "ramp": LONG_RAMP | {"step_m": 10}}
    shared = launch(**tables, quick=False)
    solved, batches[:] = sum(batches), []
    monkeypatch.setattr(book.RunBook, "__call__", lambda _, asked: book.roll_out(asked))
    separate = launch(**tables, quick=False)

    assert shared.tide is not None
    assert solved < sum(batches)
    assert (shared.tide, shared.max_wind_m_s) == (separate.tide, separate.max_wind_m_s)
    rows = {row.case: row for row in separate.what_if}
    for row in shared.what_if:
        other = rows.pop(row.case)
        assert row.peak_pressure_kpa == pytest.approx(other.peak_pressure_kpa, rel=1e-3)
        assert row.min_clearance_m == pytest.approx(other.min_clearance_m, abs=1e-3)
    assert not rows
