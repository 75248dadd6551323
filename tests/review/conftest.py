import pytest

from hullgeo import load_project
from hullgeo.review.session import Review
from tests.review import drawings


@pytest.fixture
def sheet(tmp_path):
    """A body plan with no labels, which the reader refuses until it has the stations."""
    return drawings.write_sheet(tmp_path / "lines.dxf")


@pytest.fixture
def review_of(tmp_path):
    """As `hullgeo review PATH --out out`, with these particulars as flags."""

    def review(path, **ship):
        return Review(path, tmp_path / "out", lambda source: load_project(source, ship=ship))

    return review
