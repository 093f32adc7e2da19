"""What to do, ranked by money a year, and how each saving was estimated."""

from datetime import date
from itertools import groupby

from heatledger.assets import action_words
from heatledger.core.tables.overview import ACTIONS
from heatledger.core.tables.table import Row
from heatledger.reports.document.blocks import Block, Folded, Heading, Items, Paragraph, Run, Section, Text
from heatledger.reports.language.words import Words
from heatledger.reports.ledger.overview.amounts import HEAT, cell_of, failures, filled, slot
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope

_MOST_OPEN = 5  # of each ranking; the rest are folded
_ROUGH = 0.3  # an uncertainty beyond this share of a value leaves it one digit
_FULL_YEAR = 330  # measured days; fewer may miss a season


def build(data: ReportData, scope: Scope) -> Section | None:
    say, rows = data.say, data.rows_of(ACTIONS, "month", scope.month)
    if not rows:
        return None
    rankings = [(currency, list(own)) for currency, own in groupby(rows, lambda row: row["currency"])]
    blocks: list[Block] = []
    for currency, own in rankings:
        if len(rankings) > 1:
            title = say("Ranked by {currency} a year", currency=currency) if currency else say("With no price")
            blocks.append(Heading(title, 2))
        items = [_item(data, scope.month, row) for row in own]
        blocks.append(Items(items[:_MOST_OPEN], "ranked"))
        if more := items[_MOST_OPEN:]:
            blocks.append(Folded(say.plural(len(more), "{n} more action", "{n} more actions"), [Items(more)]))
    if savings := [row for row in rows if row["heat"]]:
        aside = [
            say(
                "Savings are estimates, before the cost of the work, for a plant that runs as in the last "
                "twelve months."
            )
        ]
        aside += map(say, filter(None, dict.fromkeys(action_words()[row["action"]].caveat for row in savings)))
        if len(savings) > 1:
            aside.append(say("Savings may overlap, so do not add them up."))
        if any(not row["currency"] for row in savings):
            aside.append(say("Those with no price are ranked by heat; give heat_value, or the energy's price."))
        blocks.append(Paragraph([" ".join(aside)], "aside"))
    return Section("actions", say("What to do"), blocks)


def _item(data: ReportData, month: date, row: Row) -> list[Run]:
    say, words = data.say, action_words()[row["action"]]
    title, unit = Text(say(words.title, name=row["subject"]), strong=True), say.unit(HEAT)
    if row["share"] is None:  # it is about coverage alone
        return [title, ". ", say(words.reason, share=say.share(row["coverage"]))]
    if row["heat"] is None:
        doubt = cell_of(data, row | {"value": 0.0}, failed=failures(data, [row["figure"]], [month])).doubt
        return [title, ". ", *filled(say(words.reason, share=slot(0)), Text(say.percent(row["share"], 0), doubt=doubt))]
    doubt = cell_of(data, row | {"value": row["heat"]}, failed=failures(data, [row["figure"]], [month])).doubt
    relative = (row["uncertainty"] or 0) / row["heat"]
    heat = f"{_roughly(say, unit.convert(row['heat']), relative)} {unit.text}"
    if row["currency"]:
        money = f"{_roughly(say, row['money'], relative)} {row['currency']}"
        saving = filled(say("about {money} a year ({heat}).", money=slot(0), heat=heat), Text(money, "", doubt, True))
    else:
        saving = filled(say("about {heat} a year.", heat=slot(0)), Text(heat, "", doubt, True))
    base = f"{_to_digits(say, unit.convert(row['yearly_base']), 3)} {unit.text}"
    basis = [say(words.reason, share=say.percent(row["share"], int(row["share"] < 10)), base=base)]
    if row["days"] < _FULL_YEAR:
        days = max(round(row["days"]), 1)
        basis.append(say.plural(days, "The year is scaled from {n} day.", "The year is scaled from {n} days."))
    if row["currency"]:
        price = f"{say.significant(row['price'] / unit.factor)} {row['currency']}/{unit.text}"
        basis.append(say("The price is {price}.", price=price))
    if row["outlay"] and row["currency"]:
        basis.append(say("One cleaning costs {cost}.", cost=f"{say.number(row['outlay'])} {row['currency']}"))
    if row["volume"]:
        volume = say.unit("m3")
        size = f"{_roughly(say, volume.convert(row['volume']), 0)} {volume.text}"
        basis.append(say("It would hold up to {volume}.", volume=size))
    return [title, ": ", *saving, " ", " ".join(basis)]


def _roughly(say: Words, value: float, relative: float) -> str:
    """Two digits, or one where the uncertainty allows no more."""
    return _to_digits(say, value, 1 if relative > _ROUGH else 2)


def _to_digits(say: Words, value: float, digits: int) -> str:
    return say.significant(float(f"{value:.{digits}g}"), digits)
