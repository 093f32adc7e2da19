"""What holds for every kind of asset, and that a new one needs a module and nothing else."""

import dataclasses
import re
import subprocess
import sys
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

import heatledger
from heatledger.assets import kinds
from heatledger.assets.base.asset import NOT_INTEGRATED, Asset

ROOT = Path(__file__).parents[2]
WITH_COMPRESSORS = """if True:
    import heatledger, heatledger.assets
    heatledger.assets.__path__.append("kinds")
    heatledger.run("plant.yaml", direct=True)
    print(heatledger.explain("plant.yaml", "c1.specific_energy", "2024-02"))"""


def test_the_worked_example_gives_figures_checks_an_alert_a_section_a_sheet_and_its_lineage(write_plant):
    [code] = re.findall(
        r"^```python\n(.*?)^```", (ROOT / "docs/architecture.md").read_text("utf-8"), re.DOTALL | re.MULTILINE
    )
    file = write_plant(
        "tags: {power: {unit: kWh, kind: amount}, air: {unit: Nm3, kind: amount}}\n"
        "compressors: {c1: {electricity: power, air: air}}"
    )
    days = [
        f"2024-{month:02}-{day:02},{kwh},1000"
        for month, last, kwh in ((1, 31, 100), (2, 29, 125))
        for day in range(1, last + 1)
    ]
    (file.parent / "data.csv").write_text("\n".join(["day,power,air", *days, ""]))
    (file.parent / "kinds").mkdir()
    (file.parent / "kinds" / "compressor.py").write_text(code, "utf-8")
    done = subprocess.run(
        [sys.executable, "-X", "utf8", "-c", WITH_COMPRESSORS], cwd=file.parent, capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0, done.stderr

    def rows(query):
        return heatledger.sql(file, query).to_numpy().tolist()

    assert rows("select value from monthly where name = 'c1.specific_energy' order by period") == [[0.1], [0.125]]
    assert rows("select rule, since::text, cost_per_day from alerts") == [
        ["c1.drop", "2024-02-01", pytest.approx(0.025)]
    ]
    assert rows("select count(*) from checks where subject = 'c1.electricity' and kind = 'range'") == [[2]]
    assert all(part in done.stdout for part in ("power.total", "air.total", "data.csv"))
    reports = file.with_suffix(".ledger") / "reports"
    assert '<section id="compressors">' in (reports / "2024-02.html").read_text("utf-8")
    assert "Compressors" in CalamineWorkbook.from_path(reports / "ledger.xlsx").sheet_names


@pytest.mark.parametrize("kind", kinds().values(), ids=lambda kind: kind.kind)
def test_a_kind_declares_figures_that_refer_to_each_other(kind):
    declared = kind.figure_kinds
    assert {each.digits_like for each in declared.values()} - {""} <= set(declared)
    assert set((kind.display.bars or ("",))[1:]) <= set(declared)
    assert kind.__dataclass_params__.frozen


def test_a_new_field_is_in_the_cache_key_unless_it_says_otherwise():
    @dataclasses.dataclass(frozen=True)
    class Tank(Asset):
        kind = "tank"
        volume: float = 1.0
        price: float = dataclasses.field(default=1.0, metadata=NOT_INTEGRATED)

        def integrate(self, month):
            pass

    assert Tank("t", volume=2).cache_key() != Tank("t").cache_key() == Tank("t", price=2).cache_key()


def test_no_code_outside_the_assets_asks_for_a_kind():
    """Reports may have views of their own for exchangers, pinch studies and tags."""
    names = "|".join(name for name in kinds() if name not in ("tag", "pinch"))
    asking = re.compile(rf'(section|kind)"?\]? (==|!=|in|not in) \(?"({names})"')
    package = Path(heatledger.__file__).parent
    outside = [file for file in package.rglob("*.py") if not file.is_relative_to(package / "assets")]
    found = [(file.name, match[0]) for file in outside for match in asking.finditer(file.read_text("utf-8"))]
    assert found == []
