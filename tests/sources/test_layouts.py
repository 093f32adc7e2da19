import pytest

from heatledger.core.errors import InputError

T1, T2, T3 = "2024-01-15 08:00", "2024-01-15 09:00", "2024-01-15 10:00"
DATA = f"{T1};1;2\n{T2};3;4\n"
BOTH = {"Flow": [1, 3], "Temp": [2, 4]}


@pytest.mark.parametrize(
    "header",
    [
        "Time;Flow;Temp",
        "Boiler house;;\n;;\nTime;Flow;Temp",
        "Monthly report\nFrom;2024-01-01\nTo;2024-01-31\nInterval;60\n\nTime;Flow;Temp",
        "Exported:;2024-02-01 10:00;by night shift\nTime;Flow;Temp",
        "2024-02-01;Report\nTime;Flow;Temp\n\n",
        "Site;North;Line 2\nTime;Flow;Temp",
        "# logger 7\n# Time;Flow;Temp",
        "Time;Flow;Temp\n;m3/h;°C",
        "Time;Flow;Temp\ndd/mm/yyyy;[m3/h];[°C]\n;Avg;Smp",
        ";Flow;Temp",
        ";Boiler;\nTime;Flow;Temp",
        "Time;Flow;Temp\ntime;FT1;TT1",
        "Tag;Flow;Temp\nDescription;Feed water;Return\nUnit;m3/h;degC",
        " Time ; Flow ; Temp ;",
    ],
)
def test_the_names_are_found_among_titles_and_units(read, header):
    found = read(f"{header}\n{DATA}")
    assert (found.values, found.broken_lines) == (BOTH, [])


def test_names_units_and_aliases(read):
    found = read(f"Time;Flow (FT110.1);Temp [°C]\ntime;Pri_Flow;Pri_Temp\n;m3/h;\n{DATA}")
    assert list(found.columns) == ["Flow (FT110.1)", "Temp [°C]"]
    assert found.summary.units == {"Flow (FT110.1)": "m3/h", "Temp [°C]": "°C"}
    assert found.summary.aliases == {"Pri_Flow": "Flow (FT110.1)", "Pri_Temp": "Temp [°C]", "Temp": "Temp [°C]"}


def test_an_alias_of_two_columns_is_an_alias_of_neither(read):
    assert read(f"Time;Gas (Nm3);Gas (MWh)\n{DATA}").summary.aliases == {}


@pytest.mark.parametrize(
    ("header", "names"),
    [
        ("Time;T;P", ["T", "P"]),
        ("Time;101;102", ["101", "102"]),
        ("Time;OUT_01;SET_10", ["OUT_01", "SET_10"]),
        ("Time;Flow;Flow", ["Flow (column 2)", "Flow (column 3)"]),
        (";Boiler;Dryer\nTime;Flow;Flow", ["Boiler", "Dryer"]),
        ("Time;Boiler;\n;Flow;Temp", ["Flow", "Temp"]),
        ("Time;Gas;Gas\n;Nm3;MWh", ["Gas [Nm3]", "Gas [MWh]"]),
        ('Time;"Flow\n(m3/h)";"a ""b""; c"', ["Flow (m3/h)", 'a "b"; c']),
        ("", ["column 2", "column 3"]),
    ],
)
def test_awkward_names(read, header, names):
    found = read(f"{header}\n{DATA}")
    assert (found.values, found.broken_lines) == (dict(zip(names, BOTH.values(), strict=True)), [])


def test_merged_cells_tell_equal_names_apart(read):
    found = read(f";Boiler;;Dryer;\nTime;In;Out;In;Out\n{T1};1;2;3;4\n")
    assert found.values == {"Boiler In": [1], "Boiler Out": [2], "Dryer In": [3], "Dryer Out": [4]}


def test_stated_rows_are_obeyed(read):
    found = read(f"Time;a;b\nTime;Flow;Temp\n{T3};9;9\n{DATA}", header_row=2, first_data_row=4)
    assert found.values == BOTH


def test_a_hand_kept_sheet(read):
    text = "Consumo;;\n;;\nMês;Vapor (t);Calor\n"
    text += "Janeiro 2019;3.601,0;1.127,41\n;;\nMarço 2019;5.523;876,17\nTOTAL;9.124;2\n"
    found = read(text.encode("cp1252"))
    assert found.values == {"Vapor (t)": [3601, 5523], "Calor": [1127.41, 876.17]}
    assert found.broken_lines == []
    assert "totals or other summaries: line 7" in found.notes


@pytest.mark.parametrize(
    "header", ["Time,A,Time,B", "A time,A,B time,B", "A,Value,B,Value", ",A,,B", "A,,B,\nTime,Value,Time,Value"]
)
def test_a_time_beside_each_tag(read, header):
    found = read(f"{header}\n{T1},1,{T2},2\n{T3},3,,\n")
    assert found.columns == {"A": [(T1 + ":00", 1), (T3 + ":00", 3)], "B": [(T2 + ":00", 2)]}
    assert found.broken_lines == []


def test_a_date_of_something_else_is_not_taken_for_a_tag_s_time(read):
    text = f"Time,Flow,Calibration date,Temp\n{T1},1,2023-05-01,2\n"
    with pytest.raises(InputError, match="time_column"):
        read(text)
    assert read(text, time_column=("time",)).times("Temp") == [T1 + ":00"]


@pytest.mark.parametrize(
    "text",
    [
        f"time,tag,value\n{T1},A,1\n{T2},A,3\n{T1},B,2\n",
        f"Value,Tag Name,Timestamp\n1,A,{T1}\n2,B,{T1}\n3,a ,{T2}\n",
        f"id,Zeit,Messstelle,Wert\n1,{T1},A,1\n2,{T1},B,2\n3,{T2},A,3\n",
        f"when,what,how much\n{T1},A,1\n{T1},B,2\n{T2},A,3\n",
        f"entity_id,state,last_changed\nA,1,{T1}\nA,3,{T2}\nB,2,{T3}\n",
        f"time,site,tag,value\n{T1},North,A,1\n{T1},North,B,2\n{T2},North,A,3\n",
        f"A,{T1},1\nA,{T2},3\nB,{T3},2\n",
    ],
)
def test_long_layouts(read, text):
    assert read(text).values == {"A": [1, 3], "B": [2]}


def test_tags_that_look_like_months(read):
    assert read(f"time,tag,value\n{T1},OUT_01,1\n{T1},OUT_02,2\n").values == {"OUT_01": [1], "OUT_02": [2]}


def test_several_values_for_each_tag(read):
    found = read(f"time,meter,flow,heat\n{T1},A,1,2\n{T1},B,3,4\n")
    assert found.values == {"A flow": [1], "B flow": [3], "A heat": [2], "B heat": [4]}


def test_tags_hidden_below_the_first_rows_are_not_mixed(read):
    rows = [f"2024-01-15 {m // 60:02}:{m % 60:02},{line},{m}\n" for line in ("North", "South") for m in range(500)]
    text = "time,line,power\n" + "".join(rows)
    with pytest.raises(InputError, match='tag_column: "line"'):
        read(text)
    assert read(text, tag_column="line").values == {"North": list(range(500)), "South": list(range(500))}


def test_tags_that_take_two_columns_to_name_are_not_mixed(read):
    rows = [f"{time},{site},{tag},1\n" for time in (T1, T2) for site in ("North", "South") for tag in ("A", "B")]
    assert set(read("time,site,tag,value\n" + "".join(rows)).columns) == {"North A", "North B", "South A", "South B"}


@pytest.mark.parametrize(
    ("good", "bad", "status"),
    [("Good", "Bad", "Bad"), ("192", "24", "quality 24"), ("", "E", "E"), ("OK", "Not good", "Not good")],
)
def test_a_status_column(read, good, bad, status):
    found = read(f"time,tag,value,quality\n{T1},A,1,{good}\n{T2},A,2,{bad}\n{T3},A,,{bad}\n")
    assert found.values == {"A": [1, status, status]}


def test_codes_that_systems_disagree_on_are_refused_until_stated(read):
    text = f"time,tag,value,quality\n{T1},A,1,0\n{T2},A,2,1\n"
    with pytest.raises(InputError, match="good_status"):
        read(text)
    assert read(text, good_status=("0",)).values == {"A": [1, "quality 1"]}
    assert read(text, status_column="").values == {"A": [1, 2]}


def test_quality_beside_a_tag_in_a_wide_table(read):
    found = read(f"time,A,A quality,Pump,Pump status\n{T1},1,Good,5,0\n{T2},2,Bad,6,1\n")
    assert found.values == {"A": [1, "Bad"], "Pump": [5, 6], "Pump status": [0, 1]}


def test_a_machine_s_state_is_no_quality(read):
    assert read(f"time,Pump,State\n{T1},1,Running\n{T2},2,Fault\n{T3},3,Stopped\n").values["Pump"] == [1, 2, 3]


def test_a_unit_column(read):
    text = f"time,tag,value,unit\n{T1},A,1,kW\n{T1},B,2,°C\n"
    assert read(text).summary.units == {"A": "kW", "B": "°C"}
    with pytest.raises(InputError, match=r'csv:4: "A" is in MW here and in kW'):
        read(f"{text}{T2},A,1,MW\n")


def test_a_misspelt_column_gets_a_suggestion(read):
    with pytest.raises(InputError, match=r'`time_column`: no column is named "Tim"\. Did you mean "Time"'):
        read(f"Time;Flow;Temp\n{DATA}", time_column=("Tim",))
