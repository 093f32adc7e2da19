"""What all kinds of study share, tried on a counterflow exchanger whose answers are worked by hand."""

import hashlib
import json
import subprocess
import sys
from pathlib import Path
from textwrap import dedent

import pytest

import heatledger
from heatledger import InputError
from heatledger.examples import copy_example, example_files, list_examples
from heatledger.studies.design.kind import kind_names

# Equal capacity rates of 4 kW/K and inlets 80 K apart: the heat is 320 kW × NTU / (1 + NTU).
EXCHANGER = """
study: exchanger
arrangement: counterflow
u: 1000 W/m2/K
hot: {flow: 1 kg/s, cp: 4 kJ/kg/K, inlet: 100 degC}
cold: {flow: 1 kg/s, cp: 4 kJ/kg/K, inlet: 20 degC}
"""


def command(*arguments):
    program = Path(sys.executable).with_name("heatledger")
    return subprocess.run([program, "study", *map(str, arguments)], capture_output=True, encoding="utf-8")


def test_any_unit_that_fits_gives_the_same_result(study):
    american = EXCHANGER.replace("100 degC", "212 °F").replace("1 kg/s", "7936.641 lb/h")
    assert study(american + "area: 43.05564 ft2")["heat"] == pytest.approx(160, rel=1e-6)


@pytest.mark.parametrize(
    "areas",
    [
        "[4 m2, 8 m2, 12 m2]",
        "[4 m2, 80000 cm2, 12 m2]",
        "{from: 4 m2, to: 12 m2, points: 3}",
        "{from: 4 m2, to: 130000 cm2, step: 40000 cm2}",
    ],
)
def test_a_list_or_range_gives_a_result_for_each_point(study, areas):
    assert study(f"{EXCHANGER}area: {areas}")["heat"] == pytest.approx([160, 320 * 2 / 3, 240])


def test_a_step_of_temperature_is_a_difference(study):
    result = study(EXCHANGER.replace("100 degC", "{from: 100 degC, to: 333.15 K, step: 36 degF}") + "ntu: 1")
    assert result["input.hot.inlet"] == pytest.approx([100, 80, 60])
    assert result["heat"] == pytest.approx([160, 120, 80])


def test_two_lists_are_crossed_unless_they_go_together(study):
    text = EXCHANGER.replace("100 degC", "[100 degC, 60 degC]") + "ntu: [1, 3]\n"
    assert study(text)["heat"] == pytest.approx([160, 240, 80, 120])
    assert study(text + "together: true")["heat"] == pytest.approx([160, 120])


def test_an_impossible_point_is_kept_with_its_cause_and_no_number(study):
    result = study(EXCHANGER.replace("20 degC}", "20 degC, outlet: [110 degC, 60 degC]}"))
    assert result["heat"] == [None, pytest.approx(160)]
    [refusal] = result.refusals
    assert refusal.startswith("At cold.outlet 110 degC: ")


@pytest.mark.parametrize(
    ("last", "message"),
    [
        ("area: [4 m2, 8 kg]", r":6: area: kg is mass, but this needs area"),
        ("area: {from: 1 m2, to: 2 m2, step: 1 mm2}", "at most 2000 points"),
        ("area: {from: 1 m2, to: 2 m2, step: 0 m2}", "step: cannot be 0"),
        ("area: {from: 1 m2, to: 2 m2, stp: 1 m2}", 'Did you mean "step"'),
        ("area: []", "area"),
        ("ntu: 1\nntu: 2", "already given on line 6"),
        ("area: {figure: hx.area, period: 2024}", "needs the key `plant`"),
        ("ntu: 1\ntitle: [a, b]", "title: expected a single value"),
    ],
)
def test_a_mistake_is_named_with_its_line(study, last, message):
    with pytest.raises(InputError, match=message):
        study(EXCHANGER + last)


@pytest.mark.parametrize(
    ("text", "message"), [("study: exchangr\n", 'Did you mean "exchanger"'), ("- 1\n", "starts with its kind")]
)
def test_a_file_of_no_known_kind_is_refused(study, text, message):
    with pytest.raises(InputError, match=message):
        study(text)


class TestLedgerInputs:
    @pytest.fixture
    def measured(self, ledger, csv_of):
        """January: 3.6 t/h at 100 °C. February: 7.2 t/h at 60 °C, for half of the month."""
        january = csv_of("2024-01-01", 60, flow=[3.6] * 745, hot=[100] * 745)
        february = csv_of("2024-02-10", 60, flow=[7.2] * 349, hot=[60] * 349)
        ran = ledger("tags: {flow: {unit: t/h}, hot: {unit: degC}}", january=january, february=february)

        def run(inlet, flow="1 kg/s", more=""):
            text = EXCHANGER.replace("100 degC", inlet).replace("1 kg/s", flow)
            (file := ran.file.with_name("study.yaml")).write_text(f"{text}ntu: 1\nplant: plant.yaml\n{more}")
            return heatledger.study(file)

        return run

    def test_a_figure_stands_for_a_value_and_says_where_it_came_from(self, measured):
        result = measured("{figure: hot.mean, period: 2024-01}")
        assert result["heat"] == pytest.approx(160)
        assert not result.warnings
        assert [given.origin for given in result.inputs if given.origin] == [
            "hot.mean in 2024-01 at plant, coverage 100 %"
        ]

    def test_months_are_swept_and_a_rate_is_over_the_measured_time(self, measured):
        result = measured(
            "{figure: hot.mean}", "{figure: flow.total, rate: true}", "period: {from: 2024-01, to: 2024-03}"
        )
        assert result["heat"] == [pytest.approx(160), pytest.approx(8 * 40 / 2), None]
        assert "no value of flow.total for 2024-03" in result.refusals[0]
        assert "At period 2024-02: hot.mean was measured for 50 % of 2024-02" in "".join(result.warnings)

    def test_a_wrong_figure_gets_a_guess(self, measured):
        with pytest.raises(InputError, match=r'Did you mean "hot\.mean"'):
            measured("{figure: hot.maen, period: 2024}")


def test_the_command_prints_a_table_or_json_and_writes_a_page(tmp_path):
    file, page = tmp_path / "a.yaml", tmp_path / "a.html"
    file.write_text(dedent(EXCHANGER) + "ntu: [1, 3]\ntitle: '=1+1 <b>Água & Co</b>'", "utf-8")
    assert json.loads(command(file, "--json").stdout)["heat"] == {"value": pytest.approx([160, 240]), "unit": "kW"}
    assert "240" in command(file, "--html", page).stdout
    html = page.read_text("utf-8")
    assert "=1+1 &lt;b&gt;Água &amp; Co&lt;/b&gt;" in html
    assert all(part in html for part in ("<h2>Inputs", "<h2>Method", "<h2>Results", "data:image/svg+xml"))


def test_an_impossible_design_ends_with_status_2(tmp_path):
    (file := tmp_path / "a.yaml").write_text(EXCHANGER.replace("20 degC}", "20 degC, outlet: 110 degC}"))
    done = command(file, "--json")
    assert (done.returncode, done.stdout) == (2, "")
    assert str(file) in done.stderr
    assert "Traceback" not in done.stderr


def test_every_kind_is_listed_and_has_a_starting_file():
    listed = command("--list").stdout
    for kind in kind_names():
        assert f"\n{kind} " in listed
        assert "study.yaml" in example_files(kind)


@pytest.mark.parametrize("name", [e.name for e in list_examples() if "study" in example_files(e.name).values()])
def test_a_copied_example_runs_with_every_input_in_use(tmp_path, name):
    copy_example(name, tmp_path)
    for file in (file for file, command in example_files(name).items() if command == "study"):
        result = heatledger.study(tmp_path / file, html=tmp_path / "page.html")
        assert not [warning for warning in result.warnings if "no effect" in warning]
        assert json.loads(json.dumps(result.to_dict(), allow_nan=False))


@pytest.mark.parametrize(("file", "title"), [("study.yaml", "economiser"), ("cooler.yaml", "cooler")])
def test_a_study_with_no_title_takes_a_name_that_tells_it_apart(tmp_path, file, title):
    (folder := tmp_path / "economiser").mkdir()
    (folder / file).write_text(EXCHANGER + "ntu: 1")
    assert heatledger.study(folder / file).title == title


def test_the_page_lists_a_sheets_rows_and_its_hash(tmp_path):
    sheet = b"name,power (kW),hours\n<Fan>,11,4000\n"
    (tmp_path / "motors.csv").write_bytes(sheet)
    (tmp_path / "a.yaml").write_text("study: inventory\nmotors: motors.csv\nmotor_load: [50 %, 70 %]")
    heatledger.study(tmp_path / "a.yaml", html=tmp_path / "a.html")
    html = (tmp_path / "a.html").read_text("utf-8")
    assert html.count(hashlib.sha256(sheet).hexdigest()) == 1
    assert html.count('<th>motors.csv:2</th><td class="words">name &lt;Fan&gt;; power 11 kW; hours 4000</td>') == 1


def test_a_remark_names_only_the_inputs_that_bring_it_about(study):
    cycle = "study: orc\nheat: 1 MW\ncondensation: 30 degC\npump_efficiency: 70 %\nturbine_efficiency: 80 %\n"
    [warning] = study(cycle + "fluid: [R245fa, Toluene]\nevaporation: [80 degC, 90 degC, 100 degC]").warnings
    assert warning.startswith("At fluid Toluene: Toluene condenses under vacuum")


LIQUIDS = {
    "orc": "fluid: R245fa\nevaporation: 100 degC\ncondensation: 30 degC\npump_efficiency: 70 %\n"
    "turbine_efficiency: 80 %\nsource: {fluid: water, flow: 1 kg/s, inlet: WATER}",
    "mixing": "reference: 15 degC\nstreams: {drain: {flow: 1 kg/s, temperature: WATER}}",
    "pipeline": "flow: 1 kg/s\npipes: {main: {length: 9 m, bore: 50 mm}}\ntemperature: WATER",
    "digester": "biogas: 9 Nm3/h\nmethane: 60 %\ntemperature: 35 degC\nfeed: {flow: 1 kg/s, temperature: WATER}",
}


@pytest.mark.parametrize("kind", LIQUIDS)
def test_no_kind_takes_steam_or_ice_for_liquid_water(study, kind):
    """Water at 150 °C boils below 4.76 bar, by the steam tables."""

    def run(*state):
        return study(
            f"study: {kind}\n" + LIQUIDS[kind].replace("WATER", ("\n" if kind == "pipeline" else ", ").join(state))
        )

    with pytest.raises(InputError, match=r"pressure: water at 150\.0 °C boils below 4\.76 bar"):
        run("150 degC", "pressure: 4 bar")
    with pytest.raises(InputError, match="freezes"):
        run("-10 degC")
    assert "boils below 4.76 bar" in "".join(run("150 degC").notes)
    assert "boils" not in "".join(run("150 degC", "pressure: 5 bar").notes)
