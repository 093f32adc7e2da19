"""What only the rows beyond the first show."""

from datetime import datetime, timedelta

import pytest

from heatledger.sources.containers.delimited import bulk, text_table
from heatledger.sources.containers.delimited.encoding import read_text


def stamps(count, form="%Y-%m-%d %H:%M"):
    return [(datetime(2023, 6, 10) + timedelta(hours=hour)).strftime(form) for hour in range(count)]


def test_a_status_column_that_starts_empty(read):
    rows = [f"{stamp},1,{'Bad' * (at == 550)}\n" for at, stamp in enumerate(stamps(600))]
    assert read("Time,FT1,FT1 status\n" + "".join(rows)).values == {"FT1": [1] * 550 + ["Bad"] + [1] * 49}


@pytest.mark.parametrize(("name", "column"), [("Steam quality", "Steam quality"), ("", "column 3")])
def test_a_column_of_readings_that_starts_empty(read, name, column):
    rows = [f"{stamp},1,{'0.97' * (at >= 550)}\n" for at, stamp in enumerate(stamps(600))]
    assert read(f"Time,Steam,{name}\n" + "".join(rows)).values == {"Steam": [1] * 600, column: [0.97] * 50}


def test_a_second_quantity_that_starts_as_a_state(read):
    rows = [f"{t},{tag},1,{2 if at > 300 else ''}\n" for at, t in enumerate(stamps(400)) for tag in "AB"]
    assert read("Time,Meter,Flow,Heat\n" + "".join(rows)).values["B Heat"] == [2] * 99


def test_lines_with_another_separator_are_broken_and_not_misread(read):
    rows = [f"{stamp},1.5,2\n" if at < 500 else f"{stamp};1,5;2,5\n" for at, stamp in enumerate(stamps(600))]
    found = read("Time,A,B\n" + "".join(rows))
    assert (found.values["A"], found.summary.broken_count) == ([1.5] * 500, 100)


def test_a_date_that_lost_its_first_digit_is_a_broken_line(read):
    times = stamps(100, "%d/%m/%Y %H:%M")
    times[30] = times[30][1:]
    assert read("Time,A\n" + "".join(f"{time},1\n" for time in times)).broken_lines == [32]


def test_whole_lines_in_quotes(read):
    found = read('"Time,""Gas, total"""\n"2024-01-15 08:00,1.5"\n"2024-01-15 09:00,2"\n', bulk=True)
    assert found.values == {"Gas, total": [1.5, 2]}


@pytest.mark.parametrize("way", [1, -1])
def test_a_clock_that_steps_back_is_noted(read, way):
    times = (stamps(40)[:20] + stamps(40)[16:])[::way]
    assert (
        f"steps back at line {22 if way == 1 else 26}." in read("Time,A\n" + "".join(f"{t},1\n" for t in times)).notes
    )


def test_other_orders_are_no_step_back(read):
    times = stamps(40)
    unordered = "Time,A\n" + "".join(f"{times[at * 17 % 40]},1\n" for at in range(40))
    by_tag = "Time,Tag,Value\n" + "".join(f"{time},{tag},1\n" for tag in "AB" for time in times)
    autumn = "Time,A\n" + "".join(f"2024-10-27 0{t},1\n" for t in ("0:30", "1:30", "2:00", "2:30", "2:00", "3:00"))
    for text in (unordered, by_tag, autumn):
        assert "steps back" not in read(text, timezone="Europe/Berlin").notes


@pytest.mark.parametrize("empty", ["", "\n"])
def test_a_large_file_goes_on_from_a_torn_line(read, monkeypatch, empty):
    monkeypatch.setattr(text_table, "read_text", lambda path, encoding, size=2**12: read_text(path, encoding, size))

    def failing(*arguments):
        block = next(bulk.bulk_blocks(*arguments))
        yield block.part(0, 1000)
        raise bulk.Irregular

    monkeypatch.setattr(text_table, "bulk_blocks", failing)
    rows = [f"{stamp},{at}\n" for at, stamp in enumerate(stamps(3000))]
    found = read("Time,A\n" + "".join([*rows[:500], empty, *rows[500:2000], "2023-0,\n", *rows[2000:]]), bulk=True)
    assert found.values == {"A": list(range(3000))}
    assert (found.broken_lines, found.restarts) == ([2002 + len(empty)], len(empty))
