import codecs
import sys
from datetime import datetime, timedelta

import pytest

from heatledger.core.errors import InputError
from heatledger.sources.containers.delimited import bulk, encoding, text_table
from heatledger.sources.files import read_file
from heatledger.sources.options import ReadOptions

TEXT = "Zeit;Rücklauf €\n15.01.2024 08:00;1,5\n15.01.2024 09:00;2\n"
VALUES = {"Rücklauf €": [1.5, 2]}


@pytest.mark.parametrize("large", [False, True])
@pytest.mark.parametrize(
    "content",
    [
        *(TEXT.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")),
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        TEXT.replace("\n", "\r\n"),
        TEXT.replace("\n", "\r"),
        TEXT.replace("\n", "\r\r\n"),
        TEXT.replace("\n", ";\n"),
        TEXT.replace(";", "\t"),
        TEXT.replace(";", " | "),
        TEXT.replace(";", "    "),
        "sep=~\n" + TEXT.replace(";", "~"),
        TEXT + "\n\n\x1a",
    ],
)
def test_encodings_separators_and_line_ends(read, content, large):
    found = read(content, bulk=large)
    assert (found.values, found.broken_lines) == (VALUES, [])


def test_cells_between_single_spaces(read):
    assert read("date time a b\n2024-01-15 08:00 1.5 2\n").values == {"a": [1.5], "b": [2]}


def test_logs_of_two_encodings_joined(read):
    assert read(TEXT.encode() + TEXT.encode("cp1252")).values == {"Rücklauf €": [1.5, 2, 1.5, 2]}


def test_a_stated_encoding(read):
    assert read("time;Расход\n2024-01-15;1\n".encode("cp1251"), encoding="cp1251").values == {"Расход": [1]}


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("", {}, "empty"),
        ("time,flow\n", {}, "no row holds"),
        ("time\n2024-01-15\n", {}, "no column of readings"),
        (b"PK\x03\x04rest", {}, "workbook"),
        (bytes(range(256)) * 4, {}, "export.csv"),
        (TEXT, {"encoding": "klingon"}, "`encoding`"),
        (TEXT, {"separator": "::"}, "`separator`"),
        (TEXT, {"header_row": 9}, "`header_row`"),
    ],
)
def test_what_cannot_be_read_says_why(read, content, options, cause):
    with pytest.raises(InputError, match=cause):
        read(content, **options)


def test_a_missing_file_is_the_user_s_mistake(tmp_path):
    with pytest.raises(InputError, match=r"none\.csv: cannot be read"):
        read_file(tmp_path / "none.csv", ReadOptions(), None)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows allows no such names")
@pytest.mark.parametrize("name", ['it\'s "new".csv', "log[1].csv", "log*.csv", "log{1,2}.csv", "a=1.csv.gz"])
def test_a_name_is_only_a_name(read, name):
    read(TEXT.replace("1,5", "9"), name="log1.csv")
    found = read(TEXT, bulk=True, name=name)
    assert (found.values, found.restarts) == (VALUES, 0)


@pytest.fixture
def small_pieces(monkeypatch):
    monkeypatch.setattr(bulk, "CELLS_IN_A_BLOCK", 1000)
    monkeypatch.setattr(text_table, "read_text", lambda path, found, size=0: encoding.read_text(path, found, 5000))


def minutes(start, count, form):
    return [(start + timedelta(minutes=minute)).strftime(form) for minute in range(count)]


@pytest.mark.parametrize("large", [False, True])
def test_the_last_row_can_settle_all_before_it(read, small_pieces, large):
    rows = "".join(f"{time};1.234\n" for time in minutes(datetime(2024, 1, 2), 3000, "%m/%d/%Y %H:%M"))
    found = read(f"time;a\n{rows}01/13/2024 00:00;2,5\n", bulk=large)
    assert found.columns["a"][0] == ("2024-01-02 00:00:00", 1234)
    assert len(found.columns["a"]) == 3001


def test_a_late_word_needs_no_second_pass(read, small_pieces):
    rows = "".join(f"{time},1.5\n" for time in minutes(datetime(2024, 1, 2), 3000, "%Y-%m-%d %H:%M"))
    found = read(f"time,a\n{rows}2024-02-01 00:00,Bad Input\n", bulk=True)
    assert (found.values["a"][-2:], found.restarts) == ([1.5, "Bad Input"], 0)


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("large", [False, True])
def test_a_repeated_hour_that_spans_blocks(read, small_pieces, large, way):
    """London's clocks went back an hour at 01:00 UTC on this day."""
    instants = [datetime(2024, 10, 26, 23) + timedelta(seconds=5 * step) for step in range(2880)][::way]
    shown = [time + timedelta(hours=time < datetime(2024, 10, 27, 1)) for time in instants]
    found = read("time,a\n" + "".join(f"{time},1\n" for time in shown), bulk=large, timezone="Europe/London")
    assert found.times("a") == [str(time) for time in instants]


@pytest.mark.parametrize("bulk", [False, True])
def test_dashes_under_the_names_give_fixed_widths(read, bulk):
    found = read(
        "DateTime            TagName   Value\n"
        "------------------- --------- -----\n"
        "2024-01-15 08:00:00 Feed flow   1.5\n"
        "2024-01-15 09:00:00 Feed flow  NULL\n"
        "2024-01-15 10:00:00 Feed flow 130.5\n"
        "\n(3 rows affected)\n",
        bulk,
    )
    assert (found.values, found.broken_lines) == ({"Feed flow": [1.5, 130.5]}, [])
