import csv

import pytest

from hullgeo.formats.load import load_hull


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp("offsets")

    def read(rows, delimiter=",", encoding="utf-8", **keywords):
        with (folder / "table.csv").open("w", newline="", encoding=encoding) as file:
            csv.writer(file, delimiter=delimiter).writerows(rows)
        return load_hull(folder / "table.csv", **keywords)

    return read
