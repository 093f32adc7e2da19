"""The month in a few sentences and figures, and the alerts that were open at its end."""

from collections.abc import Iterator
from datetime import date

from heatledger.core.messages import phrase
from heatledger.core.tables import ALERTS, BASELINES
from heatledger.core.tables.overview import HEAT_CHANGES, HEAT_TOTALS
from heatledger.core.tables.table import Row
from heatledger.reports.document.blocks import Block, Fact, Facts, Items, Paragraph, Run, Section, Text
from heatledger.reports.language.wording import month_after
from heatledger.reports.ledger.overview.amounts import HEAT, cell_of, failures, filled, in_words, slot
from heatledger.reports.ledger.overview.stand_ins import stand_ins
from heatledger.reports.ledger.overview.terms import figures_in, left_open, open_questions, what_was_summed
from heatledger.reports.ledger.report_data import Cell, ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import aside

_ALIKE_COVERAGE = 0.005  # a difference that rounding hides
_NOTABLE_EXCESS = 0.01  # over the target, beyond which a reader will ask why
_LARGEST_CHANGE = 1000  # per cent; more says only that the earlier month was idle
_MONTHS = 12
_MOST_FACTS = 4  # side by side
_MOST_ALERTS = 5  # that the first screen lists
_LABELS = {
    "bought": phrase("Heat bought"),
    "recovered": phrase("Heat recovered"),
    "recoverable": phrase("Heat recoverable"),
}
_SENTENCES = {
    "bought": phrase("The plant bought {heat} of heat."),
    "recovered": phrase("Heat recovery gave {heat}."),
    "recoverable": phrase("The pinch target for recovery was {heat}."),
}
_PARTIAL = {
    "bought": phrase("Counting only {names}, the plant bought {heat} of heat."),
    "recovered": phrase("Counting only {names}, heat recovery gave {heat}."),
}


def build(data: ReportData, scope: Scope) -> Section | None:
    say, month = data.say, scope.month
    unit = say.unit(HEAT).text
    totals = {(row["total"], row["span"]): row for row in data.rows_of(HEAT_TOTALS, "month", month)}
    lead: list[Run] = []
    facts, gaps = [], list[list[Run]]()
    for total in (total for total in _LABELS if (total, "month") in totals):
        figures = figures_in(data, total)
        unread = [data.figures[f].owner for f in figures if data.month(data.figures[f], month).value is None]
        cell = cell_of(data, totals[total, "month"], failed=failures(data, figures, [month]))
        details = list(_changes(data, total, month, cell))
        lacking = [*unread, *left_open(data, total)]
        if cell.value is not None:
            details[:0] = _extent(data, month, figures, lacking)
        if len(scope.months) > 1:
            so_far = cell_of(data, totals[total, "year"], failed=failures(data, figures, scope.months))
            details.append(_so_far(data, scope, so_far))
        value = Text(cell.text, " ".join(filter(None, (cell.spread, unit))), cell.doubt)
        facts.append(Fact(say(_LABELS[total]), value, details))
        if cell.value is not None:
            names = [data.figures[name].owner for name in figures if data.figures[name].owner not in unread]
            is_partial = total in _PARTIAL and lacking
            sentence = say((_PARTIAL if is_partial else _SENTENCES)[total], heat=slot(0), names=say.listed(names))
            lead += [*filled(sentence, in_words(cell, unit)), " "]
        if unread:
            words = say(
                "{total} lacks {names}, with no readings this month.", total=facts[-1].label, names=say.listed(unread)
            )
            gaps.append([words])
    asides = []
    if _beats_target(totals.get(("recovered", "month")), totals.get(("recoverable", "month"))):
        asides.append(say("Recovery can pass a target that assumes a wider approach, fixed loads or fewer streams."))
    if scope.is_year and len(scope.months) < _MONTHS:
        words = say(
            "The year's figures hold {months} only; their coverage is a share of the whole year.",
            months=say.month_runs(scope.months),
        )
        asides.append(words)
    has_totals = any(total != "recoverable" for total, _ in totals)
    facts += [] if has_totals else stand_ins(data, month, _MOST_FACTS - len(facts))
    alerts = _open_alerts(data, scope)
    baselines = list(_baselines(data, month))
    questions = open_questions(data)
    if not (facts or alerts or baselines or questions):
        return None
    lead.append(
        say.plural(len(alerts), "{n} alert was open.", "{n} alerts were open.") if alerts else say("No alert was open.")
    )
    blocks: list[Block] = [Paragraph(lead, "lead"), *([Facts(facts)] if facts else []), *baselines]
    blocks += [Items(gaps, "warning")] if gaps else []
    blocks += [Items(_alert_lines(data, scope, alerts), "warning")] if alerts else []
    title = say.capital(say("{month} at a glance", month=say.month_name(month)))
    return Section("overview", title, [*blocks, *questions, *map(aside, asides), *what_was_summed(data)])


def _extent(data: ReportData, month: date, figures: list[str], lacking: list[str]) -> Iterator[list[Run]]:
    """What a total lacks, and for how long the rest was measured."""
    say, cells = data.say, (data.month(data.figures[name], month) for name in figures)
    if lacking:
        yield [say("Without {names}", names=say.listed(lacking))]
    share = min((cell.share or 0 for cell in cells if cell.value is not None), default=0)
    if share < 1 - _ALIKE_COVERAGE:
        yield [say("Measured for {share} of the month", share=say.share(share))]


def _beats_target(recovered: Row | None, target: Row | None) -> bool:
    """By more than a longer measured time explains."""
    if not (recovered and target and recovered["value"] and target["value"] and target["coverage"]):
        return False
    longer = max(recovered["coverage"] / target["coverage"], 1)
    return bool(recovered["value"] > target["value"] * longer * (1 + _NOTABLE_EXCESS))


def _so_far(data: ReportData, scope: Scope, cell: Cell) -> list[Run]:
    say = data.say
    amount = Text(f"{cell.text} {say.unit(HEAT).text}", doubt=cell.doubt)
    return filled(say("{heat} from {months}", heat=slot(0), months=say.month_runs(scope.months)), amount)


def _changes(data: ReportData, total: str, month: date, now: Cell) -> Iterator[list[Run]]:
    say = data.say
    for change in (row for row in data.rows_of(HEAT_CHANGES, "month", month) if row["total"] == total):
        against = change["against"]
        row = next(
            r for r in data.rows_of(HEAT_TOTALS, "month", against) if (r["total"], r["span"]) == (total, "month")
        )
        then = cell_of(data, row, failed=failures(data, figures_in(data, total), [against]))
        fields = {"month": say.month_and_year(against), "change": slot(0), "heat": slot(1)}
        shares = {"now": now.coverage, "then": then.coverage}
        if change["basis"] == "none":
            sentence = say("Not compared with {month}: coverage {now} against {then}", **fields, **shares)
        elif change["percent"] is None or change["percent"] >= _LARGEST_CHANGE:
            sentence = say("Against {heat} in {month}", **fields)
        elif change["basis"] == "rate":
            sentence = say("{change} on {month} per measured hour (coverage {now} against {then})", **fields, **shares)
        else:
            sentence = say("{change} on {month} ({heat})", **fields)
        percent = Text(say.percent(change["percent"], 0, signed=True), doubt=now.doubt or then.doubt, strong=True)
        yield filled(sentence, percent, Text(f"{then.text} {say.unit(HEAT).text}", doubt=then.doubt))


def _baselines(data: ReportData, month: date) -> Iterator[Block]:
    say = data.say
    for row in data.rows(BASELINES):
        name, figure = row["baseline"], data.figures[row["figure"]]
        actual, expected = data.month(figure, month), data.month(data.figures[f"{name}.expected"], month)
        saving = data.month(data.figures[f"{name}.saving"], month)
        if actual.value is None or expected.value is None or saving.value is None:
            continue
        sentence = say(
            "{figure} was {actual}; its baseline ({name}) expects {expected}.",
            figure=figure.name,
            name=name,
            actual=slot(0),
            expected=slot(1),
        )
        runs = filled(sentence, in_words(actual, figure.unit), in_words(expected, figure.unit))
        if abs((actual.share or 0) - (expected.share or 0)) > _ALIKE_COVERAGE:
            fields = {"now": actual.coverage, "then": expected.coverage}
            runs += [" ", say("Their coverage differs: {now} against {then}.", **fields)]
        elif saving.uncertainty and abs(saving.value) <= saving.uncertainty:
            runs += [" ", say("The difference is within the baseline's scatter.")]
        yield Paragraph([*runs, " ", say("The baseline's fit is poor.")] if row["doubts"] else runs)


def _is_now(data: ReportData, scope: Scope) -> bool:
    """The index tells of today, so a source that has gone silent since the last readings is on it."""
    return scope.is_year and data.is_latest(scope.month)


def _open_alerts(data: ReportData, scope: Scope) -> list[Row]:
    if _is_now(data, scope):
        return [row for row in data.rows(ALERTS) if not row["closed"]]
    end = month_after(scope.month)
    return [row for row in data.rows(ALERTS) if row["opened"] < end <= (row["closed"] or date.max)]


def _alert_lines(data: ReportData, scope: Scope, alerts: list[Row]) -> list[list[Run]]:
    """A message has an alert's latest values, which are not those of an earlier month."""
    say, lines = data.say, list[list[Run]]()
    for alert in alerts[:_MOST_ALERTS]:
        day = say.day_name(alert["since"] or alert["opened"])
        if data.is_latest(scope.month) and not alert["closed"]:
            words = data.alert_message(alert)
        elif alert["figure"]:
            words = say("{figure} had been in alert since {day}.", figure=alert["figure"], day=day)
        else:
            words = say("No readings had come since {day}.", day=day)
        lines.append([Text(alert["rule"], strong=True, link="#alerts"), ": ", words])
    if more := len(alerts[_MOST_ALERTS:]):
        lines.append([Text(say.plural(more, "{n} more alert", "{n} more alerts"), link="#alerts")])
    return lines
