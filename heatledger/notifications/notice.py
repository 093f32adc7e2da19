"""A notice, and its words, in the plant's language and units."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from heatledger.config.units import parse_unit
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.periods import Month
from heatledger.core.quantities import TEMPERATURE
from heatledger.core.tables import ALERTS, MONTHLY
from heatledger.plant.headlines import headlines
from heatledger.plant.model import Plant
from heatledger.reports.language.words import Words
from heatledger.store.parquet import PublishedTables

if TYPE_CHECKING:
    from heatledger.reports.ledger.report_data import ReportData

Alert = Mapping[str, Any]  # a row of `alerts`
Event = Literal["opened", "recovered", "passed", "report", "test"]


@dataclass(frozen=True)
class Notice:
    """A row of `notices`."""

    rule: str | None
    event: Event
    destination: str
    subject: str
    body: str
    since: date | None = None
    opened: date | None = None
    closed: date | None = None
    sent: datetime | None = None
    problem: str | None = None


def _subject(plant: Plant, text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in f"{plant.name}: {text}").split())


def _is_difference(figure: FigureSpec) -> bool | None:
    """Of a temperature. None for a formula in K, which may give either a difference or a level."""
    if figure.unit.offset or figure.kind == "mean":
        return False
    is_kelvin = figure.dimension == TEMPERATURE and not parse_unit(figure.unit.text).offset
    return None if is_kelvin and figure.formula and figure.kind != "difference" else True


def about_alert(plant: Plant, destination: str, event: Event, alert: Alert) -> Notice:
    say, rule, opened, closed = Words(plant.presentation), alert["rule"], alert["opened"], alert["closed"]
    fields = {"rule": rule, "opened": say.day_name(opened), "closed": say.day_name(closed)}
    subject, lead = {
        "opened": (say("alert {rule}", **fields), say("The alert {rule} opened on {opened}.", **fields)),
        "recovered": (
            say("{rule} has recovered", **fields),
            say("The alert {rule}, open since {opened}, closed on {closed}.", **fields),
        ),
        "passed": (
            say("{rule} came and went", **fields),
            say("The alert {rule} opened on {opened} and closed on {closed}.", **fields),
        ),
    }[event]
    figure = plant.figures.get(alert.get("figure") or "")
    body = f"{lead}\n\n{say.stored(alert['message'], _is_difference(figure) if figure else None)}"
    return Notice(rule, event, destination, _subject(plant, subject), body, alert["since"], opened, closed)


def about_withdrawal(plant: Plant, told: Notice) -> Notice:
    say = Words(plant.presentation)
    body = say(
        "The alert {rule} of {opened} is no longer open: the readings or settings behind it have changed.",
        rule=told.rule,
        opened=say.day_name(told.opened),
    )
    subject = _subject(plant, say("{rule} is no longer open", rule=told.rule))
    return Notice(told.rule, "recovered", told.destination, subject, body, told.since, told.opened)


def about_month(plant: Plant, destination: str, month: Month, results: PublishedTables, report: Path) -> Notice:
    """If the month has no figures yet, it says so and gives those of the latest month that has."""
    from heatledger.reports.ledger.report_data import ReportData

    data = ReportData(results, plant.presentation)
    say, known = data.say, (row["period"] for row in data.rows(MONTHLY) if row["value"] is not None)
    shown = max((period for period in known if period <= month.first_day), default=None)
    name = say.month_name(month.first_day)
    lines = [] if shown == month.first_day else [say("There are no figures for {month} yet.", month=name)]
    if shown:
        lines += [say("The figures of {month}:", month=say.month_name(shown)), ""]
        lines += [f"{each.name}: {_value(data, each.name, shown)}" for each in headlines(plant)]
    still_open = ", ".join(row["rule"] for row in results[ALERTS].to_pylist() if row["closed"] is None)
    lines += ["", say("Open alerts: {rules}", rules=still_open) if still_open else say("Open alerts: none")]
    lines += [say("Report: {path}", path=report)]
    subject = _subject(plant, say("report for {month}", month=str(month)))
    return Notice(None, "report", destination, subject, "\n".join(lines), month.first_day)


def _value(data: "ReportData", name: str, month: date) -> str:
    """With the digits and the doubts that it has in the report."""
    say, figure = data.say, data.figures.get(name)
    if figure is None or (cell := data.month(figure, month)).value is None:
        return say("unknown")
    amount = f"{cell.text} {figure.unit}".strip()
    if (cell.share or 0) < data.min_coverage:
        amount = say("{amount} ({share} of the month measured)", amount=amount, share=cell.coverage)
    failed = "; ".join(map(say.stored, dict.fromkeys(data.failed(figure).get(month, ()))))
    return f"{amount} ({failed})" if failed else amount


def as_test(plant: Plant, destination: str) -> Notice:
    say = Words(plant.presentation)
    body = say("This is a test from Heatledger. Notices about {plant} will arrive here.", plant=plant.name)
    return Notice(None, "test", destination, _subject(plant, say("test notice")), body)
