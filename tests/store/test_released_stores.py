"""A store that format 1's release wrote opens whole. released/format-1.zip has one, without its reports and database.

It is a simulated boiler that makes 9 MWh a day from 10, and 8 from 15 February on. Oil is 2 MWh a day, with ten days
of January excluded.
"""

import re
import shutil
from pathlib import Path

import pytest

import heatledger


@pytest.fixture
def plant(tmp_path):
    shutil.unpack_archive(Path(__file__).parent / "released" / "format-1.zip", tmp_path)
    return tmp_path / "plant.yaml"


def report_text(plant, folder):
    index = heatledger.report(plant, language="pt", output=plant.parent / folder)
    pages = index.read_text("utf-8") + index.with_name("2024-02.html").read_text("utf-8")
    text = re.sub(r"<(script|style).*?</\1>", "", pages, flags=re.DOTALL)
    return " ".join(re.sub(r"<[^>]+>", " ", text).split())


def test_it_reports_in_portuguese_with_its_totals_to_date_and_says_the_same_after_a_run(plant):
    assert heatledger.verify(plant) == []
    before, values = report_text(plant, "before"), heatledger.figures(plant)
    summary = heatledger.run(plant, direct=True)
    assert (summary.loaded, heatledger.verify(plant)) == ((), [])
    assert heatledger.figures(plant).equals(values)
    for text in (before, report_text(plant, "after")):
        assert "b1.efficiency é de 80,0 %, 10,0 pontos abaixo do seu valor normal de 90,0 %, desde 15/02/2024." in text
        assert "Exclusão de oil de 10/01/2024 a 19/01/2024: Meter away" in text
        # 600 MWh of gas and 100 of oil against 800, as a share of the actual
        assert re.search(r"600\D.{,20}100\D.{,20}700\D.{,20}800\D.{,20}−100\D.{,20}−14,3", text)
    to_date = "select value from to_date where period = '2024-02-01' and name = 'fuel.percent'"
    assert heatledger.sql(plant, to_date).value.tolist() == [pytest.approx(-100 / 7)]
