"""Times one job in a process of its own, so that its peak memory is its own too."""

import json
import re
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from benchmarks.tools import TOOLS, Task

CLOCKS = {"wall": time.perf_counter, "cpu": time.process_time}
_REPEAT_S = 0.5


@dataclass(frozen=True)
class Timing:
    """A job that was stopped has no answer, and its seconds are the limit that it overran.

    first_s: of the first run, on a hull that has just been loaded.
    """

    seconds: float
    answer: list[float] | None = None
    peak_mb: float | None = None
    first_s: float | None = None


def best_of(work: Callable[[], Any], clock: str, limit_s: float) -> tuple[float, float, Any]:
    """Of as many runs as fit into half a second: the shortest and first times, and the result."""
    now, times = CLOCKS[clock], []
    # The limit runs on the clock that is reported. Its signal ends the worker even in native code.
    timer = signal.ITIMER_REAL if clock == "wall" else signal.ITIMER_PROF
    signal.setitimer(timer, limit_s)
    while sum(times) < _REPEAT_S:
        # The run before must not count toward this one's memory.
        result = None
        start = now()
        result = work()
        times.append(now() - start)
        signal.setitimer(timer, 0)
    # The timer leaves the processor clock coarse for some ticks, which spoils the earliest runs.
    return min(times[len(times) // 4 :]), times[0], result


def timed(tool: str, job: str, paths: list[Path], task: Task, clock: str, limit_s: float) -> Timing:
    """paths: a small mesh that warms the tool up, then the mesh to time it on."""
    order = json.dumps([tool, job, [str(path) for path in paths], asdict(task), clock, limit_s])
    worker = subprocess.run([sys.executable, "-m", __name__, order], stdout=subprocess.PIPE)
    if worker.returncode in (-signal.SIGALRM, -signal.SIGPROF):
        return Timing(limit_s)
    if worker.returncode:
        raise SystemExit(f"{tool} failed at the job {job!r} on {paths[-1].name}.")
    return Timing(**json.loads(worker.stdout.splitlines()[-1]))


def _peak_mb() -> float | None:
    # getrusage would report the parent's peak, which a child inherits.
    status = Path("/proc/self/status")
    found = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
    return int(found[1]) * 1024 / 1e6 if found else None


def _work(
    name: str, job: str, paths: list[str], task: dict[str, Any], clock: str, limit_s: float
) -> None:
    tool: Any = TOOLS[name](Task(**task))
    small, path = paths
    tool.state(tool.load(small))
    if job == "load":
        seconds, first_s = best_of(lambda: tool.load(path), clock, limit_s)[:2]
        answer = []
    else:
        hull = tool.load(path)
        seconds, first_s, answer = best_of(lambda: getattr(tool, job)(hull), clock, limit_s)
    print(json.dumps(asdict(Timing(seconds, answer, _peak_mb(), first_s))))


if __name__ == "__main__":
    _work(*json.loads(sys.argv[1]))
