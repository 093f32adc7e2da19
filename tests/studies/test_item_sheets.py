import pytest
import xlsxwriter

from heatledger import InputError
from heatledger.config.document import read_document
from heatledger.core.quantities import POWER
from heatledger.studies.design.inputs import Input, Reading
from heatledger.studies.design.outcome import Outcome
from heatledger.studies.design.sheets import read_items
from heatledger.studies.lists.header import Layout

LAYOUT = Layout({"count": "qty", "power": "potencia", "load": "", "cost": ""}, {"name": "", "sector": ""}, "sector")


@pytest.fixture
def read(tmp_path):
    def run(sheet, key="items.csv", encoding="utf-8"):
        if isinstance(sheet, str):
            (tmp_path / "items.csv").write_text(sheet, encoding)
        else:
            with xlsxwriter.Workbook(tmp_path / "items.xlsx") as book:
                for name, rows in sheet.items():
                    page = book.add_worksheet(name)
                    for at, row in enumerate(rows):
                        page.write_row(at, 0, row)
        file, outcome = tmp_path / "study.yaml", Outcome()
        file.write_text(f"items: {key}\n", "utf-8")
        return read_items(Input(read_document(file), "", Reading(file))["items"], LAYOUT, outcome), outcome

    return run


def watts(items):
    return [item["power"].value(POWER) for item in items]


def test_sheet_as_a_portuguese_spreadsheet_saves_it(read):
    sheet = "Motores 2010;;;\n\nName;Qty;Potência (kW);Cost\nHall;;;\n"
    sheet += "Fan;2;1,5;€ 1.200,50\nPump;1;750 W;80 €\nTotal;3;2,25;\n"
    items, outcome = read(sheet, encoding="cp1252")
    assert watts(items) == [1500, 750]
    assert [(item["sector"].text(), item["cost"].measure().si) for item in items] == [("Hall", 1200.5), ("Hall", 80)]
    assert any("line 7" in note for note in outcome.notes)


@pytest.mark.parametrize("total", ["Total,3,9", ",3,9", "Total of the hall,,9", "Hall total,,9"])
def test_total_is_no_item(read, total):
    assert watts(read(f"name,count,power [kW]\nTotal energy unit,1,4\nFan,2,5\n{total}\n")[0]) == [4000, 5000]


def test_unknown_column_warns_until_it_is_named_or_ignored(read):
    sheet = "name,count,Leistung (kW),Maker\nFan,1,4,Acme\n"
    assert [warning.split('"')[1] for warning in read(sheet)[1].warnings] == ["Leistung (kW)", "Maker"]
    items, outcome = read(sheet, "{file: items.csv, columns: {Leistung: power}, ignore: [Maker]}")
    assert (watts(items), outcome.warnings) == ([4000], [])


def test_workbook_with_a_row_of_units(read):
    book = {"Cover": [["Audit"]], "Motors": [["Name", "Power"], ["", "kW"], ["Fan", 1.125]]}
    assert watts(read(book, "items.xlsx")[0]) == [1125]


@pytest.mark.parametrize(
    ("sheet", "key", "message"),
    [
        ("name,power (kW)\nFan,big\n", "items.csv", r'items.csv:2: column "power \(kW\)": "big" is not a number'),
        ("name,Power\nFan,4\n", "items.csv", 'items.csv:2: column "Power": the number has no unit'),
        ("name,count,power (W)\nFan,1,\n", "items.csv", "items.csv:2: .* Fill in this cell"),
        ("name,power (each)\nFan,4\n", "items.csv", "items.csv:1: .* not a unit"),
        ("name,power,potencia\nFan,4,4\n", "items.csv", "both the power"),
        ("name,power (kW)\nFan,1,5\nPump,2\nMill,3\n", "items.csv", "items.csv:2: this row has more cells"),
        ("name,power (kW)\n", "items.csv", "no item below"),
        ("name,power (kW)\nFan,4\n", "{file: items.csv, ignore: [Maker]}", "study.yaml:1: .* no such column"),
        ("", "other.csv", "study.yaml:1: items: .* cannot be read"),
        ("", "[{name: Fan, powr: 1 kW}]", 'Did you mean "power"'),
        ("", "[]", "at least one item"),
        ({"A": [["name", "load (%)"], ["Fan", 0.8]]}, "items.xlsx", "shows 0.85 as 85 %"),
        ({name: [["name", "power"], ["Fan", 1]] for name in "AB"}, "items.xlsx", "each hold a list"),
    ],
)
def test_mistake_names_its_place(read, sheet, key, message):
    with pytest.raises(InputError, match=message):
        watts(read(sheet, key)[0])
