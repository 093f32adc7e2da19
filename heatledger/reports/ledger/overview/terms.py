"""Which meters, exchangers and studies were summed, and why the others were not."""

from heatledger.core.messages import phrase
from heatledger.core.tables.overview import HEAT_TERMS
from heatledger.core.tables.table import Row
from heatledger.reports.document.blocks import Block, Items, Run
from heatledger.reports.ledger.report_data import ReportData

_SUMMED = {
    "bought": phrase("Bought: {names}. Any fuel counts at its lower heating value."),
    "recovered": phrase("Recovered: {names}."),
    "recoverable": phrase("Recoverable: the pinch target of {names}, without storage."),
}
_REASONS = {
    "no energy": phrase("Not in heat bought, having no energy: {names}."),
    "not heat": phrase("Not in heat bought, as it is not used for heat: {names}."),
    "own": phrase("Not in heat bought, being made on site: {names}."),
    "made by": phrase("Not in heat bought, being made by {other}: {names}."),
    "sub-meter": phrase("Not in heat bought, being part of {other}: {names}."),
    "taken off": phrase("Taken off {other}, being used for something other than heat: {names}."),
    "engine fuel": phrase("Not in heat bought, being fuel for power in {other}: {names}."),
    "engine heat": phrase("An engine's fuel counts only as the heat that it gives: {names}."),
    "counted already": phrase("Not in heat bought, as its heat is counted elsewhere: {names}."),
    "mixed fuel": phrase("Not in heat bought, as only some of its fuel is known to be bought for it: {names}."),
    "metered": phrase("Not in heat recovered, as the study {other} names its own meters: {names}."),
    "same heat": phrase("Not in heat recovered, being the same heat as that of {other}: {names}."),
    "steam heater": phrase("Not in heat recovered, being heated by steam: {names}."),
    "utility": phrase("Not in heat recovered, being heated or cooled by a utility: {names}."),
    "not recovery": phrase("Not in heat recovered, as the plant file says: {names}."),
    "loop": phrase("Not in heat recovered, as a loop carries the same heat on to {other}: {names}."),
    "overlap": phrase("Not in heat recoverable, having streams in common with {other}: {names}."),
}
_OPEN = {
    "use open": phrase(
        "Heat bought leaves out {names}. Say whether it is heat, with heat: true or false on the meter."
    ),
    "origin open": phrase(
        "Heat bought leaves out {names}. Say whether it is bought, with bought: true or false on the meter."
    ),
    "energy open": phrase("Heat bought leaves out {names}. Give the meter an lhv, or heat: false."),
    "no meter": phrase("Heat bought may lack the fuel of {names}, which is not among the meters."),
    "may overlap": phrase(
        "Heat bought adds {names} to {other}. If one is a sub-meter, give it part_of; if not, give both bought: true."
    ),
    "may be a loop": phrase(
        "Heat recovered adds {names} to {other}, though they share a sensor. If both pass the same heat, give one "
        "recovery: false; if not, give the first recovery: true."
    ),
}


def figures_in(data: ReportData, total: str) -> list[str]:
    return [row["figure"] for row in data.rows_of(HEAT_TERMS, "total", total) if row["sign"]]


def left_open(data: ReportData, total: str) -> list[str]:
    """What a total leaves out, though it may belong in it."""
    rows = data.rows_of(HEAT_TERMS, "total", total)
    return [row["owner"] for row in rows if not row["sign"] and row["reason"] in _OPEN]


def sentence_for(term: Row) -> str:
    """In English, why a row of `heat_terms` is not plainly added. Empty if it is."""
    return (_REASONS | _OPEN).get(term["reason"], "").format(names=term["owner"], other=term["other"])


def open_questions(data: ReportData) -> list[Block]:
    """What the plant file leaves open, and so may make a total wrong."""
    items = _grouped(data, data.rows(HEAT_TERMS), _OPEN)
    return [Items(items, "warning")] if items else []


def what_was_summed(data: ReportData) -> list[Block]:
    say, items = data.say, list[list[Run]]()
    for total, sentence in _SUMMED.items():
        rows = data.rows_of(HEAT_TERMS, "total", total)
        added = [row["owner"] for row in rows if row["sign"] > 0]
        own = [say(sentence, names=say.listed(added))] if added else []
        own += [str(line) for (line,) in _grouped(data, rows, _REASONS)]
        items += [[" ".join(own)]] if own else []
    return [Items(items, "aside")] if items else []


def _grouped(data: ReportData, rows: list[Row], sentences: dict[str, str]) -> list[list[Run]]:
    groups: dict[tuple[str, str], list[str]] = {}
    for row in rows:
        if row["reason"] in sentences:
            groups.setdefault((row["reason"], row["other"]), []).append(row["owner"])
    say = data.say
    return [[say(sentences[why], names=say.listed(names), other=other)] for (why, other), names in groups.items()]
