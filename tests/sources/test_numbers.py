import pytest

from heatledger.core.errors import InputError


def column(*cells, separator=";"):
    return f"date{separator}flow\n" + "".join(f"2024-01-{day:02}{separator}{c}\n" for day, c in enumerate(cells, 1))


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1.234", "2,5"], [1234, 2.5]),
        (["1.234", "2.5"], [1.234, 2.5]),
        (["1,234", "0,125"], [1.234, 0.125]),
        (["1,234", "1,234,567"], [1234, 1234567]),
        (["1.234,5", "1 234,5", "1\u202f234,5"], [1234.5] * 3),
        (["1'234.5", "1,234.5"], [1234.5] * 2),
        (["1,5E+03", "-2e-1", "+3"], [1500, -0.2, 3]),
        (["−1,5", "(1,5)", "1,5-", " -1,5 "], [-1.5] * 4),
        (["1,5", "2.5", "3,25"], [1.5, 2.5, 3.25]),
        (["12,5 kW", "13 kW", "2 MW"], [12.5, 13, "2 MW"]),
        (["1", "", "-", "NaN", "null", "N/A", "2"], [1, 2]),
        (["1", "Bad Input", "#REF!", "inf", "1e999"], [1, "Bad Input", "#REF!", "inf", "1e999"]),
        (["1.5", "1_000", "0x10", "1.2.3", "12,34.5", "good"], [1.5, "1_000", "0x10", "1.2.3", "12,34.5", "text"]),
    ],
)
def test_cells_to_values(read, cells, values):
    assert read(column(*cells)).values == {"flow": values}


@pytest.mark.parametrize("cells", [["1,234"], ["3.601", "876"], ["1,5", "2.5", "1.234"], ["(1,234)"]])
def test_a_mark_that_nothing_settles_is_refused(read, cells):
    with pytest.raises(InputError, match=r"export.csv:\d: .* could be .*`decimal"):
        read(column(*cells))


def test_a_stated_mark_settles_it(read):
    assert read(column("1,234"), decimal=",").values == {"flow": [1.234]}
    assert read(column("1,234"), decimal=".").values == {"flow": [1234]}
    assert read(column("1,234"), thousands=",").values == {"flow": [1234]}


def test_a_stated_mark_that_the_file_denies_is_refused(read):
    with pytest.raises(InputError, match=r"csv:3: 2,5 .*`decimal`"):
        read(column("1,234", "2,5"), decimal=".")


def test_between_commas_a_point_is_decimal(read):
    assert read(column("1.234", separator=",")).values == {"flow": [1.234]}
    with pytest.raises(InputError, match="decimal"):
        read(column('"1,234"', separator=","))


def test_one_column_settles_another(read):
    assert read("date;steam;heat\n2024-01-01;3.601;876,17\n").values == {"steam": [3601], "heat": [876.17]}


def test_a_column_of_text_does_no_harm(read):
    found = read("date,note,flow\n2024-01-01,start,1\n2024-01-02,pump 2 off,2\n")
    assert found.values == {"note": ["start", "pump 2 off"], "flow": [1, 2]}
