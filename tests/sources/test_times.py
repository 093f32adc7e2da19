import pytest

from heatledger.core.errors import InputError

AFTERNOON = "2024-01-15 14:30:00"


@pytest.mark.parametrize(
    "stamp",
    [
        "2024-01-15 14:30",
        "2024-01-15T14:30:00Z",
        "2024-01-15T15:30:00+01:00",
        "2024-01-15 20:00:00 +0530",
        "2024-01-15 11:30:00-03",
        "2024-01-15 15:30:00 CET",
        "2024-01-15 15:30:00 +0100 CET",
        "2024-01-15 16:30 GMT+2",
        "2024-01-15 14:30:00.0000000",
        "2024/1/15 14:30",
        "15.01.2024 14:30:00",
        "15.1.24 14.30",
        "15/01/2024, 14:30",
        "15/01/24 14h30",
        "1/15/2024 2:30 PM",
        "1/15/24 02:30:00 p.m.",
        "15-JAN-24 14:30:00.0",
        "Monday, January 15, 2024 2:30 PM",
        "Mon Jan 15 14:30:00 2024",
        "15 de janeiro de 2024 14:30",
        "15 ene. 2024 14:30",
        "15 janv. 2024 à 14:30",
        "15. Januar 2024 14:30 Uhr",
        "14:30 15/01/2024",
        "20240115T143000Z",
        "20240115143000",
        "202401151430",
        "1705329000",
        "1705329000.000",
        "1705329000000",
        "1705329000000000",
        "1705329000000000000",
        "45306.604167",
        "45306,6041666667",
    ],
)
def test_one_afternoon_however_it_is_written(read, stamp):
    assert read(f"time;flow\n{stamp};7\n").columns == {"flow": [(AFTERNOON, 7)]}


@pytest.mark.parametrize(
    "month",
    ["2019-08", "08/2019", "8.2019", "201908", "Aug-19", "August 2019", "ago/19", "Agosto de 2019", "août 2019"],
)
def test_a_month_is_its_first_day(read, month):
    assert read(f"month;gas\n{month};7\n").times("gas") == ["2019-08-01 00:00:00"]


@pytest.mark.parametrize(
    ("names", "cells", "time"),
    [
        ("Date;Time", "15/01/2024;14:30", AFTERNOON),
        ("Time;Date", "2:30:00 PM;2024-01-15", AFTERNOON),
        ("Date;Time;AM/PM", "2024-01-15;2:30;PM", AFTERNOON),
        ("Date;Time", "2024-01-15 00:00:00;14:30", AFTERNOON),
        ("Date;Time", "20240115;1430", AFTERNOON),
        ("Year;Month;Day;Hour;Minute", "2024;1;15;14;30", AFTERNOON),
        ("Jahr;Monat;Tag;Uhrzeit", "2024;1;15;14:30", AFTERNOON),
        ("Fecha;Hora", "15/01/2024;24", "2024-01-16 00:00:00"),
        ("Ano;Mês", "2024;Março", "2024-03-01 00:00:00"),
        ("Start;End", "2024-01-15 14:30;2024-01-15 15:30", AFTERNOON),
        ("Local;Time (UTC)", "2024-01-15 15:30;2024-01-15 14:30", AFTERNOON),
        ("Date Time, GMT-05:00", "2024-01-15 09:30", AFTERNOON),
        ("Date;Interval", "2024-01-15;14:30-14:45", AFTERNOON),
        ("Period", "15.01.2024 14:30 - 15.01.2024 14:45", AFTERNOON),
        ("time", "2024-12-31 24:00", "2025-01-01 00:00:00"),
        ("time", "1/15/2024 12:05 AM", "2024-01-15 00:05:00"),
        ("time", "1/15/2024 12:05 PM", "2024-01-15 12:05:00"),
        ("time", "2024-01-15 14:30:00,25", "2024-01-15 14:30:00.250000"),
        ("time", "31.12.98", "1998-12-31 00:00:00"),
    ],
)
def test_times_in_parts_and_at_the_edges(read, names, cells, time):
    assert read(f"{names};flow\n{cells};7\n").columns == {"flow": [(time, 7)]}


def test_the_end_of_an_hour_is_not_an_offset(read):
    rows = "".join(f"2024-01-15 0{hour}:00-0{hour + 1}:00,7\n" for hour in (5, 6, 7))
    assert read("time,flow\n" + rows).times("flow")[0] == "2024-01-15 05:00:00"


def test_a_running_time_is_not_the_time_of_day(read):
    assert read("Date,Run time,Gas\n2024-01-15,08:30,1\n").times("Gas") == ["2024-01-15 00:00:00"]


def test_day_or_month_is_refused_until_stated(read):
    text = "date,steam\n01/02/2024,10\n01/03/2024,11\n"
    with pytest.raises(InputError, match=r"export.csv:2: 01/02/2024 could be 1 February or 2 January.*dayfirst"):
        read(text)
    assert read(text, dayfirst=True).times("steam")[1] == "2024-03-01 00:00:00"
    assert read(text, dayfirst=False).times("steam")[1] == "2024-01-03 00:00:00"


@pytest.mark.parametrize(
    ("dates", "options", "key"),
    [
        ("13/01/2024 01/13/2024", {}, "time_format"),
        ("01/02/2024 01/13/2024", {"dayfirst": True}, "dayfirst"),
        ("24/01/15 24/01/16", {}, "time_format"),
        ("24.01.15 24.01.16", {}, "time_format"),
        ("Jan-01 Jan-02 Jan-03", {}, "time_format"),
        ("Janeiro Fevereiro", {}, "no year"),
        ("08:00 09:00", {}, "time_column"),
        ("1 2 3", {}, "time_column"),
        ("2024-01-15", {"time_format": "%d.%m.%Y"}, "time_format"),
        ("2024-01-15", {"time_format": "%Q"}, "time_format"),
        ("2024-01-15", {"timezone": "Mars/Olympus"}, "time zone"),
    ],
)
def test_times_in_doubt_are_refused(read, dates, options, key):
    with pytest.raises(InputError, match=key):
        read("date,flow\n" + "".join(f"{date},7\n" for date in dates.split()), **options)


@pytest.mark.parametrize(
    ("stamp", "time_format"),
    [("24/01/15 14:30", "%y/%m/%d %H:%M"), ("2024-015 1430", "%Y-%j %H%M"), ("150120241430", "%d%m%Y%H%M")],
)
def test_a_stated_format_is_obeyed(read, stamp, time_format):
    assert read(f"time,flow\n{stamp},7\n", time_format=time_format).times("flow") == [AFTERNOON]


@pytest.mark.parametrize(
    "stamp", ["1899-12-30 00:00", "2100-01-01 00:00", "2023-02-29 08:00", "2024-01-15 24:30", "4-01-15 08:00", "45306"]
)
def test_an_impossible_time_is_a_broken_line(read, stamp):
    found = read(f"time,flow\n2024-01-15 08:00,1\n{stamp},2\n2024-01-15 10:00,3\n2024-01-15 11:00,4\n")
    assert (found.values, found.broken_lines) == ({"flow": [1, 3, 4]}, [3])


def night(read, rows, header="time,flow"):
    """Berlin's clocks went from 03:00 back to 02:00 at 01:00 UTC on this day."""
    found = read(header + "\n" + "".join(f"2024-10-27 {row}\n" for row in rows.split()), timezone="Europe/Berlin")
    return {value: time[11:16] for rows in found.columns.values() for time, value in rows}


@pytest.mark.parametrize(
    "rows",
    [
        "01:30,1 02:00,2 02:30,3 02:00,4 02:30,5 03:00,6",
        "01:30,1 02:00,2 02:00,4 02:30,3 02:30,5 03:00,6",
        "03:00,6 02:30,5 02:00,4 02:30,3 02:00,2 01:30,1",
        "03:00,6 02:30,5 02:30,3 02:00,4 02:00,2 01:30,1",
    ],
)
def test_row_order_tells_the_repeated_hour_apart(read, rows):
    assert night(read, rows) == {1: "23:30", 2: "00:00", 3: "00:30", 4: "01:00", 5: "01:30", 6: "02:00"}


def test_a_step_back_marks_the_second_pass_of_irregular_stamps(read):
    assert night(read, "02:10,1 02:50,2 02:05,3 02:55,4") == {1: "00:10", 2: "00:50", 3: "01:05", 4: "01:55"}


def test_a_row_after_the_second_of_two_equal_stamps_is_in_the_second_pass(read):
    assert night(read, "01:30,1 02:00,2 02:00,3 02:30,4 03:00,5")[4] == "01:30"


def test_an_empty_cell_still_counts_as_the_first_pass(read):
    assert night(read, "01:00,1 02:00, 02:00,2 03:00,3")[2] == "01:00"


@pytest.mark.parametrize("rows", ["02:00,a,1 02:00,a,2 02:00,b,3 02:00,b,4", "02:00,a,1 02:00,b,3 02:00,a,2 02:00,b,4"])
def test_each_tag_has_its_own_two_passes(read, rows):
    assert night(read, rows, "time,tag,value") == {1: "00:00", 2: "01:00", 3: "00:00", 4: "01:00"}


def test_a_busy_tag_places_a_quiet_one(read):
    rows = "01:30,a,1 02:00,a,2 02:30,a,3 02:00,a,4 02:10,b,9 02:30,a,5 03:00,a,6"
    assert night(read, rows, "time,tag,value")[9] == "01:10"


def test_a_time_that_spring_skipped_is_shown_as_broken(read):
    rows = "time,flow\n2024-03-31 01:30,1\n2024-03-31 02:30,2\n2024-03-31 03:30,3\n"
    found = read(rows, timezone="Europe/Berlin")
    assert found.columns == {"flow": [("2024-03-31 00:30:00", 1), ("2024-03-31 01:30:00", 3)]}
    assert found.broken_lines == [3]
    assert "`timezone`" in found.notes


def test_a_day_whose_midnight_was_skipped_starts_an_hour_later(read):
    found = read("date,gas\n2018-11-04,1\n2018-11-05,2\n", timezone="America/Sao_Paulo")
    assert found.times("gas") == ["2018-11-04 03:00:00", "2018-11-05 02:00:00"]


def test_offsets_and_epochs_ignore_the_zone(read):
    for stamp in ("1705329000", "2024-01-15T14:30Z", "2024-01-15 08:30 CST"):
        assert read(f"time,flow\n{stamp},7\n", timezone="America/Chicago").times("flow") == [AFTERNOON]
