"""Tables laid out for the eye."""

import pytest

from heatledger.core.errors import InputError


def days(found):
    return {name: {time[:10]: value for time, value in rows} for name, rows in found.columns.items()}


@pytest.mark.parametrize(
    "text",
    [
        "Energia 2023;;;;\nContador;Unidade;Nov;Dez;Total\nGas;m3;1,5;2;3,5\nTotal;;1,5;2;3,5\n",
        "Meter,2023-11,2023-12\nGas,1.5,2\n",
        ",Nov-23,Dec-23\nGas,1.5,2\n",
        "Meter,Year,Nov,Dec\nGas,2023,1.5,2\n",
        ",2023,\nMeter,November,December\nGas,1.5,2\n",
        "Tag,01.11.2023,01.12.2023\nGas,1.5,2\n",
        "Verbrauch 2023\nMonat;Gas\nNovember;1,5\nDezember;2\nSumme;3,5\n",
        "Year,Month,Gas\n2023,Nov,1.5\n,Dec,2\n",
        "Report 2023\nPrinted 2025\nDate,Gas\n1 Nov,1.5\n1 Dec,2\n",
    ],
)
def test_one_table_in_many_arrangements(read, text):
    found = read(text)
    assert (days(found), found.broken_lines) == ({"Gas": {"2023-11-01": 1.5, "2023-12-01": 2}}, [])


@pytest.mark.parametrize("text", ["Meter,Dec,Jan\nGas,1,2\n", "Month,Gas\nDec,1\nJan,2\n"])
def test_months_need_a_year_and_may_run_into_the_next(read, text):
    expected = {"Gas": {"2023-12-01": 1, "2024-01-01": 2}}
    assert days(read(text, year=2023)) == days(read("Season 2023/24\n" + text)) == expected
    for title in ("", "Fiscal 2024\n"):
        with pytest.raises(InputError, match="Set `year`"):
            read(title + text)


@pytest.mark.parametrize(
    "text",
    [
        "Year,Jan,Feb\n2023,1,2\n2024,3,4\n",
        "Month,2023,2024\nJan,1,3\nFeb,2,4\n",
        ",2023,,2024,\n,Jan,Feb,Jan,Feb\nvalue,1,2,3,4\n",
        "2023\nMeter,Jan,Feb\nvalue,1,2\n\n2024\nMeter,Jan,Feb\nvalue,3,4\n",
        "2023\nMonth,value\nJan,1\nFeb,2\n\n2024\nMonth,value\nJan,3\nFeb,4\n",
    ],
)
def test_two_years(read, text):
    assert days(read(text)) == {"value": {"2023-01-01": 1, "2023-02-01": 2, "2024-01-01": 3, "2024-02-01": 4}}


def test_rows_of_one_name_take_their_heading_or_are_refused(read):
    assert read("2024,Jan,Feb\nBoiler,,\nGas,1,2\nDryer,,\nGas,3,4\n").values == {
        "Boiler Gas": [1, 2],
        "Dryer Gas": [3, 4],
    }
    with pytest.raises(InputError, match="second figure"):
        read("2024,Jan,Feb\nGas,1,2\nGas,3,4\n")


def test_two_columns_under_each_month(read):
    found = read("2024,Jan,,Feb,\n,Plan,Actual,Plan,Actual\nGas,1,2,3,4\n")
    assert found.values == {"Gas Plan": [1, 3], "Gas Actual": [2, 4]}


@pytest.mark.parametrize("bulk", [False, True])
def test_a_date_holds_until_the_next(read, bulk):
    hours = [f",{hour}:00,{hour}" for hour in range(1, 24)]
    rows = ["15/01/2024,0:00,0", *hours, "16/01/2024,0:00,0", *hours, "Total,,9"]
    found = read("\n".join(["Date,Time,Gas", *rows, ""]), bulk=bulk)
    assert found.times("Gas") == [f"2024-01-{day} {hour:02}:00:00" for day in (15, 16) for hour in range(24)]


def test_a_date_is_not_carried_past_a_lost_first_row(read):
    found = read("Date,Time,Gas\n15/01/2024,00:00,1\n,08:00,2\n,16:00,3\n,08:00,4\n,16:00,5\n17/01/2024,00:00,6\n")
    assert (found.values, found.broken_lines) == ({"Gas": [1, 2, 3, 6]}, [5, 6])


def test_a_date_holds_for_the_meters_below_it(read):
    found = read("Date,Meter,Value\n15/01/2024,A,1\n,B,2\n16/01/2024,A,3\n,B,4\n")
    assert days(found)["B"] == {"2024-01-15": 2, "2024-01-16": 4}


def test_months_may_run_backwards_with_the_names_on_the_right(read):
    found = read("Energy 2024\nFeb,Jan,Unit,Meter\n2,1,m3,Gas\n")
    assert (days(found), found.summary.units) == ({"Gas": {"2024-01-01": 1, "2024-02-01": 2}}, {"Gas": "m3"})


@pytest.mark.parametrize("names", ["Set,Out", "OUT_01,OUT_02"])
def test_tags_that_look_like_months_stay_tags(read, names):
    assert list(read(f"Time,{names}\n1705305600,1,2\n1705305660,1,2\n", year=2024).values) == names.split(",")


def test_year_in_each_name_dates_that_column(read):
    found = read("Month,Gas 2023 (m3),Gas 2024 (m3),Change\nJan,1,2,1\nFeb,3,,\nTotal,4,2,\n")
    assert found.columns == {
        "Gas (m3)": [("2023-01-01 00:00:00", 1), ("2024-01-01 00:00:00", 2), ("2023-02-01 00:00:00", 3)]
    }
    assert found.summary.units == {"Gas (m3)": "m3"}
    assert "Change" in found.notes
