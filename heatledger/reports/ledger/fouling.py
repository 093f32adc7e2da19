"""An exchanger's cleanings, clean reference, growth of fouling and forecast, in words and tables."""

from collections.abc import Iterator, Sequence
from datetime import date

from heatledger.core.messages import Amount
from heatledger.core.tables import CLEAN_REFERENCES, CLEANINGS, FORECASTS, FOULING_RUNS
from heatledger.core.tables.table import Row
from heatledger.reports.document.blocks import Block, Column, Fact, Facts, Heading, Paragraph, Run, Table, Text
from heatledger.reports.language.older_stores import as_message
from heatledger.reports.language.wording import month_after
from heatledger.reports.language.words import Words
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import aside, own_months

_FORECAST_DIGITS = 2  # it assumes that use goes on as lately, which is never known better than this


def cleanings_in(data: ReportData, name: str, months: Sequence[date]) -> list[Row]:
    return [row for row in data.rows_of(CLEANINGS, "exchanger", name) if row["day"].replace(day=1) in months]


def cleaning(say: Words, row: Row) -> str:
    day = say.day_name(row["day"])
    if row["source"] == "declared":
        sentences = [say("Cleaned on {day}, declared in the plant file.", day=day)]
    else:
        sentences = [say("Cleaned on {day}, found in the data.", day=day)]
    before, after = (None if row[side] is None else say.percent(row[side], 0) for side in ("before", "after"))
    if before and after:
        sentences.append(say("Cleanliness was {before} before and {after} after.", before=before, after=after))
    elif before:
        sentences.append(say("Cleanliness was {before} before.", before=before))
    elif after:
        sentences.append(say("Cleanliness was {after} after.", after=after))
    return " ".join(sentences)


def current_forecast(data: ReportData, scope: Scope, name: str) -> Row | None:
    """The store has the latest only, which a report of an earlier time must not show."""
    for row in data.rows_of(FORECASTS, "exchanger", name):
        month = row["as_of"].replace(day=1)
        is_latest = data.is_latest(scope.month)
        if month in own_months(scope) or (is_latest and month <= scope.month):
            return row
    return None


def limit_of(say: Words, written: str) -> tuple[str, float, str]:
    """Of a forecast's `fouling_limit`: the kind of figure that it bounds, its level as displayed, and its words."""
    [limit] = (value for value in as_message(written).values.values() if isinstance(value, Amount))
    if limit.unit == "%":
        return "cleanliness", limit.value, say("{share} clean", share=say.share(limit.value / 100))
    unit = say.unit(limit.unit)
    level = unit.convert(limit.value)
    digits = len(f"{level:.2e}".partition("e")[0].replace(".", "").rstrip("0"))  # no zeros that the user did not write
    return "fouling", level, f"{say.significant(level, digits)} {unit.text}"


def forecast(data: ReportData, row: Row) -> list[Block]:
    say = data.say
    as_of = say("Forecast as of {day}, if its fouling and its use go on as lately.", day=say.day_name(row["as_of"]))
    facts, words = list(_facts(data, row)), f"{as_of} {remark(data, row)}".strip()
    if facts and is_against_best_days(data, row["exchanger"]):
        return [Paragraph([words], "warning"), Facts(facts)]
    return [*([Facts(facts)] if facts else []), aside(words)]


def is_against_best_days(data: ReportData, name: str) -> bool:
    """A clean U with no flows cannot tell fouling from load, so the forecast has another reference than the figures."""
    rows = data.rows_of(CLEAN_REFERENCES, "exchanger", name)
    return any(row["basis"] == "stated" and row["exponent"] is None for row in rows)


def forecast_table(data: ReportData, rows: Sequence[Row]) -> list[Block]:
    say = data.say
    labels = say("Cleanliness, as fitted"), say("Heat lost a day"), say("Limit reached"), say("Best day to clean")
    columns = [Column(say("Exchanger"), words=True), Column(say("As of")), *map(Column, labels)]
    table: list[list[Run]] = []
    remarks: dict[str, list[str]] = {}
    for row in rows:
        doubt = _doubt(data, row)
        fitted = Text(say.percent(row["cleanliness"], 0), doubt=doubt)
        lost = Text(_lost_heat(say, row), _lost_cost(say, row), doubt)
        days = Text(say.day_name(row["limit_day"]), _range(say, row)), say.day_name(row["best_cleaning"])
        table.append([row["exchanger"], say.day_name(row["as_of"]), fitted, lost, *days])
        remarks.setdefault(remark(data, row), []).append(row["exchanger"])
    shown = None if any(row["best_cleaning"] for row in rows) else -1
    return [
        Heading(say("Forecast")),
        Table(columns[:shown], [cells[:shown] for cells in table]),
        aside(say("If fouling and use go on as lately.")),
        *(aside(f"{', '.join(names)}: {words}") for words, names in remarks.items() if words),
    ]


def remark(data: ReportData, row: Row) -> str:
    words = data.say.stored(row["remark"]).replace("`", "")
    if row["cleanliness"] is None or not is_against_best_days(data, row["exchanger"]):
        return words
    basis = data.say(
        "Its clean U has no flows, so this forecast is against its own best days and can look cleaner than its figures."
    )
    return f"{basis} {words}".strip()


def reference(data: ReportData, name: str) -> list[Paragraph]:
    return [aside(" ".join(_reference(data.say, row))) for row in data.rows_of(CLEAN_REFERENCES, "exchanger", name)]


def growth(data: ReportData, scope: Scope, name: str) -> list[Block]:
    """The runs that the charts span. One that went on later is left out, since its fit rests on later days."""
    say = data.say
    runs = data.rows_of(FOULING_RUNS, "exchanger", name)
    if not (runs := [run for run in runs if scope.charted[0] <= run["last"] < month_after(scope.month)]):
        return []
    unit = say.unit(runs[0]["unit"])

    def level(value: float | None) -> str:
        return say.significant(unit.convert(value), _FORECAST_DIGITS)

    columns = [Column(say("Cycle"), words=True), Column(say("Growth"), words=True), Column(say("Days fitted"))]
    labels = say("At its start"), say("A day, at first"), say("Scatter"), say("Levels off at")
    columns += [*(Column(label, unit.text) for label in labels), Column(say("Time constant"), say("days"))]
    rows = [
        [
            say("{first} to {last}", first=say.day_name(run["first"]), last=say.day_name(run["last"])),
            say("linear") if run["model"] == "linear" else say("asymptotic"),
            say.number(run["days"]),
            *(level(run[column]) for column in ("start", "rate", "scatter", "asymptote")),
            say.number(run["time_constant"]),
        ]
        for run in runs
    ]
    shown = None if any(run["time_constant"] for run in runs) else -2
    return [Heading(say("Growth of fouling in each run"), 2), Table(columns[:shown], [row[:shown] for row in rows])]


def _doubt(data: ReportData, row: Row) -> str:
    figure = data.figures.get(f"{row['exchanger']}.cleanliness")
    return data.month(figure, row["as_of"].replace(day=1)).doubt if figure and row["cleanliness"] is not None else ""


def _facts(data: ReportData, row: Row) -> Iterator[Fact]:
    say, doubt = data.say, _doubt(data, row)
    if row["cleanliness"] is not None:
        cleaned = say("last cleaned {day}", day=say.day_name(row["last_cleaned"]))
        detail = cleaned if row["last_cleaned"] else say("no cleaning on record")
        is_relative = is_against_best_days(data, row["exchanger"])
        label = say("Cleanliness, against its best days") if is_relative else say("Cleanliness, as fitted")
        yield Fact(label, Text(say.percent(row["cleanliness"], 0), doubt=doubt), [[detail]])
    if row["lost_heat"] is not None:
        cost = _lost_cost(say, row)
        yield Fact(say("Heat lost a day"), Text(_lost_heat(say, row), doubt=doubt), [[cost]] if cost else [])
    if row["fouling_limit"] and row["cleanliness"] is not None:  # without a fit, nothing is known of the day
        limit, day = limit_of(say, row["fouling_limit"])[2], row["limit_day"]
        label = say("Reaches its limit of {limit}", limit=limit)
        label = say("Reached its limit of {limit}", limit=limit) if day and day <= row["as_of"] else label
        details = [[say("90 % range: {days}", days=days)]] if (days := _range(say, row)) else []
        when = say.day_name(day) if day else say("Not within ten years")
        if is_against_best_days(data, row["exchanger"]) and _is_past_limit(data, row):
            label, when, details = say("Reached its limit of {limit}", limit=limit), say("Already, by its figures"), []
        yield Fact(label, Text(when, doubt=doubt), details)
    if best := row["best_cleaning"]:
        details = [[say("already passed")]] if best < row["as_of"] else []
        yield Fact(say("Best day to clean"), Text(say.day_name(best), doubt=doubt), details)


def _is_past_limit(data: ReportData, row: Row) -> bool:
    """By its last published day."""
    kind, level, _ = limit_of(data.say, row["fouling_limit"])
    figure = data.figures.get(f"{row['exchanger']}.{kind}")
    last = data.daily(figure).value[-1:] if figure else ()
    return any(value >= level if kind == "fouling" else value <= level for value in last)


def _rough(say: Words, value: float | None) -> str:
    return say.significant(value and float(f"{value:.{_FORECAST_DIGITS}g}"), _FORECAST_DIGITS)


def _lost_heat(say: Words, row: Row) -> str:
    unit = say.unit("MWh")
    return (
        say.number(None) if row["lost_heat"] is None else f"{_rough(say, unit.convert(row['lost_heat']))} {unit.text}"
    )


def _lost_cost(say: Words, row: Row) -> str:
    return "" if row["lost_cost"] is None else f"{_rough(say, row['lost_cost'])} {row['currency']}"


def _range(say: Words, row: Row) -> str:
    if not row["earliest"]:
        return ""
    if not row["latest"]:
        return say("{first} to perhaps never", first=say.day_name(row["earliest"]))
    return say("{first} to {last}", first=say.day_name(row["earliest"]), last=say.day_name(row["latest"]))


def _reference(say: Words, row: Row) -> Iterator[str]:
    yield say("Clean reference: {basis}.", basis=say.stored(row["basis"]).rstrip("."))
    if row["ua"] is not None:
        unit = say.unit("kW/K")
        ua = f"{say.significant(unit.convert(row['ua']))} {unit.text}"
        if row["exponent"] is None:
            yield say("Clean UA is {ua}, not corrected for flow.", ua=ua)
        else:
            yield say(
                "Clean UA is {ua} at the reference flows, corrected for flow with a Reynolds exponent of {exponent}.",
                ua=ua,
                exponent=say.number(row["exponent"], 2),
            )
    if row["first"] and row["hours"]:
        days = {"first": say.day_name(row["first"]), "last": say.day_name(row["last"])}
        yield say(
            "It rests on {hours} hours of steady running, {first} to {last}.", hours=say.number(row["hours"]), **days
        )
