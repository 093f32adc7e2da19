"""Files at the edge of a limit, and dates at the edge of the calendar."""

import io
import zipfile
from contextlib import suppress
from datetime import datetime

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlsxwriter

from heatledger.core.errors import InputError
from heatledger.sources.containers.delimited import encoding

ROWS = [f"2024-01-{day:02} 08:00,{day}\n" for day in range(1, 21)]
VALUES = {"T": list(range(1, 21))}


def log(extra, at=10):
    return "".join(["time,T\n", *ROWS[:at], extra, *ROWS[at:]])


def workbook(fill):
    packed = io.BytesIO()
    with xlsxwriter.Workbook(packed, {"default_date_format": "yyyy-mm-dd hh:mm"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["time", "T"])
        for day in range(1, 21):
            sheet.write_row(day, 0, [datetime(2024, 1, day, 8), day])
        fill(book, sheet)
    return packed.getvalue()


@pytest.mark.parametrize("bulk", [False, True])
@pytest.mark.parametrize("at", [0, 10, 20])
@pytest.mark.parametrize("day", ["0001-01-01", "1970-01-01", "2000-01-01", "2014-01-11", "2091-01-11", "9999-12-31"])
def test_stray_date_is_a_broken_line_and_the_rest_is_read(read, day, at, bulk):
    found = read(log(f"{day} 00:00,7\n", at), bulk, timezone="Europe/Berlin")
    assert (found.values, found.broken_lines) == (VALUES, [at + 2])


def test_strays_on_both_sides_are_left_out(read):
    found = read(log("1970-01-01 00:00,7\n1970-01-01 00:01,7\n2091-01-11 00:00,7\n"))
    assert (found.values, found.broken_lines) == (VALUES, [12, 13, 14])


@pytest.mark.parametrize(
    "text",
    [
        log("2020-01-01 00:00,0\n", 0),
        log("".join(f"2012-{month:02}-01 00:00,0\n" for month in range(1, 6)), 0),
        "time,T\n" + "".join(f"{year}-01-01,1\n" for year in (2005, 2020, 2021, 2022, 2023)),
        log("".join(f"2012-01-{day:02} 00:00,0\n" for day in range(1, 11)), 0),
    ],
    ids=["an early meter reading", "months of history", "yearly figures with a hole", "two campaigns"],
)
def test_old_readings_are_not_strays(read, text):
    assert len(read(text).values["T"]) == text.count("\n") - 1


def test_last_moment_of_the_calendar_in_a_workbook_is_a_broken_line(read):
    found = read(workbook(lambda _, sheet: sheet.write_row(21, 0, [datetime(9999, 12, 31, 23, 59, 59, 997000), 7])))
    assert (found.values, found.broken_lines) == (VALUES, [22])


def test_vast_number_formatted_as_a_date_is_refused(read):
    with pytest.raises(InputError, match="formatted as a date"):
        read(workbook(lambda book, sheet: sheet.write(21, 0, -3.4e38, book.add_format({"num_format": "yyyy-mm-dd"}))))


@pytest.mark.parametrize(
    ("mark", "offset"), [(b"PK\x01\x02", 46), (b"PK\x05\x06", 17)], ids=["a member's name", "the directory's place"]
)
@pytest.mark.parametrize("byte", [0, 255])
def test_zip_with_a_damaged_directory_is_read_right_or_refused(read, mark, offset, byte):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("log.csv", log(""))
    damaged = bytearray(packed.getvalue())
    damaged[damaged.index(mark) + offset] = byte
    with suppress(InputError):
        assert read(bytes(damaged)).values == VALUES


@pytest.mark.parametrize("text", [b"Flow", b"Good"], ids=["a name", "a cell"])
def test_parquet_whose_text_is_damaged_is_refused(read, text):
    packed = io.BytesIO()
    table = pa.table({"time": ["2024-01-01"], "Flow": [1], "quality": ["Good"]})
    pq.write_table(table, packed, compression="none", store_schema=False)
    with pytest.raises(InputError, match="damaged"):
        read(packed.getvalue().replace(text, b"\xff" * 4))


def test_later_headers_that_lack_a_time_column_are_refused(read):
    with pytest.raises(InputError, match="a second header starts here"):
        read("Year Month Day T\n41 5 8 Year Time_\nYear n")


def test_far_cell_with_only_a_format_does_not_count_towards_a_sheets_size(read):
    far = workbook(lambda book, sheet: sheet.write_blank("XFD1048576", None, book.add_format({"bold": True})))
    assert read(far).values == VALUES


def test_run_of_nuls_is_padding_at_any_length(read):
    assert read(log("\0" * 9_000_000)).values == VALUES


@pytest.mark.parametrize("filler", ['"', "(", "1", "0", " "])
def test_vast_cell_is_no_reading_and_spoils_no_other(read, filler):
    found = read(log(f"2024-01-10 09:00,{filler * 1_000_000}5\n"))
    assert [value for value in found.values["T"] if not isinstance(value, str)] == VALUES["T"]


@pytest.mark.parametrize("size", [1, 7, 100])
def test_longest_line_passes_and_one_more_character_does_not(tmp_path, monkeypatch, size):
    monkeypatch.setattr(encoding, "LONGEST_LINE", 10)
    path = tmp_path / "log"
    path.write_text("a\n0123456789\nb\n0123456789x\nc\n")
    with pytest.raises(encoding.ParseError) as refusal:
        list(encoding.read_text(path, encoding.Encoding("utf-8"), size))
    assert refusal.value.line == 4
