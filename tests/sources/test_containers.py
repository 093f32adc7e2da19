"""Workbooks, Parquet and archives."""

import gzip
import io
import zipfile
from datetime import UTC, date, datetime, time

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlsxwriter
import xlwt
from odf import opendocument, table, text

from heatledger.core.errors import InputError
from heatledger.sources.containers import archives

JAN, FEB = datetime(2024, 1, 1), datetime(2024, 2, 1)


def xlsx(sheets, top=0, left=0, merge=()):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True, "default_date_format": "dd/mm/yyyy hh:mm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for cells in merge:
                sheet.merge_range(cells, "")
            for at, row in enumerate(rows, top):
                for index, cell in enumerate(row, left):
                    if cell == "#DIV/0!":
                        sheet.write_formula(at, index, "=1/0", None, cell)
                    elif cell is not None:
                        sheet.write(
                            at,
                            index,
                            cell,
                            book.add_format({"num_format": "hh:mm"}) if isinstance(cell, time) else None,
                        )
    return data.getvalue()


def xls(sheets):
    book, data, dated = xlwt.Workbook(), io.BytesIO(), xlwt.easyxf(num_format_str="dd/mm/yyyy")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for at, row in enumerate(rows):
            for index, cell in enumerate(row):
                sheet.write(at, index, cell, *[dated] * isinstance(cell, date))
    book.save(data)
    return data.getvalue()


def ods(sheets):
    book, data = opendocument.OpenDocumentSpreadsheet(), io.BytesIO()
    for name, rows in sheets.items():
        book.spreadsheet.addElement(sheet := table.Table(name=name))
        for row in rows:
            sheet.addElement(line := table.TableRow())
            for value in row:
                if isinstance(value, date):
                    cell = table.TableCell(valuetype="date", datevalue=value.isoformat())
                elif isinstance(value, str):
                    (cell := table.TableCell(valuetype="string")).addElement(text.P(text=value))
                else:
                    cell = table.TableCell(valuetype="float", value=value)
                line.addElement(cell)
    book.write(data)
    return data.getvalue()


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def parquet(**columns):
    data = io.BytesIO()
    pq.write_table(pa.table(columns), data)
    return data.getvalue()


def gas(*rows):
    return [["Date", "Gas"], *rows]


@pytest.mark.parametrize("write", [xlsx, xls, ods])
@pytest.mark.parametrize("options", [{}, {"decimal": ",", "dayfirst": False}])
def test_typed_cells_are_taken_as_they_are_beside_numbers_stored_as_text(read, write, options):
    rows = [["Boiler house"], ["Date", "Gas", "Oil"], [JAN, 1.234, "1.234"], [FEB, 1e-7, "2,5"], ["Total", 9, 9]]
    found = read(write({"Data": rows}), **options)
    assert found.values == {"Gas": [1.234, 1e-7], "Oil": [1234, 2.5]}
    assert found.times("Gas") == ["2024-01-01 00:00:00", "2024-02-01 00:00:00"]


def test_typed_numbers_do_not_settle_text(read):
    with pytest.raises(InputError, match=r'sheet "A", row 3: 1\.234 could be'):
        read(xlsx({"A": gas([JAN, 2.5], [FEB, "1.234"])}))


def test_a_table_away_from_the_corner_keeps_its_formula_errors(read):
    assert read(xlsx({"A": gas([JAN, 1], [FEB, "#DIV/0!"])}, top=4, left=27)).values == {"Gas": [1, "#DIV/0!"]}


def test_merged_headers_and_dates(read):
    rows = [["Date", "Time", "Boiler", None, "Dryer", None], [None, None, "In", "Out", "In", "Out"]]
    rows += [[JAN, time(8), 1, 2, 3, 4], [None, time(16), 5, 6, 7, 8]]
    found = read(xlsx({"A": rows}, merge=["A1:A2", "B1:B2", "C1:D1", "E1:F1", "A3:A4"]))
    assert found.values == {"Boiler In": [1, 5], "Boiler Out": [2, 6], "Dryer In": [3, 7], "Dryer Out": [4, 8]}
    assert found.times("Dryer Out") == ["2024-01-01 08:00:00", "2024-01-01 16:00:00"]


def test_a_sheet_a_month_is_joined_without_notes_and_summary(read):
    sheets = {"Notes": [["Read by", "Ana"], ["Meter changed", FEB]], "Jan": gas([JAN, 1]), "Fev 24": gas([FEB, 2])}
    found = read(xlsx(sheets | {"Resumo": gas([JAN, 3]), "Mar": gas()}))
    assert found.values == {"Gas": [1, 2]}
    assert '"Notes"' in found.notes and '"Resumo" (a summary)' in found.notes


def test_sheets_give_their_year_or_month(read):
    months = [["Month", "Gas"], ["Jan", 1], ["Feb", 2]]
    assert read(xlsx({"2023": months, "2024": months})).times("Gas")[1:3] == [
        "2023-02-01 00:00:00",
        "2024-01-01 00:00:00",
    ]
    assert read(xlsx({"Março 2024": [["Dia", "Gas"], [1, 5.5], [2, 6.5]]})).times("Gas")[1] == "2024-03-02 00:00:00"


@pytest.mark.parametrize("second", [JAN, FEB])
def test_a_sheet_a_meter_is_never_merged(read, second):
    book = xlsx({"Boiler 1": gas([JAN, 1]), "Boiler 2": gas([second, 2])})
    assert read(book).values == {"Boiler 1 Gas": [1], "Boiler 2 Gas": [2]}
    assert read(book, sheet=("boiler 2",)).values == {"Gas": [2]}


@pytest.mark.parametrize(
    ("sheets", "cause"),
    [
        ({"Sheet1": gas([JAN, 1]), "Sheet2": gas([JAN, 2])}, "same period.*`sheet`"),
        ({"2023": gas([JAN, 1]), "Oil": gas(["01/02/2024", 2], ["01/03/2024", 2])}, 'sheet "Oil".*dayfirst.*`sheet`'),
        ({"Jan": [["Date", "Gas"], ["", "m3"], [JAN, 1]], "Feb": [["Date", "Gas"], ["", "kWh"], [FEB, 1]]}, "kWh"),
    ],
)
def test_sheets_in_doubt_are_refused(read, sheets, cause):
    with pytest.raises(InputError, match=cause):
        read(xlsx(sheets))


def test_typed_months_across_a_sheet(read):
    found = read(xlsx({"A": [["Meter", JAN, FEB], ["Gas", 1.5, 2.5], ["Oil", 3, 4]]}, top=2, left=1))
    assert found.values == {"Gas": [1.5, 2.5], "Oil": [3, 4]}


def test_wide_parquet_has_local_times_unless_they_carry_a_zone(read):
    values = {"a": [1.234, None], "b": pa.array([0.1, float("nan")], pa.float32())}
    found = read(parquet(time=[JAN, FEB], **values), timezone="Europe/Berlin")
    assert found.columns == {"a": [("2023-12-31 23:00:00", 1.234)], "b": [("2023-12-31 23:00:00", 0.1)]}
    zoned = pa.array([JAN.replace(tzinfo=UTC)], pa.timestamp("ns", "Asia/Tokyo"))
    assert read(parquet(when=zoned, a=[1.5]), timezone="Europe/Berlin", decimal=",").columns == {
        "a": [("2024-01-01 00:00:00", 1.5)]
    }


def test_long_parquet(read):
    tags = pa.array(["A", "B"]).dictionary_encode()
    found = read(parquet(tag=tags, value=[1, 2], quality=["Good", "Bad"], day=[JAN.date()] * 2))
    assert found.values == {"A": [1], "B": ["Bad"]}


@pytest.mark.parametrize("pack", [gzip.compress, lambda content: zipped({"../a": content, "__MACOSX/._a": "x"})])
def test_anything_may_be_packed(read, pack):
    for content in (b"Date,Gas\n2024-01-01,1\n", xlsx({"A": gas([JAN, 1])}), parquet(Date=[JAN], Gas=[1])):
        assert read(pack(content)).values == {"Gas": [1]}


def test_members_are_joined_or_told_apart(read):
    one, two = "Date,Gas\n2024-01-01,1\n", "Date,Gas\n2024-02-01,2\n"
    assert read(zipped({"trend1.csv": one, "trend2.csv": two, "readme.txt": "Hello"})).values == {"Gas": [1, 2]}
    found = read(zipped({"x/kiln1.csv": one, "x/kiln2.csv": two.replace("02-", "01-")}))
    assert found.values == {"kiln1 Gas": [1], "kiln2 Gas": [2]}


def test_a_refusal_names_the_member_and_not_its_copy(read):
    with pytest.raises(InputError, match=r"export\.csv: b\.csv, line 2: 01/02/2024") as refusal:
        read(zipped({"a.csv": "Date,Gas\n2024-01-01,1\n", "b.csv": "Date,Gas\n01/02/2024,1\n"}))
    assert "unpacked" not in str(refusal.value)


def test_unpacking_has_a_limit(read, monkeypatch):
    monkeypatch.setattr(archives, "MOST_BYTES", 1000)
    with pytest.raises(InputError, match="limit"):
        read(gzip.compress(b"Date,Gas\n" + b"2024-01-01,1\n" * 100))


def test_a_container_that_was_cut_short_is_refused(read):
    sheets = {"A": gas([JAN, 1])}
    for content in (xlsx(sheets), xls(sheets), parquet(Date=[JAN]), gzip.compress(b"Date,Gas\n2024-01-01,1\n")):
        with pytest.raises(InputError, match="damaged"):
            read(content[: len(content) // 2])


def test_a_number_in_a_sheets_name_is_a_year_only_if_its_readings_agree(read):
    found = read(xlsx({"Meter 2001": gas([JAN, 1]), "Meter 2002": gas([FEB, 2])}))
    assert found.values == {"Meter 2001 Gas": [1], "Meter 2002 Gas": [2]}


def test_a_sheet_with_each_line_of_a_text_file_in_one_cell(read):
    assert read(xlsx({"A": [["Date,Gas"], ["2024-01-15,1.5"]]})).values == {"Gas": [1.5]}
