"""Logs that were joined, torn or cut, read line by line and by way of DuckDB."""

from functools import partial

import pytest

from heatledger.core.errors import InputError

T1, T2, T3, T4 = (f"2024-01-15 {hour:02}:00" for hour in range(8, 12))


@pytest.fixture(params=[False, True], ids=["small", "large"])
def read_both(read, request):
    return partial(read, bulk=request.param)


@pytest.mark.parametrize(
    "torn",
    [f"{T2},5", f"{T2},5{T2},6,7", "2024-01-1", "5,6", f'{T2},"5,6', f"{T2},5,6,7", f"{T2},5\0\0\0{T2},6,7", "?,5,6"],
)
def test_a_torn_line_loses_only_itself(read_both, torn):
    found = read_both(f'time,a,b\n{T1},1,2\n\n{torn}\n{T3},"3",4\n{T4},5,6\n')
    assert found.values == {"a": [1, 3, 5], "b": [2, 4, 6]}
    assert (found.summary.broken_count, found.broken_lines) == (1, [4])


@pytest.mark.parametrize("torn", ["15 07:00,8,9", "8,9", "2024-13-45 07:00,8,9"])
def test_a_torn_first_line_is_not_a_header(read, torn):
    found = read(f"time,a,b\n{torn}\n{T1},1,2\n{T2},3,4\n")
    assert (found.values, found.broken_lines) == ({"a": [1, 3], "b": [2, 4]}, [2])


@pytest.mark.parametrize(
    ("second", "values"),
    [
        (f"time,a,b\n{T3},5,6", {"a": [1, 3, 5], "b": [2, 4, 6]}),
        (f"\ufeffTime,b,a\n{T3},6,5", {"a": [1, 3, 5], "b": [2, 4, 6]}),
        (f"b,a,time\n6,5,{T3}", {"a": [1, 3, 5], "b": [2, 4, 6]}),
        (f"time,c,a,b\n{T3},7,5,6", {"a": [1, 3, 5], "b": [2, 4, 6], "c": [7]}),
        (f"time,b\n{T3},6", {"a": [1, 3], "b": [2, 4, 6]}),
        (f"Date,c,d\n{T3},5,6", {"a": [1, 3], "b": [2, 4], "c": [5], "d": [6]}),
    ],
)
def test_joined_logs_follow_their_own_headers(read_both, second, values):
    found = read_both(f"time,a,b\n{T1},1,2\n{T2},3,4\n{second}\n")
    assert (found.values, found.broken_lines) == (values, [])


def test_a_header_glued_to_a_log_with_no_last_line_end_is_still_followed(read_both):
    found = read_both(f"time,a,b\n{T1},1,2\n{T2},3,4time,b,a\n{T3},6,5\n{T4},8,7\n")
    assert (found.values, found.broken_lines) == ({"a": [1, 5, 7], "b": [2, 6, 8]}, [3])


@pytest.mark.parametrize("torn", [",b,c", "a,b,c", "time,a,"])
def test_a_torn_repeat_of_the_header_moves_no_column(read, torn):
    found = read(f"time,a,b,c\n{T1},1,2,3\n{torn}\n{T2},4,5,6\n")
    assert (found.values, found.broken_lines) == ({"a": [1, 4], "b": [2, 5], "c": [3, 6]}, [3])


def test_glued_lines_do_not_make_times_of_the_tags(read):
    found = read(f"time,tag,value\n{T1},A,1\n{T2},{T3},A,2\n{T4},A,3\n")
    assert (found.values, found.broken_lines) == ({"A": [1, 3]}, [3])


def test_tables_of_two_things_are_not_taken_for_one(read):
    table = "{}\nMonth;Gas\nJan {year};1\nFeb {year};2\n\n"
    assert read(table.format("Last year", year=2023) + table.format("Now", year=2024)).values == {"Gas": [1, 2, 1, 2]}
    with pytest.raises(InputError, match='csv:6: the table under "Boiler 2" covers the same times'):
        read(table.format("Boiler 1", year=2024) + table.format("Boiler 2", year=2024))


def test_joined_logs_with_titles_and_units(read):
    first = f"Boiler log\ntime,a,b\n,kW,°C\n{T1},1,2\n"
    found = read(f"{first}Boiler log\ntime,b,a\n,°C,kW\n{T2},4,3\n")
    assert (found.values, found.broken_lines) == ({"a": [1, 3], "b": [2, 4]}, [])
    with pytest.raises(InputError, match=r'csv:6: the unit of "a" changes from kW to MW'):
        read(f"{first}time,a,b\n,MW,°C\n{T2},3,4\n")


@pytest.mark.parametrize(
    ("above", "last", "kept"),
    [
        ("71.50 71.25 71.30", "71.2", False),
        ("71.50 71.25 71.30", "7", False),
        ("71.5 72", "71.", False),
        ("18061 18062 18064 18067 18069", "180", False),
        ("71.50 71.25 71.30", "9.10", True),
        ("71.5 71.25 72", "7", True),
        ("3601 4743 5523 6060 5550", "876", True),
    ],
)
def test_a_last_number_that_was_cut(read_both, above, last, kept):
    cells = [*above.split(), last]
    found = read_both("time,a\n" + "\n".join(f"2024-01-{day:02},{cell}" for day, cell in enumerate(cells, 1)))
    assert found.values["a"] == [float(cell) for cell in cells[: None if kept else -1]]
    assert "no line end" in found.notes if kept else found.broken_lines == [len(cells) + 1]


def test_a_writer_that_leaves_out_empty_cells(read_both):
    found = read_both(f"time,a,b\n{T1},1\n{T2},2\n{T3},3,9\n{T4},4\n")
    assert (found.values, found.broken_lines) == ({"a": [1, 2, 3, 4], "b": [9]}, [])


def test_decimal_commas_between_commas_are_refused(read_both):
    with pytest.raises(InputError, match="more cells than the header"):
        read_both(f"time,a,b\n{T1},1,5,2,5\n{T2},3,5,4,5\n")


def test_a_remark_over_two_lines_keeps_later_line_numbers_true(read_both):
    found = read_both(f'time,a,note\n{T1},1,"pump\nchanged"\n{T2},2,\nbad,3,\n')
    assert (found.values["a"], found.broken_lines) == ([1, 2], [5])


def test_nuls_pad_a_name_that_ends_in_a_digit_but_spoil_a_number(read):
    found = read("Time,Tag,Value,Unit\n2024-01-15 08:00,FT1\0,1,t\n2024-01-15 09:00,FT1,2\0,t\n")
    assert found.values == {"FT1": [1, "2\ufffd"]}
