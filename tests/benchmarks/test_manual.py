import pytest

from benchmarks.manual import Table


def test_a_missed_target_is_written_before_the_benchmark_fails(tmp_path):
    page = tmp_path / "page.md"
    other = "<!-- b -->\nkept\n<!-- end of b -->\n"
    page.write_text(f"<!-- a -->\nold\n<!-- end of a -->\n{other}")
    table = Table([r"C:\1"])
    table.head("Job", "Target")
    table.row("Load", table.verdict("Load", "1", met=False))
    with pytest.raises(SystemExit, match="Missed: Load"):
        table.publish("a", write=True, page=page)
    rows = "| Job | Target |\n| --- | --- |\n| Load | 1: MISSED |\n"
    assert page.read_text() == f"<!-- a -->\nC:\\1\n\n{rows}<!-- end of a -->\n{other}"
    with pytest.raises(SystemExit, match="no place marked <!-- c -->"):
        table.publish("c", write=True, page=page)
