"""Redraws the manual's pictures from the samples: python docs/write_images.py [NAME ...].

The method statement needs LibreOffice and pdftoppm. The two screenshots of the review page are
taken in a browser at 1366 x 768.
"""

import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

from PIL import Image

import hullgeo

IMAGES = Path(__file__).parent / "images"
SAMPLES = Path(__file__).parent.parent / "samples"
_WINDAGE = {"stability": {"windage": {"area_m2": 180, "z_m": 7.5}}}
_RUNS = {
    "rest": (hullgeo.airbag_launch, "passenger/ship.toml", {}),
    "launch": (hullgeo.airbag_launch, "passenger/launch.toml", {}),
    "haul": (hullgeo.airbag_launch, "hauling/haul.toml", {}),
    "tug": (hullgeo.airbag_launch, "tug/launch.toml", {}),
    "bonjean": (hullgeo.bonjean_table, "passenger/ship.toml", {"waterline_m": (3, 1.8)}),
    "catamaran": (hullgeo.catamaran_spacing, "catamaran/ship.toml", {}),
    "dock": (hullgeo.docking, "dock/floating.toml", {}),
    "inspect": (hullgeo.inspect_hull, "passenger/ship.toml", {}),
    "pontoon": (hullgeo.pontoon_strength, "pontoon/decks.toml", {}),
    "slipway": (hullgeo.end_launch, "slipway/end-launch.toml", {}),
    "stability": (hullgeo.intact_stability, "weight/list.toml", {}),
    "weather": (hullgeo.intact_stability, "weight/list.toml", _WINDAGE),
    "tanks": (hullgeo.tank_capacities, "barge/tanks.toml", {}),
    "weight": (hullgeo.launch_weight, "weight/list.toml", {}),
}
# Each picture's run, the file of that run, and its width in pixels.
_PICTURES = {
    "airbag-arrangement": ("rest", "airbag-arrangement.png", 1600),
    "airbag-run": ("launch", "airbag-arrangement-2.png", 1600),
    "airbag-haul": ("haul", "airbag-arrangement-2.png", 1600),
    "airbag-tug": ("tug", "airbag-arrangement-2.png", 1600),
    "method-statement": ("tug", "method-statement.docx", 1600),
    "bonjean-curves": ("bonjean", "bonjean-curves.png", 900),
    "catamaran-interference": ("catamaran", "interference-map.png", 1170),
    "docking-plan": ("dock", "docking-plan.png", 1300),
    "gz-curve": ("stability", "gz-curve.png", 900),
    "pontoon-case": ("pontoon", "pontoon-case-2.png", 860),
    "sheet": ("inspect", "sheet.png", 900),
    "slipway-british": ("slipway", "slipway-british.png", 900),
    "tank-plan": ("tanks", "tank-plan.png", 1000),
    "weather-criterion": ("weather", "weather-criterion.png", 1000),
    "weight-curve": ("weight", "weight-curve.png", 900),
}
_PAGES = 3


@cache
def _files(run: str, scratch: Path) -> Path:
    function, sample, keywords = _RUNS[run]
    function(SAMPLES / sample, **keywords).write(scratch / run)
    return scratch / run


def _first_pages(document: Path) -> Image.Image:
    folder = document.parent
    for command in (
        ["soffice", "--headless", "--convert-to", "pdf", document.name],
        ["pdftoppm", "-png", "-l", str(_PAGES), f"{document.stem}.pdf", "page"],
    ):
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
    pages = [Image.open(path) for path in sorted(folder.glob("page-*.png"))]
    row = Image.new("RGB", (pages[0].width * len(pages), pages[0].height))
    for at, page in enumerate(pages):
        row.paste(page, (at * page.width, 0))
    return row


def _redraw(name: str, scratch: Path) -> None:
    run, filename, width = _PICTURES[name]
    path = _files(run, scratch) / filename
    picture = _first_pages(path) if path.suffix == ".docx" else Image.open(path).convert("RGB")
    picture.thumbnail((width, picture.height), Image.Resampling.LANCZOS)
    # A palette keeps the repository small.
    picture = picture.quantize(
        method=Image.Quantize.MAXCOVERAGE, kmeans=500, dither=Image.Dither.NONE
    )
    picture.save(IMAGES / f"{name}.png", optimize=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or _PICTURES:
            _redraw(name, Path(scratch))
