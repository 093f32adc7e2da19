import re
from ast import BinOp, JoinedStr
from datetime import date

import pytest

import heatledger
from heatledger.core import tables
from heatledger.core.messages import Message
from heatledger.core.periods import Month
from heatledger.core.presentation import Presentation
from heatledger.notifications.notice import about_alert, about_month, as_test
from heatledger.plant.load import load_plant
from heatledger.reports.language.catalogue import load_language
from heatledger.reports.language.words import Words
from heatledger.reports.ledger.report_data import ReportData
from heatledger.store.parquet import PublishedTables
from tests.reports.literals import arguments, said

PT, US = Words(Presentation("pt")), Words(Presentation("en", "US"))
STORED = {
    tables.ALERTS: ("message", "cause"),
    tables.CHECKS: ("kind", "message"),
    tables.FORECASTS: ("fouling_limit", "remark"),
    tables.CLEAN_REFERENCES: ("basis",),
    tables.BASELINES: ("doubts",),
    tables.RUNS: ("cause",),
    tables.NOTES: ("message",),
    tables.QUALITY: ("reason", "effect"),
}


def plain(text):
    return text.replace("\N{NARROW NO-BREAK SPACE}", " ")


def test_portuguese_has_every_phrase_and_no_other():
    language, literals = load_language("pt"), said()
    translated = {*language.sentences, *language.plurals}
    phrases = {english if isinstance(english, str) else english[0]: file for english, file in literals.items()}
    assert {english: file for english, file in phrases.items() if english not in translated} == {}, "make catalogues"
    assert translated - phrases.keys() == set()


def test_no_sentence_is_put_together_before_it_is_translated():
    built = [
        (file, node.lineno) for file, nodes in arguments() for node in nodes if isinstance(node, JoinedStr | BinOp)
    ]
    assert built == []


def stored_texts(results):
    texts = [row[name] for table, columns in STORED.items() for row in results.rows(table) for name in columns]
    book = ReportData(results)
    texts += [text for figure in book.figures.values() for own in book.failed(figure).values() for text in own]
    sums = [figure.method for figure in book.figures.values() if set(figure.method.split(" + ")) <= set(book.figures)]
    return [
        text for text in (*texts, *(figure.method for figure in book.figures.values())) if text and text not in sums
    ]


def phrases_in(text):
    if not isinstance(text, Message):
        return [text]
    inner = [phrase for value in text.values.values() if isinstance(value, Message) for phrase in phrases_in(value)]
    return [text.id, *inner] if re.search(r"\w", re.sub(r"{\w+}", "", text.id)) else inner


def untranslated(results):
    """What is neither a message nor a single term of the catalogue, and what an older store's text would not give."""
    texts, known = stored_texts(results), load_language("pt").sentences
    missing = {phrase for text in texts for phrase in phrases_in(text) if phrase not in known}
    own = [text for text in texts if isinstance(text, Message) and text.id != "{formula}"]
    return sorted(missing | {text for text in own if PT.stored("".join(text)) != PT.stored(text)})


@pytest.mark.parametrize("example", ["brewery", "coatings"])
def test_all_that_an_example_stores_translates(example_results, example):
    assert untranslated(example_results(example)) == []


def test_all_that_troubled_plants_store_translates(results, digester):
    assert untranslated(results) == untranslated(digester) == []


@pytest.mark.parametrize(
    ("english", "portuguese"),
    [
        ("Only 79.8% of the month was measured.", "Só foi medido 79,8 % do mês."),
        ("excluded: On the bench. Back 1.5 h later", "exclusão: On the bench. Back 1.5 h later"),
        ("approach too small at hx", "diferença de temperaturas demasiado pequena em hx"),
        ("loaded a 1.5.csv; the plant file changed", "carregamento de a 1.5.csv; o ficheiro da instalação mudou"),
        (
            "Perm. 1.5 {x}.cleanliness was 77.5 %, 2.5 points below its limit of 80.0 %, from 2023-05-02 to "
            "2023-06-15. It cost about 1273 EUR a day. It built up slowly, which suggests fouling.",
            "Perm. 1.5 {x}.cleanliness foi de 77,5 %, 2,5 pontos abaixo do seu limite de 80,0 %, de 02/05/2023 a "
            "15/06/2023. Custou cerca de 1 273 EUR por dia. Agravou-se lentamente, o que sugere sujamento.",
        ),
        (
            "The baseline b is a poor fit, so its savings are doubtful: R² is 0.50, below 0.75; x explains little "
            "(p = 0.40).",
            "A linha de base b ajusta-se mal, pelo que as poupanças são duvidosas: R² é 0,50, abaixo de 0,75; x "
            "explica pouco (p = 0,40).",
        ),
        (
            "a, b multiplied by 1.02 from 2024-01-01 10:00 to 2024-02-01: Recalibrated. Was 1.5 out",
            "Multiplicação de a, b por 1,02 de 01/01/2024 10:00 a 01/02/2024: Recalibrated. Was 1.5 out",
        ),
    ],
)
def test_stored_numbers_and_dates_are_written_anew_and_names_are_not(english, portuguese):
    assert plain(PT.stored(english)) == portuguese


@pytest.mark.parametrize(
    "text", ["gas.energy / 1.5", "Cleaning pays now. It is 1.5 degC.", "loaded a.csv; something new", "a. " * 500]
)
def test_text_that_is_not_wholly_known_is_left_wholly_alone(text):
    assert PT.stored(text) == US.stored(text) == text


@pytest.mark.parametrize(
    ("figure", "unit", "difference", "shown"),
    [
        ("t.mean", "degC", None, "113 °F, 9 °F above its limit of 104 °F"),
        ("hx.approach", "K", None, "81 °F, 9 °F above its limit of 72 °F"),
        ("rise", "degC", True, "81 °F, 9 °F above its limit of 72 °F"),
        ("supply", "degC", False, "113 °F, 9 °F above its limit of 104 °F"),
        ("unsure", "degC", None, "45 °C, 5 °C above its limit of 40 °C"),
        ("hx.heat", "MWh", None, "154 MMBtu, 17.1 MMBtu above its limit of 136 MMBtu"),
    ],
)
def test_an_alert_in_us_units_tells_temperatures_from_differences(figure, unit, difference, shown):
    message = f"{figure} is 45 {unit}, 5 {unit} above its limit of 40 {unit}, since 2024-01-02."
    assert US.stored(message, difference) == f"{figure} is {shown}, since 2 Jan 2024."


def test_a_fouling_limit_converts_and_loses_its_exponent():
    assert US.stored("5e-05 m2*K/W") == "0.000284 h·ft²·°F/Btu"


def test_notices_are_in_the_plants_language_and_units(tmp_path):
    name = "=1+1 <b>Água & Co</b> {0}"
    (tmp_path / "t.csv").write_text("time,t\n2024-01-01 00:00,40.5\n2024-01-01 01:00,40.5\n2024-01-01 02:00,40.5\n")
    (tmp_path / "plant.yaml").write_text(
        f"name: '{name}'\ntimezone: UTC\nlanguage: pt\nunits: US\nsources: [path: t.csv]\ntags: {{t: {{unit: degC}}}}",
        "utf-8",
    )
    results = PublishedTables(heatledger.run(tmp_path / "plant.yaml", direct=True).store)
    plant, day = load_plant(tmp_path / "plant.yaml"), date(2024, 1, 2)
    message = "t.mean is 45 degC, 5 degC above its limit of 40 degC, since 2024-01-02. Its cost is unknown."
    alert = {"rule": name, "figure": "t.mean", "opened": day, "since": day, "closed": None, "message": message}

    opened = about_alert(plant, "hook", "opened", alert)
    assert opened.subject == f"{name}: alerta {name}"
    assert opened.body == (
        f"O alerta {name} abriu em 02/01/2024.\n\n"
        "t.mean é de 113 °F, 9 °F acima do seu limite de 104 °F, desde 02/01/2024. O custo é desconhecido."
    )
    month = Month.at(1704153600 * 10**6, "UTC")
    assert "t.mean: 104,9 °F (" in about_month(plant, "hook", month, results, tmp_path).body
    assert f"avisos sobre {name} chegarão" in as_test(plant, "hook").body
