"""What the docs show must work."""

import re
import shutil
from pathlib import Path

import pytest

import heatledger

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/**/*.md"))]


def blocks(language):
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.DOTALL | re.MULTILINE)
    return [block for page in PAGES for block in pattern.findall(page.read_text("utf-8"))]


@pytest.mark.parametrize(
    "text", [block for block in blocks("yaml") if block.startswith("name:")], ids=lambda t: t[6:16]
)
def test_plant_file_loads(write_plant, text):
    assert heatledger.load_plant(write_plant(text)).figures


@pytest.mark.parametrize("text", [b for b in blocks("yaml") if b.startswith("study:")], ids=lambda t: t.split()[1])
def test_study_file_runs(tmp_path, text):
    (tmp_path / "study.yaml").write_text(text, "utf-8")
    assert heatledger.study(tmp_path / "study.yaml").to_dict()


def test_python_and_queries_run_on_the_brewery(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "configs/brewery", tmp_path / "configs/brewery")
    shutil.copytree(ROOT / "data/brewery", tmp_path / "data/brewery")
    monkeypatch.chdir(tmp_path / "configs")
    names = {}
    exec(next(block for block in blocks("python") if "load_plant" in block), names)
    assert names["table"].shape[0] == 11
    for query in blocks("sql"):
        assert len(heatledger.sql(names["plant"], query))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]+)#?([^)]*)\)", page.read_text("utf-8")):
        assert (page.parent / target).exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", (page.parent / target).read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w-]", "", heading.lower().replace(" ", "-")) for heading in headings]
