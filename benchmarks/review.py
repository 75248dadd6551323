"""Times the review page in Chromium: corrections against the first reading, pan and zoom."""

import argparse
import tempfile
from pathlib import Path

import numpy as np

import hullgeo
from benchmarks.manual import Table
from benchmarks.timing import CLOCKS
from hullgeo.review.session import Review, State
from tests.review.drawings import spread
from tests.review.driving import CHROMIUM, User, chromium, opened
from validation.case import SAMPLES, AbsentFile, reference_file

_SAMPLE = SAMPLES / "passenger" / "lines.dxf", {"lpp_m": 57.36, "beam_m": 12}
# At 60 frames a second.
_FRAME_MS = 16.7
_MOVES = 60
# One event in each frame, as a mouse gives them. Sent from outside, they come further apart.
_EACH_FRAME = """async ([type, count]) => {
    for (let step = 0; step < count; step++) {
        const [Kind, more] = type === "wheel"
            ? [WheelEvent, { deltaY: step < count / 2 ? -30 : 30 }]
            : [PointerEvent, { clientX: 680 + 3 * step }];
        const event = new Kind(type, { clientX: 680, clientY: 400, ...more });
        document.getElementById("board").dispatchEvent(event);
        await new Promise(requestAnimationFrame);
    }
}"""


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.review", description=__doc__)
    parser.add_argument("--clock", choices=CLOCKS, default="wall", help="cpu: the server's time")
    parser.add_argument("--write", action="store_true", help="put the table into the manual")
    options = parser.parse_known_args()[0]
    if not CHROMIUM:
        print("The review page is not timed: there is no Chromium on PATH.")
        return
    try:
        sheet = reference_file("hulls/bulk_carrier_sheet.dxf"), {"lpp_m": 215.17, "beam_m": 31.84}
    except AbsentFile:
        sheet = _SAMPLE
    _timed(*sheet, options.clock).publish("review", options.write)


def _review(path: Path, ship: dict[str, float], folder: str) -> Review:
    return Review(path, Path(folder), lambda source: hullgeo.load_project(source, ship=ship))


def _timed(path: Path, ship: dict[str, float], clock: str) -> Table:
    now = CLOCKS[clock]
    kind = "Wall-clock time" if clock == "wall" else "The server's processor time"
    table = Table([f"Sheet: `{path.name}`, {path.stat().st_size / 1e6:.1f} MB. {kind}."])
    table.head("On the page", "Measured", "Target")
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        # Imports are no part of the first reading.
        _review(*_SAMPLE, folder).check_opens()
        review, start = _review(path, ship, folder), now()
        with opened(browser, review) as user:
            first_s = now() - start
            table.row("First reading", f"{first_s:.2f} s", "")
            for name, ms in _frames_ms(user).items():
                verdict = table.verdict(name, f"under {_FRAME_MS} ms", ms < _FRAME_MS)
                measured = f"{ms:.1f} ms of the page's own thread for a frame"
                table.row(name, measured, verdict)
            for label, view, at in _corrections(review):
                user.press(view)
                start = now()
                user.press(label)
                if at is not None:
                    start = now()
                    user.point(at)
                    user.wait()
                share = (now() - start) / first_s
                verdict = table.verdict(label, "under 0.5", share < 0.5)
                measured = f"{share * first_s:.2f} s: {share:.2f} of the first reading"
                table.row(label, measured, verdict)
                user.page.keyboard.press("Escape")
                user.press("Undo")
    return table


def _corrections(review: Review) -> list[tuple[str, str, list[float] | None]]:
    """Each button, the view in which it is used, and the point that is then clicked."""
    sheet = review.read(State(settings=review.start()["settings"]))["sheet"]
    centreline, baseline = (sheet["found"][name][0] for name in ("centreline", "baseline"))
    second = next(mark for mark in sheet["marks"] if mark["number"] == 2)
    on_second = spread(np.reshape(second["points"], (-1, 2)), 4)[2].tolist()
    aft = min(sheet["stations"], key=lambda station: abs(station["x_m"]))["number"]
    return [
        ("Set the baseline", "Body plan", [on_second[0], baseline]),
        ("Set the centreline", "Body plan", [centreline, on_second[1]]),
        ("Drop a curve", "Body plan", on_second),
        ("Set the AP", "Whole sheet", next(n[1:] for n in sheet["station_lines"] if n[0] == aft)),
        ("Swap bow and stern", "Whole sheet", None),
    ]


def _frames_ms(user: User) -> dict[str, float]:
    """The processor time of the page's own thread, for each move of the mouse or its wheel."""
    page, mouse = user.page, user.page.mouse
    tools = page.context.new_cdp_session(page)
    tools.send("Performance.enable", {"timeDomain": "threadTicks"})

    def spent_ms() -> float:
        page.wait_for_timeout(300)
        metrics = tools.send("Performance.getMetrics")["metrics"]
        return 1000 * next(each["value"] for each in metrics if each["name"] == "TaskDuration")

    mouse.move(680, 400)
    start = spent_ms()
    mouse.down()
    page.evaluate(_EACH_FRAME, ["pointermove", _MOVES])
    mouse.up()
    panned = spent_ms()
    page.evaluate(_EACH_FRAME, ["wheel", _MOVES])
    return {"Pan": (panned - start) / _MOVES, "Zoom": (spent_ms() - panned) / _MOVES}


if __name__ == "__main__":
    main()
