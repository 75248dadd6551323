"""A second process that draws a command's pictures.

It imports matplotlib while the command calculates. It is a plain child process, so it works on
Windows and needs no main guard. Whatever it fails to draw, the command draws itself.
"""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from importlib import import_module
from itertools import takewhile
from queue import SimpleQueue
from threading import Thread
from typing import IO, TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hullgeo.checks import Result
    from hullgeo.report.contents import Contents
    from hullgeo.report.pictures import Rendered

# The child takes this process's import path, so that both run the same code.
_START = (
    f"import sys; sys.path[:] = sys.argv[3:]; import {__name__} as m; "
    "m.serve(sys.argv[1], forks=sys.argv[2] == 'True')"
)
# With fewer pictures left, the child finishes them before matplotlib could be imported here.
_WORTH_SHARING = 8
_CAN_FORK = sys.platform == "linux"


class SecondCore:
    def __init__(self, child: "subprocess.Popen[bytes]") -> None:
        self._child = child
        self._drawn: SimpleQueue[Rendered | None] = SimpleQueue()

    def begin(self, result: "Result") -> None:
        """Hand over the result. The pictures come back while this process does other work."""
        import pickle

        try:
            message = pickle.dumps(result, pickle.HIGHEST_PROTOCOL)
        except (pickle.PicklingError, AttributeError, TypeError):
            self._drawn.put(None)
        else:
            Thread(target=self._exchange, args=(message,), daemon=True).start()

    def _exchange(self, message: bytes) -> None:
        import pickle

        to_child, from_child = self._child.stdin, self._child.stdout
        # The pipe ends when the child is done, has failed or is stopped.
        with suppress(Exception):
            assert to_child and from_child
            with to_child, from_child:
                to_child.write(message)
                to_child.flush()
                while True:
                    self._drawn.put(pickle.load(from_child))
        self._drawn.put(None)

    def rendered(self, contents: "Contents") -> Iterator["Rendered"]:
        """The child draws from the first picture on. If it cannot fork, this process helps it."""
        from hullgeo.report.document import Drawing
        from hullgeo.report.pictures import pictures_of, render

        if any(contents.blocks(Drawing)) and not _CAN_FORK:
            # Needed as soon as the first sheets arrive.
            import_module("hullgeo.drawing.writers.dxf")
        waiting, alive, sharing = list(range(len(pictures_of(contents)))), True, False
        while waiting:
            share = not _CAN_FORK and len(waiting) >= (2 if sharing else _WORTH_SHARING)
            sheets_due = isinstance(pictures_of(contents)[waiting[0]][1], Drawing)
            if not alive or (share and not sheets_due and self._drawn.empty()):
                sharing = True
                yield render(contents, waiting.pop())
            elif (drawn := self._drawn.get()) is None:
                alive = False
            elif drawn.number in waiting:
                waiting.remove(drawn.number)
                yield drawn


@contextmanager
def second_core(command: str | None) -> Iterator[SecondCore | None]:
    """None where it would not pay: with no command, on one core, or with matplotlib imported."""
    if not command or _cores() < 2 or "matplotlib" in sys.modules or getattr(sys, "frozen", False):
        yield None
        return
    try:
        child = subprocess.Popen(
            [sys.executable, "-c", _START, command, str(_CAN_FORK), *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
    except OSError:
        yield None
        return
    try:
        yield SecondCore(child)
    finally:
        child.kill()
        child.wait()


def _cores() -> int:
    if (given := os.environ.get("HULLGEO_CORES", "")).isdecimal():
        return int(given)
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def serve(command: str, *, forks: bool) -> None:
    """The child: reads one result from its parent, and writes back each picture."""
    import gc
    import pickle

    # Garbage is collected between pictures only, and never among what was imported.
    gc.disable()
    to_parent: IO[bytes] = sys.stdout.buffer
    sys.stdout = sys.stderr
    _import_matplotlib()
    from hullgeo.api.outputs import chapters_module, contents_of
    from hullgeo.report.pictures import finished, pictures_of, render

    chapters_module(command)
    for module in ("report.plots", "drawing.builder.sheet", "drawing.writers.svg"):
        import_module(f"hullgeo.{module}")
    if forks:
        import_module("hullgeo.drawing.writers.dxf")
    contents = contents_of(pickle.load(sys.stdin.buffer))
    count = len(pictures_of(contents))
    gc.freeze()
    for number in _turns(count) if forks else range(count):
        gc.collect()
        drawn = render(contents, number)
        # With no fork, the command's own core can only be used by leaving it this part.
        message = pickle.dumps(finished(contents, drawn) if forks else drawn)
        with _alone_on(to_parent) if forks else nullcontext():
            to_parent.write(message)
            to_parent.flush()
    if forks:
        with suppress(ChildProcessError):
            os.wait()
    # Python's own clearing up would take the core from the command.
    os._exit(0)


def _turns(count: int) -> Iterator[int]:
    """The numbers of the pictures that this process is to draw.

    A copy of this process shares them, and so uses the command's own core when that has written
    its tables. They work from opposite ends, because plots that stand together often share a
    calculation. Each picture after the first costs a ticket.
    """
    if count < 2:
        yield from range(count)
        return
    tickets, issue = os.pipe()
    os.write(issue, bytes(count - 1))
    os.close(issue)
    numbers = range(1, count)
    if os.fork():
        yield 0
        numbers = numbers[::-1]
    yield from takewhile(lambda _: os.read(tickets, 1), numbers)


@contextmanager
def _alone_on(pipe: IO[bytes]) -> Iterator[None]:
    """Keeps the messages of the child and its copy apart."""
    os.lockf(pipe.fileno(), os.F_LOCK, 0)
    yield
    os.lockf(pipe.fileno(), os.F_ULOCK, 0)


def _import_matplotlib() -> None:
    """Without its 3D axes and generated help texts, which take a quarter of the time.

    Only for this process, in which no user's code runs.
    """
    sys.modules["mpl_toolkits.mplot3d"] = None  # type: ignore[assignment]
    artist: Any = import_module("matplotlib.artist")
    artist.kwdoc = lambda _: ""
    artist.Artist._update_set_signature_and_docstring = classmethod(lambda _: None)
    import_module("matplotlib.backends.backend_pdf")
    import_module("matplotlib.style")
