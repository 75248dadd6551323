"""The timings as Markdown, each ratio beside its target."""

import numpy as np

from benchmarks.manual import Table
from benchmarks.timing import Timing
from benchmarks.tools import JOBS, OURS, TOOLS

_LARGE_FACES = 100_000
_BOTH = "Load and 50 draughts"
_LARGE_TARGETS = {
    "Load": 1,
    "One state": 30,
    "Free floating": 100,
    "GZ curve": 5,
    "Bonjean curves": 2,
    _BOTH: 5,
}
_SMALL_TARGETS = {title: 1 for job, title in JOBS.items() if job != "load"}
# Single precision moves the points of a finer mesh by about a ten-millionth of its length.
_SAME_ANSWER = 1e-5

Timings = dict[tuple[str, str], Timing]


class Tables(Table):
    def speed(self, sizes: dict[int, Timings]) -> None:
        self.head("Faces", "Job", *(f"{tool}, s" for tool in TOOLS), "Times faster", "Target")
        for faces, timings in sizes.items():
            targets = _LARGE_TARGETS if faces >= _LARGE_FACES else _SMALL_TARGETS
            for title, row in _by_job(timings).items():
                times = (_seconds(row[tool]) if tool in row else "" for tool in TOOLS)
                ours = row[OURS].seconds
                peer = min((row[tool] for tool in row if tool != OURS), key=lambda t: t.seconds)
                ratio = f"{'over ' * (peer.answer is None)}{_figure(peer.seconds / ours)}"
                target = ""
                if title in targets:
                    met = peer.seconds / ours >= targets[title]
                    target = self.verdict(f"{title}, {faces:,} faces", str(targets[title]), met)
                self.row(f"{faces:,}", title, *times, ratio, target)

    def answers(self, sizes: dict[int, Timings]) -> None:
        """How far each tool strays, on any mesh, from hullgeo's answer on the coarsest."""
        self.head("Maximum difference", *TOOLS)
        for job, title in list(JOBS.items())[1:]:
            reference = np.array(sizes[min(sizes)][OURS, job].answer)
            cells = []
            for tool in TOOLS:
                found = (timings.get((tool, job)) for timings in sizes.values())
                gaps = [np.abs(t.answer - reference).max() for t in found if t and t.answer]
                gap = max(gaps, default=0.0) / np.abs(reference).max()
                cells.append(f"{gap:.0e}" if gaps else "")
                if tool == OURS and gap > _SAME_ANSWER:
                    self.misses.append(f"{title}: the answer changes with the mesh")
            self.row(title, *cells)

    def memory(self, sizes: dict[int, Timings]) -> None:
        self.head("Faces", *(f"{tool}, peak MB" for tool in TOOLS), "Target")
        for faces, timings in sizes.items():
            peaks = [
                max(t.peak_mb or 0 for (name, _), t in timings.items() if name == tool)
                for tool in TOOLS
            ]
            if peaks[0]:
                target = self.verdict(f"Memory, {faces:,} faces", "1,000", peaks[0] < 1000)
                self.row(f"{faces:,}", *(f"{mb:.0f}" for mb in peaks), target)

    def whole_runs(self, airbags_s: dict[int, float], help_s: float) -> None:
        self.head("Run", "Measured", "Target")
        (few, short_s), (many, long_s) = airbags_s.items()
        ratio = long_s / short_s
        self.row(
            f"Airbag launch of the passenger sample, {many:,} faces against {few:,}",
            f"{_figure(long_s)} s against {_figure(short_s)} s: {ratio:.2f} times",
            self.verdict("Airbag run", "at most 4 times", ratio <= 4),
        )
        verdict = self.verdict("--help", "under 0.3 s", help_s < 0.3)
        self.row("`hullgeo --help`", f"{_figure(help_s)} s", verdict)


def _by_job(timings: Timings) -> dict[str, dict[str, Timing]]:
    rows = {
        title: {tool: timings[tool, job] for tool in TOOLS if (tool, job) in timings}
        for job, title in JOBS.items()
    }
    # The first run counts here, so that work left out of loading is not lost between the two.
    rows[_BOTH] = {
        tool: Timing(
            timings[tool, "load"].seconds + (drafts.first_s or drafts.seconds), drafts.answer
        )
        for tool, drafts in rows[JOBS["drafts"]].items()
    }
    return rows


def _seconds(timing: Timing) -> str:
    return f"{'over ' * (timing.answer is None)}{_figure(timing.seconds)}"


def _figure(value: float) -> str:
    """Two significant digits."""
    rounded = float(f"{value:.2g}")
    return f"{rounded:,.0f}" if rounded >= 10 else np.format_float_positional(rounded, trim="0")
