from datetime import datetime

import pytest

from hullgeo.errors import InputError
from hullgeo.project.spreadsheets.tides import read_tide_table


def read(tmp_path, text):
    (tmp_path / "tides.csv").write_text(text, encoding="utf-8")
    return read_tide_table(tmp_path / "tides.csv")


def test_a_blank_date_runs_on_past_midnight(tmp_path):
    table = read(tmp_path, "date;time;height_cm\n2027-01-01;23:00;120\n;05:00;-30\n")
    assert table == ((datetime(2027, 1, 1, 23), 1.2), (datetime(2027, 1, 2, 5), -0.3))


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("2027-05-01 18:00", "2027-05-01 24:00"),
        ("2027-05-01T18:00:00Z", "2027-05-02T00:00:00Z"),
        ("2027-05-01T18:00+07:00", "2027-05-02T00:00+07:00"),
        ("2027-05-01 18:00 WIB", "2027-05-02 00:00 WIB"),
        ("2027-05-01 6:00 PM UTC+7", "2027-05-02 12:00 AM UTC+7"),
        ("Sat, 1 May 2027 18:00", "Sun, 2 May 2027 00:00"),
        ("May 1, 2027 6:00 PM", "May 2, 2027 12:00 AM"),
        ("01-MAY-27 1800", "02-MAY-27"),
        ("1 Mei 2027 18.00", "24.00"),
        # Days since 30 December 1899: 127 years with 31 leap days, and 122 days more.
        ("46508.75", "46509"),
    ],
)
def test_times_as_tide_tables_print_them(tmp_path, first, second):
    table = read(tmp_path, f"time;level\n{first};1.5\n{second};0.5\n")
    assert table == ((datetime(2027, 5, 1, 18), 1.5), (datetime(2027, 5, 2), 0.5))


def test_hour_24_ends_the_day_of_its_date(tmp_path):
    table = read(tmp_path, "date;time;level\n2027-01-01;24:00;1\n2027-01-02;01:00;2\n")
    assert [time for time, _ in table] == [datetime(2027, 1, 2), datetime(2027, 1, 2, 1)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("time,level\n00:30 GMT,1\n02:30 BST,2\n", "from GMT to BST"),
        ("time,level\n23:30,1\n24:30,2\n", "not a date or a time"),
        ("time,level\n1 Foo 2027,1\n2 Foo 2027,2\n", "not a date or a time"),
        ("date,time,level\n06:00,06:00,1\n07:00,07:00,2\n", "not a date"),
        ("time,level\n2027-01-02 06:00,1\n2027-01-01 07:00,2\n", "not later"),
        ("time,level\n06:00,1\n", "two times or more"),
    ],
)
def test_a_bad_table_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)
