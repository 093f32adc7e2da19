"""The exports and the run that the figures come from, and the lines to sign on."""

from datetime import UTC, datetime, time

from heatledger.core.tables import EXPORTS
from heatledger.core.tables.table import Row
from heatledger.reports.document.blocks import MARK, Block, Folded, Items, Run, Section, Signatures, Text
from heatledger.reports.language.wording import month_after
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import aside, own_months, section_of

_MOST_OPEN = 12  # exports


def build(data: ReportData, scope: Scope) -> Section | None:
    say, months = data.say, own_months(scope)
    exports = _exports(data, scope)
    blocks: list[Block] = [Items([_export(data, row) for row in exports], "aside")] if exports else []
    if len(exports) > _MOST_OPEN:
        blocks = [Folded(say.plural(len(exports), "{n} export", "{n} exports"), blocks)]
    if run := data.run_of(months):
        published = say(
            "These figures were last changed by run {run}, published {time} by version {version}.",
            run=run["run"],
            time=data.local(run["published"]),
            version=run["version"],
        )
        blocks.append(aside(f"{published} {say('SHA-256 of the plant file: {hash}', hash=run['plant_file'])}"))
    if not scope.is_year:
        blocks.append(Signatures([say("Prepared by"), say("Approved by"), say("Date")]))
    return section_of("sources", say("Sources"), blocks)


def _exports(data: ReportData, scope: Scope) -> list[Row]:
    """Those with readings in the period. One with none at all belongs to no period, and is shown in the latest."""
    days = own_months(scope)[0], month_after(scope.month)
    start, end = (datetime.combine(day, time(), data.timezone).astimezone(UTC) for day in days)
    is_latest = data.is_latest(scope.month)
    return [
        row
        for row in data.rows(EXPORTS)
        if not row["withdrawn"] and (row["first"] < end and row["last"] >= start if row["first"] else is_latest)
    ]


def _export(data: ReportData, row: Row) -> list[Run]:
    say = data.say
    times = {column: data.local(row[column]) for column in ("first", "last", "loaded")}
    words = say.plural(
        row["readings"],
        "{n} reading, from {first} to {last}. Loaded {loaded}.",
        "{n} readings, from {first} to {last}. Loaded {loaded}.",
        **times,
    )
    runs: list[Run] = [Text(row["file"], strong=True), f": {words} "]
    if row["broken_lines"]:
        broken = say("Lines not understood: {n}.", n=say.number(row["broken_lines"]))
        runs += [Text(f"{MARK} {broken}", strong=True), " "]
    read_as = " " + say("Read as: {settings}.", settings=row["read_as"]) if row["read_as"] else ""
    return [*runs, f"SHA-256 {row['sha256']}.{read_as}"]
