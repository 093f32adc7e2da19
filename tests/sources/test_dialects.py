"""Each vendor's export, as it comes and as people pass it on."""

import csv
import io

import pytest
import xlsxwriter

from heatledger.core.errors import InputError

EXPORTS = {
    "wincc": (
        "VarName,TimeString,VarValue,Validity,Time_ms\nA,01/02/2024 9:00:00,61.5,1,45323375000\n"
        "B,01/02/2024 9:00:00,82.25,1,45323375000\nB,01/02/2024 10:30:00,0,0,45323437500\n"
        "$RT_OFF$,01/02/2024 12:00:00,0,2,45323500000\n$RT_COUNT$,6,,,\n",
        {"A": [61.5, "$RT_OFF$"], "B": [82.25, "Validity 0", "$RT_OFF$"]},
    ),
    "wonderware": (
        "DateTime,TagName,Value,vValue,Quality,QualityDetail,OPCQuality\n"
        "2024-02-01 09:00:00.0000000,A,7.5,7.5,133,192,192\n2024-02-01 09:01:00.0000000,A,NULL,NULL,1,24,0\n"
        "2024-02-01 09:02:00.0000000,A,3,3,0,64,64\n2024-02-01 09:03:00.0000000,A,7.75,7.75,0,192,192\n",
        {"A": [7.5, "Quality 1", "OPCQuality 64", 7.75]},
    ),
    "aspen": (
        "NAME,IP_TREND_TIME,IP_TREND_VALUE,IP_TREND_QLEVEL\nA,01-FEB-24 09:00:00.0,1.5,Good\n"
        "A,01-FEB-24 09:05:00.0,0,Bad\nA,01-FEB-24 09:09:00.0,2.5,Suspect\n",
        {"A": [1.5, "Bad", "Suspect"]},
    ),
    "ignition": (
        "tagpath,intvalue,floatvalue,stringvalue,datevalue,dataintegrity,t_stamp\nA,,41.5,,,192,1706778000000\n"
        "B,1200,NULL,,,192,1706778000000\nA,,0,,,0,1706778060000\n",
        {"A": [41.5, "dataintegrity 0"], "B": [1200]},
    ),
    "factorytalk": (
        "Date,Time,Millitm,Tagname,Value,Status,Marker\n2024-02-01,09:00:00,0,A,247,,B\n"
        "2024-02-01,09:01:00,0,A,0,E,\n2024-02-01,09:02:00,0,A,249.5,,E\n2024-02-01,09:03:00,0,A,249.5,S,\n",
        {"A": [247, "E", 249.5, "S"]},
    ),
    "pi": (
        "Tag,Timestamp,Value,Good,Questionable,Substituted\nA,2024-02-01 09:00,1.5,True,False,False\n"
        "A,2024-02-01 09:01,Shutdown,False,False,False\nA,2024-02-01 09:02,9.5,True,True,False\n",
        {"A": [1.5, "Shutdown", "Questionable True"]},
    ),
    "toa5": (
        "TIMESTAMP,RECORD,A\nTS,RN,Deg C\n,,Smp\n2024-02-01 09:00:00,0,36.8\n2024-02-01 10:00:00,1,NAN\n",
        {"A": [36.8, "NAN"]},
    ),
}


def as_workbook(rows):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"strings_to_numbers": True, "in_memory": True}) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate(rows):
            sheet.write_row(at, 0, row)
    return data.getvalue()


HABITS = {
    "as it comes": lambda rows: "".join(",".join(row) + "\n" for row in rows),
    "reversed": lambda rows: "".join("\t".join(row[::-1]) + "\n" for row in rows),
    "german": lambda rows: "".join(";".join(row).replace(".", ",") + "\r\n" for row in rows).encode("utf-16"),
    "capitals": lambda rows: "".join(",".join(row) + "\n" for row in [map(str.upper, rows[0]), *rows[1:]]),
    "workbook": as_workbook,
}


@pytest.mark.parametrize("habit", HABITS)
@pytest.mark.parametrize("vendor", EXPORTS)
def test_an_export_needs_no_hints(read, vendor, habit):
    text, expected = EXPORTS[vendor]
    found = read(HABITS[habit](list(csv.reader(io.StringIO(text)))))
    assert (
        repr(found.values).lower()
        == repr({k: [v if isinstance(v, str) else float(v) for v in vs] for k, vs in expected.items()}).lower()
    )
    assert found.times("A")[0] == "2024-02-01 09:00:00"
    assert (found.summary.detected["dialect"], found.broken_lines) == (vendor, [])


def test_wincc_count_of_days_tells_month_from_day_beyond_the_first_rows(read):
    rows = "A;01/01/2024 9:00:00;1;1;45292375000\n" * 500 + "A;01/02/2024 9:00:00;1;1;45293375000\n"
    assert read("VarName;TimeString;VarValue;Validity;Time_ms\n" + rows).times("A")[-1] == "2024-01-02 09:00:00"


def test_wincc_count_of_days_serves_alone(read):
    assert read("VarName;VarValue;Time_ms\nA;1,5;45306333333,3\n").times("A") == ["2024-01-15 08:00:00"]


def test_an_outage_does_not_replace_a_reading_with_its_stamp(read):
    found = read("VarName;TimeString;VarValue;Validity\nA;15.01.2024 9:00:00;1;1\n$RT_DIS$;15.01.2024 9:00:00;0;2\n")
    assert found.columns == {"A": [("2024-01-15 09:00:00", 1), ("2024-01-15 09:00:00.000001", "$RT_DIS$")]}


def test_wonderware_quality_alone_is_good_at_zero_unless_opc_codes_follow(read):
    text = "DateTime,TagName,Value,Quality\n2024-01-15 08:00,A,1,0\n2024-01-15 08:01,A,2,1\n"
    assert read(text).values == {"A": [1, "Quality 1"]}
    assert read(text, good_status=("1",)).values == {"A": ["Quality 0", 2]}
    with pytest.raises(InputError, match="good_status"):
        read(text + "2024-01-15 08:01,A,2,0\n" * 500 + "2024-01-15 08:02,A,3,192\n")


def test_factorytalk_tables_have_numbered_tags_and_milliseconds(read):
    found = read("DateAndTime,Millitm,TagIndex,Val,Status,Marker\n2024-01-15 08:00:00,50,0,1.5, ,B\n")
    assert found.columns == {"0": [("2024-01-15 08:00:00.050000", 1.5)]}


def test_factorytalk_wide_logs_have_a_status_after_each_tag(read):
    text = ";Date,Time,Millitm,Marker,A,Sts_00,B,Sts_01\n01/15/2024,08:00:00,0,B,1,,0,U\n01/15/2024,08:01:00,0,,2,,3,\n"
    assert read(text).values == {"A": [1, 2], "B": ["U", 3]}


def test_toa5_gives_units_and_says_where_averages_are_stamped(read):
    found = read(
        '"TOA5","Site","CR1000","1","Std.32","CPU:a.CR1","5","Hourly"\n"TIMESTAMP","RECORD","Batt","Wind"\n'
        '"TS","RN","Volts","meters/second"\n"","","Min","Avg"\n"2024-01-15 08:00:00",0,12.5,3\n'
    )
    assert found.values == {"Batt": [12.5], "Wind": [3]}
    assert found.summary.units == {"Batt": "Volts", "Wind": "meters/second"}
    assert "stamp: end" in found.notes


@pytest.mark.parametrize("last", ["Resize to show all values,", "2024-01-15 09:00,Resize to show all values"])
def test_a_pi_export_that_was_cut_short_says_so(read, last):
    assert "cut short: line 3" in read(f"Time,A\n2024-01-15 08:00,1\n{last}\n").notes


def test_pi_count_of_values_is_no_reading(read):
    found = read("Time,A\nNumber of Values:,2\n2024-01-15 08:00,1\n2024-01-15 08:10,I/O Timeout\n")
    assert (found.values, found.broken_lines) == ({"A": [1, "I/O Timeout"]}, [])


def test_a_dialect_can_be_denied_or_demanded(read):
    text = "TIMESTAMP,RECORD,A\n2024-01-15 08:00,7,1\n"
    assert read(text, dialect="none").values == {"RECORD": [7], "A": [1]}
    with pytest.raises(InputError, match="`dialect`"):
        read(text, dialect="wincc")


def test_pi_compressed_data_has_its_names_over_the_times(read):
    found = read("A,,B,\nNumber of Values:,2,Number of Values:,1\n15-Jan-24 08:00,1.5,15-Jan-24 08:03,7\n")
    assert found.values == {"A": [1.5], "B": [7]}


def test_pi_status_is_zero_when_good(read):
    found = read("tag,time,value,status\nA,2024-01-15 08:00,1.5,0\nA,2024-01-15 08:01,,-307\n")
    assert found.values == {"A": [1.5, "status -307"]}
