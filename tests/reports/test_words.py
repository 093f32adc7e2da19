from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatledger.config.units import parse_unit
from heatledger.core.errors import InputError
from heatledger.core.presentation import Presentation
from heatledger.reports.language import catalogue
from heatledger.reports.language.display_units import in_us_units
from heatledger.reports.language.words import Words

PT, US = Words(Presentation("pt")), Words(Presentation("en", "US"))


def test_portuguese_has_a_decimal_comma_and_the_day_first():
    assert PT.number(-1234.56, 1) == "−1\u202f234,6"
    assert PT.share(0.899) == "89,9\u202f%"
    assert PT.day_name(date(2024, 3, 5)) == "05/03/2024"
    assert PT.month_name(date(2024, 3, 1)) == "março de 2024"
    assert PT.listed(["a", "b", "c"]) == "a, b e c"
    assert PT.unit("toe per K*day").text == "tep por K·dia"


def test_months_that_follow_each_other_are_one_run():
    months = [date(2023, 12, 1), date(2024, 1, 1), date(2024, 3, 1)]
    assert US.month_runs(months) == "Dec 2023 to Jan 2024, Mar 2024"
    assert PT.month_runs(months) == "dez 2023 a jan 2024, mar 2024"


def test_a_name_in_a_field_stays_as_it_is():
    assert PT("alert {rule}", rule="{0} <b>1.5</b>") == "alerta {0} <b>1.5</b>"


# Factors from NIST Special Publication 811, appendix B.8; for scf, the ideal gas from 0 °C to 60 °F.
@pytest.mark.parametrize(
    ("stored", "text", "si_per_us"),
    [
        ("MWh", "MMBtu", 1055.056 / 3600),
        ("t", "klb", 0.4535924),
        ("m2", "ft²", 0.09290304),
        ("m3/h", "gal/min", 6.309020e-5 * 3600),
        ("Nm³", "scf", 0.02831685 * 273.15 / 288.7056),
        ("kW", "kBtu/h", 0.2930711),
        ("kW/K", "kBtu/(h·°F)", 0.2930711 * 1.8),
        ("W/m2/K", "Btu/(h·ft²·°F)", 5.678263),
        ("W/(m2 K)", "Btu/(h·ft²·°F)", 5.678263),
        ("m2*K/W", "h·ft²·°F/Btu", 0.1761102),
        ("kJ/kg/K", "Btu/(lb·°F)", 4.1868),
        ("kWh/t", "Btu/lb", 2.326 / 3.6),
        ("EUR/MWh", "EUR/MMBtu", 3600 / 1055.056),
        ("K*day", "°F·day", 1 / 1.8),
        ("MWh per degC", "MMBtu per °F", 1055.056 / 3600 * 1.8),
        ("barg", "psig", 0.06894757),
    ],
)
def test_us_units_have_their_published_factors(stored, text, si_per_us):
    unit = US.unit(stored)
    assert (unit.text, unit.convert(si_per_us)) == (text, pytest.approx(1, rel=1e-6))


def test_only_a_temperature_itself_takes_the_offset():
    assert US.unit("degC").convert(np.array([-40.0, 100.0])).tolist() == [-40, 212]
    assert US.unit("K").convert(373.15) == pytest.approx(212)
    assert US.unit("degC").convert_spread(10.0) == US.unit("degC", difference=True).convert(10.0) == 18
    assert US.unit("K", difference=True).convert(10.0) == 18
    assert US.unit("degC").convert(None) is None


@pytest.mark.parametrize("stored", ["EUR", "%", "toe", "", "degF", "MMBtu", "gpm", "no such unit", "W per m2/K"])
def test_a_unit_with_no_sure_us_form_stays(stored):
    assert (US.unit(stored).text, US.unit(stored).convert(7.0)) == (US.unit_name(stored), 7.0)


UNITS = st.sampled_from(["kWh", "GJ", "t", "kg", "m2", "m3", "Nm3", "hL", "K", "°C", "kW", "W", "h", "EUR", "toe"])


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(UNITS, min_size=1, max_size=2), st.lists(UNITS, max_size=2))
def test_a_value_under_its_shown_unit_is_the_same_quantity(above, below):
    stored = "/".join(["*".join(above), *below])
    shown = in_us_units(stored, False)
    assert parse_unit(shown.text).to_si(shown.convert(3.0)) == pytest.approx(parse_unit(stored).to_si(3.0), 1e-9, 0)


@pytest.fixture
def speak(tmp_path, monkeypatch):
    def speak(entries, language="de", header=""):
        head = f'msgid ""\nmsgstr "Language: {language}\\nContent-Type: text/plain; charset=utf-8\\n{header}"\n\n'
        (tmp_path / "xx.po").write_text(head + entries, "utf-8")
        return Words(Presentation("xx"))

    monkeypatch.setattr(catalogue, "LANGUAGES", tmp_path)
    yield speak
    catalogue.load_language.cache_clear()


def test_another_language_is_one_file_and_falls_back_to_english(speak):
    say = speak('msgid "alert {rule}"\nmsgstr "Alarm {rule}"\n\nmsgid "unknown"\nmsgstr ""\n')
    assert say("alert {rule}", rule="x") == "Alarm x"
    assert say("unknown") == "unknown"
    assert (say.number(1234567.5, 1), say.share(0.5)) == ("1\u202f234\u202f567,5", "50\u202f%")
    assert say.month_name(date(2024, 3, 1)) == "März 2024"
    assert say.stored("Only 79.8% of the month was measured.") == "Only 79,8\u202f% of the month was measured."


def test_a_language_may_have_more_plurals_than_english(speak):
    forms = "".join(f'msgstr[{n}] "{{n}} {word}"\n' for n, word in enumerate(["dzień", "dni", "dni (wiele)"]))
    rule = "nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);"
    say = speak(f'msgid "{{n}} day"\nmsgid_plural "{{n}} days"\n{forms}', "pl", f"Plural-Forms: {rule}\\n")
    assert [say.plural(n, "{n} day", "{n} days") for n in (1, 22, 12)] == ["1 dzień", "22 dni", "12 dni (wiele)"]


@pytest.mark.parametrize(
    ("entries", "language", "cause"),
    [
        ('msgid "alert {rule}"\nmsgstr "Alarm {regel}"', "de", "must have the same"),
        ('msgid "alert {rule}"\nmsgstr "Alarm {rule"', "de", "brace"),
        ("sentences: [a", "de", "cannot be read as a gettext catalogue"),
        ('msgid "{day} {short}"\nmsgstr "{tag}"', "de", "no field named"),
        ("", "", "needs a language"),
        ("", "zz", "needs a language"),
    ],
)
def test_a_mistake_in_a_language_file_is_named(speak, entries, language, cause):
    with pytest.raises(InputError, match=f"xx.po.*{cause}"):
        speak(entries, language)
