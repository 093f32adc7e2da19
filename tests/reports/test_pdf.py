"""The PDF as PDFium, Chrome's viewer, reads it back."""

import re
import subprocess
import sys
from itertools import combinations

import pypdfium2 as pdfium
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatledger.reports.document.blocks import (
    Charts,
    Column,
    Document,
    Fact,
    Facts,
    Folded,
    Heading,
    Items,
    Paragraph,
    Section,
    Signatures,
    Table,
    Text,
)
from heatledger.reports.document.drawing import Axis, Chart, Marks
from heatledger.reports.palette import BLUE, VERMILION
from heatledger.reports.pdf import render_pdf

NAME = "=1+1 <b>Água & Co</b>"
A4 = (595.28, 841.89)  # points: 210 by 297 mm
TEN = Axis(0, 10, [(0, "0"), (10, "10")], grid=True)


def document(*blocks, title="Mill"):
    return Document("pt", "Heat ledger", title, "March 2024", [], [Section("a", "First", blocks)], ["The footer"])


def read(*blocks, **named):
    return pdfium.PdfDocument(render_pdf(document(*blocks, **named)))


def texts(pdf):
    return [" ".join(page.get_textpage().get_text_range().replace("\u202f", "_").split()) for page in pdf]


def assert_tidy(pdf):
    """All text is within the margins, and none is printed over other text."""
    for page in pdf:
        boxes = [each.get_bounds() for each in page.get_objects([pdfium.raw.FPDF_PAGEOBJ_TEXT])]
        assert all(box[0] > 44 and box[2] < A4[0] - 44 and box[1] > 20 for box in boxes)
        for one, other in combinations(boxes, 2):
            across, down = (min(one[n + 2], other[n + 2]) - max(one[n], other[n]) for n in (0, 1))
            assert across < 1 or down < 1


def test_users_text_stays_text_in_every_place():
    chart = Chart(NAME, "", TEN, TEN, [Marks("text", BLUE, [5], [5], texts=[NAME])])
    blocks = [Heading(NAME), Paragraph([NAME]), Items([[NAME]]), Table([Column("a")], [[NAME]]), Charts([chart])]
    pdf = read(*blocks, Signatures([NAME]), title=NAME)
    assert texts(pdf)[0].count(NAME) == 8
    assert pdf.get_metadata_value("Title") == f"{NAME} · March 2024"
    assert [(mark.level, mark.get_title()) for mark in pdf.get_toc()] == [(0, "First"), (1, NAME)]
    assert pdf[0].get_size() == pytest.approx(A4, abs=0.01)


def test_scripts_and_signs_are_embedded_and_a_missing_character_is_spelled_out():
    words = "Łódź Ελλάδα Київ CO₂ m² −3 ±4 ◆ (a\\b) 1\u202f234"
    pdf = read(Paragraph([words, " A\u0301gua 熱 \U0001f525 \x07"]))
    assert words.replace("\u202f", "_") + " Água [U+71B1] [U+1F525] [U+0007]" in texts(pdf)[0]
    fonts = [pdfium.raw.FPDFTextObj_GetFont(each) for each in pdf[0].get_objects([pdfium.raw.FPDF_PAGEOBJ_TEXT])]
    assert {pdfium.raw.FPDFFont_GetIsEmbedded(font) for font in fonts} == {1}


def test_a_long_table_repeats_its_header_under_the_running_header():
    pdf = read(Table([Column("Tag"), Column("Heat", "MWh")], [[f"T{n}", f"{n}.5"] for n in range(150)], totals=1))
    pages = texts(pdf)
    assert len(pages) > 2
    for number, page in enumerate(pages, 1):
        assert all(part in page for part in ("Mill", "March 2024", f"{number} / {len(pages)}", "Tag", "Heat", "MWh"))
    assert re.findall(r"T(\d+) (\d+)\.5", " ".join(pages)) == [(str(n), str(n)) for n in range(150)]


def test_a_wide_table_goes_on_in_parts_that_each_name_the_rows():
    numbers = [f"−{n}\u202f234\u202f567.89" for n in range(100, 140)]
    pdf = read(Table([Column("Month"), *(Column(f"Exchanger {n}") for n in range(40))], [["January", *numbers]]))
    [page] = texts(pdf)
    assert re.findall(r"−\S+", page) == [number.replace("\u202f", "_") for number in numbers]
    assert page.count("January") == page.count("Month") > 3
    assert_tidy(pdf)


def test_a_row_taller_than_a_page_loses_no_word():
    pdf = read(Table([Column("a"), Column("b", words=True)], [["x", " ".join(f"w{n}x" for n in range(3000))]]))
    assert re.findall(r"w(\d+)x", " ".join(texts(pdf))) == [str(n) for n in range(3000)]


def test_no_heading_is_left_at_the_foot_of_a_page():
    table, pages = Table([Column("Name")], [[f"row{n}"] for n in range(70)]), set()
    for count in range(25, 42):
        pdf = read(*[Paragraph(["filler"])] * count, Heading("Outer"), Heading("Inner", 2), table)
        [(number, page)] = [(number, page) for number, page in enumerate(texts(pdf)) if "Outer Inner" in page]
        assert "Outer Inner Name row0 row1" in page
        assert list(pdf.get_toc())[1].get_dest().get_index() == number
        pages.add(number)
    assert pages == {0, 1}


def test_a_chart_parts_from_its_table_rather_than_leave_half_a_page_empty():
    table = Table([Column("Month")], [[f"row{n}"] for n in range(13)])
    blocks = [Heading("Heater"), Charts([Chart("Bars", "MWh", TEN, TEN, [])]), table]
    first, second = texts(read(*[Paragraph(["filler"])] * 16, *blocks))
    assert "Bars" in first
    assert all(words in second for words in ("First: Heater · March 2024", "row0", "row12"))


def test_a_doubt_is_explained_on_each_page_that_marks_it():
    rows = [[f"T{n}", Text("7", "±2", "Half was measured." if n in (0, 1, 119) else "")] for n in range(120)]
    pages = texts(read(Table([Column("Tag"), Column("Heat")], rows)))
    assert [page.count("◆a Half was measured.") for page in pages] == [1, 0, 1]
    assert "T0 7 ◆a ±2" in pages[0]


def test_folded_detail_is_shown_only_if_printed():
    [page] = texts(read(Folded("Shown", [Paragraph(["this"])]), Folded("Hidden", [Paragraph(["that"])], printed=False)))
    assert "First Shown this The footer" in page


def test_a_chart_is_drawn_to_scale_as_vectors_and_cut_off_at_its_axes():
    bars = [Marks("box", BLUE, [0], [0], [5], [2.5]), Marks("box", VERMILION, [5], [0], [10], [30])]
    page = read(Charts([Chart("Bars", "MWh", TEN, TEN, bars)]))[0]
    assert not list(page.get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE]))
    pixels = page.render(2, rev_byteorder=True).to_numpy()[:, :, :3]
    low, high = ((pixels == tuple(bytes.fromhex(colour[1:]))).all(axis=2) for colour in (BLUE, VERMILION))
    rows = [(shown.sum(axis=1) > 400).sum() for shown in (low, high)]
    assert rows[0] / rows[1] == pytest.approx(0.25, abs=0.02)


def test_a_chart_of_many_rows_and_crowded_labels_keeps_them_all_legible():
    tags = Axis(300, 0, [(n + 0.5, f"tag{n}") for n in range(300)])
    months = Axis(0, 40, [(n + 0.5, f"September{n}") for n in range(40)])
    pdf = read(Charts([Chart("Coverage", "", months, tags, [], height=300 * 14, wide=True)]))
    assert re.findall(r"tag(\d+)", " ".join(texts(pdf))) == [str(n) for n in range(300)]
    assert all("September39" in page for page in texts(pdf))
    assert_tidy(pdf)


names = st.lists(st.text("WiЖ_", min_size=1, max_size=120), min_size=1, max_size=4).map(" ".join)


@settings(derandomize=True, max_examples=20, deadline=None)
@given(names, st.lists(st.integers(10**3, 10**13), min_size=1, max_size=9))
def test_no_name_runs_off_the_page_and_no_number_is_broken(name, values):
    numbers = [f"−{value:,}.5".replace(",", "\u202f") for value in values]
    cells = [Text(number, "± 1", "Doubtful") for number in numbers]
    pdf = read(
        Paragraph([run for cell in cells for run in (f"{name} ", cell, " ")]),
        Facts([Fact(name, cell, [[name]]) for cell in cells]),
        Table([Column(name), *(Column(name, "MWh") for _ in cells)], [[name, *cells]]),
        Charts([Chart(name, "", TEN, Axis(0, 1, [(0.5, name)]), [Marks("line", BLUE, [1], [1], legend=name)])] * 2),
        title=name,
    )
    assert_tidy(pdf)
    found = re.findall(r"−[\d_,.]*", " ".join(texts(pdf)))
    assert sorted(found) == sorted(number.replace("\u202f", "_") for number in numbers * 3)


def test_the_same_document_gives_the_same_bytes_in_another_process():
    script = (
        "import sys; from heatledger.reports.document.blocks import *; from heatledger.reports.pdf import render_pdf; "
        "sys.stdout.buffer.write(render_pdf(eval(sys.argv[1])))"
    )
    same = document(Paragraph([Text("Água", doubt="Ж"), Text("2", doubt="b")]))
    read(Paragraph(["ξ, which another report used before"]))
    other = subprocess.run([sys.executable, "-c", script, ascii(same)], capture_output=True, check=True)
    assert other.stdout == render_pdf(same)
