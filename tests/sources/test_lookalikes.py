"""Rows, columns and files that look like something they are not."""

import bz2
from datetime import date

import pytest

from heatledger import InputError
from heatledger.sources.containers.workbooks.swapped_dates import refuse_swapped_dates
from heatledger.sources.table import ParseError


@pytest.mark.parametrize("gap", ["", "\n"])
@pytest.mark.parametrize("title", ["Period,Jan 2024,Mar 2024", "From,Jan 2024,Mar 2024", "Period,2024-01,2024-03"])
def test_span_in_a_title_names_no_columns(read, title, gap):
    found = read(f"{title}\n{gap}Month,Gas,Steam\nJan 2024,1,2\nFeb 2024,3,4\nMar 2024,5,6\n")
    assert found.values == {"Gas": [1, 3, 5], "Steam": [2, 4, 6]}


def test_query_settings_above_a_header_name_no_columns(read):
    found = read("Start time,01-Jan-24 00:00:00\nInterval,1h\n\n,FT1,TT1\n15-Jan-24 00:00:00,1.5,70\n")
    assert found.values == {"FT1": [1.5], "TT1": [70]}


def test_time_that_all_rows_share_does_not_date_them(read):
    found = read("Export date,Meter,Reading date,Reading\n2024-03-01,M1,2024-01-15,1\n2024-03-01,M1,2024-01-16,2\n")
    assert found.times("M1") == ["2024-01-15 00:00:00", "2024-01-16 00:00:00"]


def test_influx_annotations_name_no_columns(read):
    rows = "".join(f",2024-01-15T08:00:00Z,{value},{tag}\n" for tag, value in (("flow", 1), ("temp", 2)))
    assert read(f"#datatype,dateTime:RFC3339,double,string\n,_time,_value,_field\n{rows}").values == {
        "flow": [1],
        "temp": [2],
    }


def test_trend_export_names_each_tag_over_its_time_and_value(read):
    found = read("FT1 Time;FT1 ValueY;TT1 Time;TT1 ValueY\n15.01.2024 08:00:00;1,5;15.01.2024 08:00:01;70\n")
    assert found.columns == {"FT1": [("2024-01-15 08:00:00", 1.5)], "TT1": [("2024-01-15 08:00:01", 70)]}


def test_site_alone_does_not_name_a_tag(read):
    rows = "".join(f"2024-01-15 0{hour}:00,{site},Flow,1\n" for hour in (8, 9) for site in ("North", "South"))
    assert set(read(f"Time,Site,Tag,Value\n{rows}").columns) == {"North Flow", "South Flow"}


def test_shifts_under_one_date_are_not_taken_for_repeats(read):
    text = "Date,Shift,Steam\n" + "".join(f"2024-01-{day},{n},1{n}\n" for day in (15, 16) for n in (1, 2, 3))
    with pytest.raises(InputError, match="many rows share a date"):
        read(text)
    assert read(text, tag_column="Shift").values == {"1": [11, 11], "2": [12, 12], "3": [13, 13]}
    assert len(read(text, time_column=("Date",)).values["Steam"]) == 6


def test_equal_rows_under_one_date_are_repeats(read):
    assert read("Date,Steam\n" + "2024-01-15,1\n2024-01-16,2\n" * 2).values == {"Steam": [1, 2, 1, 2]}


@pytest.mark.parametrize("text", ["Jahr;KW;Gas\n2024;1;10\n2024;2;11\n", "Year,Quarter,Gas\n2023,Q1,1\n2023,Q2,2\n"])
def test_weeks_and_quarters_are_not_all_new_years_day(read, text):
    with pytest.raises(InputError, match="first day of each period"):
        read(text)


@pytest.mark.parametrize(
    ("text", "time"),
    [
        ("Time,Offset,Flow\n2024-01-15 00:00,+01:00,1\n2024-01-15 01:00,+01:00,1\n", "2024-01-14 23:00:00"),
        ("Date,Time,Time zone,Flow\n2024-07-15,08:00,CEST,1\n", "2024-07-15 06:00:00"),
        ("Date,Hour Ending,Flow\n01/15/2024,24,1\n", "2024-01-16 00:00:00"),
        ("Datum;Uhrzeit;Flow\n15.01.2024;6.30 Uhr;1\n", "2024-01-15 06:30:00"),
    ],
)
def test_column_beside_the_date_completes_it(read, text, time):
    assert read(text).times("Flow")[0] == time


def test_zone_in_a_title_is_pointed_out(read):
    assert "Line 1 speaks of a time zone" in read("Time zone: UTC+01:00\nTime,Flow\n2024-01-15 08:00,1\n").notes


def test_dates_that_a_spreadsheet_swapped_are_refused():
    with pytest.raises(ParseError, match="swapped"):
        refuse_swapped_dates(["Date", date(2024, 11, 2), date(2024, 12, 2), "13/02/2024"])
    refuse_swapped_dates(["Date", date(2024, 2, 11), date(2024, 2, 12), "13/02/2024"])
    refuse_swapped_dates(["Date", date(2024, 1, 1), date(2024, 2, 1), date(2024, 3, 1), "31/03/2024"])


@pytest.mark.parametrize(
    ("content", "kind"),
    [(bz2.compress(b"Time,A\n"), "archive"), (b"%PDF-1.7\n", "PDF"), (b"<html><table></table></html>", "web page")],
)
def test_file_of_another_kind_is_named_for_what_it_is(read, content, kind):
    with pytest.raises(InputError, match=kind):
        read(content)
