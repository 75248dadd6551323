from benchmarks.table import Tables
from benchmarks.timing import Timing
from benchmarks.tools import JOBS


def timings(peer, answer=1.0):
    ours = {("hullgeo", job): Timing(0.1, [answer]) for job in JOBS}
    return ours | {("trimesh", job): peer for job in JOBS}


def test_ratios_are_held_against_their_targets():
    tables = Tables()
    tables.speed({3_000: timings(Timing(0.2, [1.0])), 200_000: timings(Timing(6.0))})
    assert tables.misses == ["Free floating, 200,000 faces"]
    assert "| 200,000 | One state | 0.1 |  | over 6.0 |  | over 60 | 30: met |" in tables.lines


def test_an_answer_that_changes_with_the_mesh_is_a_miss():
    tables, peer = Tables(), Timing(1.0, [1.0])
    tables.answers({3_000: timings(peer), 200_000: timings(peer, answer=1.001)})
    assert len(tables.misses) == len(JOBS) - 1


def test_work_that_waits_for_the_first_question_counts_with_the_load():
    tables, found = Tables(), timings(Timing(1.0, [1.0]))
    tables.speed({3_000: found | {("hullgeo", "drafts"): Timing(0.1, [1.0], first_s=0.4)}})
    assert "| 3,000 | Load and 50 draughts | 0.5 |  | 2.0 |  | 4.0 |  |" in tables.lines
