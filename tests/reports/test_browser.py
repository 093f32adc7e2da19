import html
import re
import shutil

import pytest

from heatledger.core.presentation import Presentation
from heatledger.core.tables import DAILY, MONTHLY, YEARLY
from heatledger.reports.document.blocks import Charts, Document, Folded, Paragraph, Section, Signatures, Text
from heatledger.reports.document.drawing import Axis, Chart, Marks
from heatledger.reports.language.words import Words
from heatledger.reports.palette import BLUE
from heatledger.reports.site import write_reports
from heatledger.reports.web.page import SCRIPT, render_page

CHROMIUM = shutil.which("chromium")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="chromium is not on PATH")
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
TOOLTIP = "#vg-tooltip-element"
SOURCED = "[...document.querySelectorAll('[data-source]')].map((span) => [span.dataset.source, span.textContent])"
# Scrolls to each chart as a reader would, and gives the titles of those in which no mark is seen.
EMPTY_CHARTS = """async () => {
  document.querySelectorAll("details").forEach((details) => (details.open = true));
  const empty = [];
  for (const plot of document.querySelectorAll(".plot")) {
    if (!plot.querySelector("svg")) plot.scrollIntoView();
    for (let waits = 0; waits < 4000 && !plot.querySelector("svg g") && !plot.textContent; waits++) {
      await new Promise((resume) => setTimeout(resume, 5));
    }
    const frame = plot.getBoundingClientRect();
    const isSeen = (mark) => {
      const box = mark.getBoundingClientRect();
      return box.width + box.height > 0 && box.right > frame.left && box.left < frame.right
        && box.bottom > frame.top && box.top < frame.bottom;
    };
    if (![...plot.querySelectorAll(".role-mark > *")].some(isSeen) || /NaN|undefined/.test(plot.innerHTML)) {
      empty.push(plot.ariaLabel);
    }
  }
  return empty;
}"""
MMBTU_PER_MWH = 3.412142  # NIST SP 811: 1 Btu (IT) is 1055.056 J


@pytest.fixture(scope="module")
def browser():
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        yield browser
        browser.close()


@pytest.fixture
def complaints():
    """The test fails on any that are left."""
    found = []
    yield found
    assert found == []


@pytest.fixture
def visit(browser, complaints):
    """Opens a file on a phone with the network off."""
    page = browser.new_page(viewport={"width": 390, "height": 800}, offline=True, has_touch=True)
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", lambda error: complaints.append(str(error)))
    page.on(
        "request",
        lambda asked: asked.is_navigation_request() or asked.url.endswith(SCRIPT) or complaints.append(asked.url),
    )

    def go(path):
        page.goto(path.as_uri())
        return page

    yield go
    page.close()


@pytest.fixture
def show(visit, tmp_path):
    def go(*blocks):
        document = Document("en", "Heat ledger", "Plant", "2024", [], [Section("only", "Only", blocks)], [])
        (tmp_path / "page.html").write_text(render_page(document, Words(Presentation()), whole=True), "utf-8")
        return visit(tmp_path / "page.html")

    return go


def stored_figures(results):
    return {
        f"{row['name']}@{row['period'].isoformat()[:length]}": row
        for table, length in ((YEARLY, 4), (MONTHLY, 7), (DAILY, 10))
        for row in results[table].to_pylist()
    }


def assert_as_stored(shown, stored, mark=".", factor=1.0):
    """To the last digit shown. A whole number may end in zeros that its uncertainty asks for."""
    assert shown
    for source, text in shown:
        whole, decimals = re.match(rf"[^\d+−]*([+−]?\d[\d\s]*)(?:[{mark}](\d+))?", text).groups("")
        number = float(re.sub(r"\s", "", f"{whole}.{decimals}").replace("−", "-"))
        slack = 0.5001 * 10 ** -len(decimals)
        if not decimals and number % 10 == 0:
            slack = max(slack, (stored[source]["uncertainty"] or 0) * factor)
        assert number == pytest.approx(stored[source]["value"] * factor, abs=slack, rel=1e-6), (source, text)


def assert_sound(page):
    assert page.locator(".plot").count() > 0
    assert page.evaluate(EMPTY_CHARTS) == []
    assert page.evaluate(OVERFLOW) == 0


def chart(*layers, x=None, title="Chart"):
    return Chart(title, "MWh", x or Axis(0, 10, [(5, "five")]), Axis(0, 10), layers)


@pytest.mark.slow
def test_examples_index_and_months_are_sound_on_a_phone(visit, example, tmp_path):
    folder, stored = example.store / "reports", stored_figures(example)
    months = sorted(folder.glob("????-??.html"))
    for path in (months[0], months[-1], tmp_path / shutil.copy(folder / "index.html", tmp_path)):
        page = visit(path)
        assert_sound(page)
        assert_as_stored(page.evaluate(SOURCED), stored)
    page.locator(".mark-rect[class*=tipped] path").last.hover(force=True)
    assert re.search(r"\d", page.inner_text(TOOLTIP)) and page.is_visible(TOOLTIP)


def test_examples_every_page_has_the_stores_numbers_and_no_dead_link(example):
    folder, stored = example.store / "reports", stored_figures(example)
    for path in folder.glob("*.html"):
        body = path.read_text("utf-8").partition("</footer>")[0]
        shown = re.findall(r'data-source="(.*?)">(.*?)<', body)
        assert_as_stored([map(html.unescape, pair) for pair in shown], stored)
        for file, anchor in set(re.findall(r'<a [^>]*href="([^"#]*)#?([^"]*)"', body)):
            assert (folder / file).exists()
            assert file or f'id="{anchor}"' in body, (path.name, anchor)


def test_portuguese_in_us_units_converts_the_stores_numbers(visit, results, tmp_path):
    write_reports(results, tmp_path, Presentation("pt", "US"))
    page, stored = visit(tmp_path / "index.html"), stored_figures(results)
    assert_sound(page)
    assert page.get_attribute("html", "lang") == "pt"
    heats = [(source, text) for source, text in page.evaluate(SOURCED) if stored[source]["unit"] == "MWh"]
    assert_as_stored(heats, stored, ",", MMBTU_PER_MWH)


def test_odd_name_stays_text_in_the_page(visit, results, odd_name):
    page = visit(results.store / "reports" / "2024-02.html")
    assert page.inner_text("h1") == odd_name
    assert page.title().startswith(odd_name)
    assert_sound(page)
    assert page.locator("b", has_text=re.compile("^Água & Co$")).count() == 0


def test_odd_name_stays_text_in_a_chart_whose_tooltip_answers_a_finger(show, odd_name):
    name = f"{odd_name} '\"\\"
    box = Marks("box", BLUE, [1], [0], [9], [8], [name], legend=name)
    page = show(
        Charts([chart(box, Marks("text", BLUE, [5], [4], texts=[name]), x=Axis(0, 10, [(5, name)]), title=name)])
    )
    assert_sound(page)
    for place in ("figcaption b", ".legend", ".role-axis-label text", ".mark-text.role-mark text"):
        assert page.text_content(place) == name
    page.tap(".mark-rect path")
    assert page.inner_text(TOOLTIP) == name
    page.tap("h1")
    assert page.is_hidden(TOOLTIP)


def test_marks_lie_where_the_axes_put_them_even_if_one_runs_backwards(show):
    whole, part = Marks("box", BLUE, [0], [0], [10], [10]), Marks("box", BLUE, [1], [2], [4], [7])
    line = Marks("line", BLUE, [2, 8, 5], [1, 1, 9], texts=["first", "second", "third"])
    page = show(Charts([chart(whole, part, line, Marks("point", BLUE, [11], [5]), x=Axis(10, 0))]))
    assert_sound(page)
    frame, box = (path.bounding_box() for path in page.locator(".mark-rect path").all())
    across, down = frame["width"] / 10, frame["height"] / 10
    expected = {"x": frame["x"] + 6 * across, "y": frame["y"] + 3 * down, "width": 3 * across, "height": 5 * down}
    assert box == pytest.approx(expected, abs=0.5)
    assert page.locator(".mark-symbol path").count() == 3
    page.mouse.move(frame["x"] + 2 * across, frame["y"] + 9 * down)
    assert page.inner_text(TOOLTIP) == "second"


def test_a_tap_explains_a_marked_number(show):
    page = show(Paragraph([Text("12.5", doubt="low coverage (40 %)")]))
    page.tap(".marked")
    assert page.inner_text(TOOLTIP) == "low coverage (40 %)"


def test_charts_wait_for_the_reader_but_printing_draws_all_that_it_shows(show):
    charts = Charts([chart(Marks("point", BLUE, [5], [5]))])
    page = show(*[charts] * 12, Folded("shown", [charts]), Folded("not", [charts], printed=False), Signatures(["Name"]))
    page.wait_for_selector(".plot svg")
    assert page.locator(".plot svg").count() < 12
    assert page.is_hidden(".signatures")
    count = "document.querySelectorAll('.mark-symbol path').length"
    page.evaluate(f"addEventListener('afterprint', () => (window.printed = {count}), {{ capture: true }})")
    page.pdf()
    assert page.evaluate("window.printed") == 13
    assert page.locator("details[open]").count() == 0


def test_month_without_its_script_says_so_and_keeps_its_tables(visit, complaints, results, tmp_path):
    page = visit(tmp_path / shutil.copy(results.store / "reports/2024-01.html", tmp_path))
    assert f"{SCRIPT} must be in the same folder" in page.inner_text("main")
    assert page.locator("figure:visible").count() == 0 < page.locator("table:visible").count()
    assert "ERR_FILE_NOT_FOUND" in complaints.pop()


def test_ten_years_of_links_fold_away_but_for_the_pages_own(visit, tmp_path):
    years = [[Text(str(year), link="" if year == 2020 else f"{year}.html")] for year in range(2024, 2014, -1)]
    document = Document("en", "Heat ledger", "Plant", "2020", [*years, [Text("Workbook", link="ledger.xlsx")]], [], [])
    (tmp_path / "page.html").write_text(render_page(document, Words(Presentation())), "utf-8")
    page = visit(tmp_path / "page.html")
    assert page.locator("nav li:visible").all_inner_texts() == ["2020", "Workbook"]
    page.tap("nav summary")
    assert page.locator("nav li:visible").count() == 11
