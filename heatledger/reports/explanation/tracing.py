"""Grows the tree behind a figure from the tables `lineage` and `factors`."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Literal

from heatledger.core.errors import InputError
from heatledger.core.tables import CHECKS, FIGURES, MONTHLY, NOTES, QUALITY, REVISIONS, RUNS, YEARLY
from heatledger.core.tables.lineage import FACTORS, LINEAGE, TAGS
from heatledger.core.tables.overview import TOTAL_NAMES
from heatledger.reports.explanation.learned import learned_facts
from heatledger.reports.explanation.nodes import Branch, Check, Count, Fact, Revision, Run, TagReadings
from heatledger.reports.explanation.period import Period, find_period
from heatledger.reports.explanation.published import Published, Row
from heatledger.reports.explanation.supplies import Supplies
from heatledger.reports.explanation.tree import Explanation
from heatledger.reports.explanation.unknown import why_unknown
from heatledger.reports.ledger.marks import COVERAGE, READINGS
from heatledger.store.atomic import sha256_of
from heatledger.store.paths import has_manifest

_DEEPEST = 120  # figures in a chain; far more would pass Python's limit on recursion
_STALE = "--month"  # the subject of the note on months that a run for one month left out of date


def explain(plant_file: Path, figure: str, month: str, store: Path | None = None) -> Explanation:
    """The plant file serves only to find the store, and to tell whether it has changed since."""
    published = Published(store or _store_of(plant_file))
    if LINEAGE.name not in published.manifest.results:
        raise InputError(f"{published.store}: an older release published this, with no lineage. Run `heatledger run`.")
    if pending := published.manifest.pending:
        raise InputError(f"{published.store}: the results do not show this yet: {'; '.join(pending)}. Run the plant.")
    is_figure = bool(published.rows_of(FIGURES, "name", figure))
    if not is_figure and figure not in TOTAL_NAMES.values():
        raise InputError(f'no published figure named "{figure}". {_guess(figure, published.rows(FIGURES))}')
    period = find_period(month, published.manifest.months, published.timezone)
    tracer = _Tracer(published, period)
    root = tracer.branch(figure, None) if is_figure else _total(tracer, figure)
    run = tracer.runs[max(tracer.runs)]
    supplies = [each for tag in tracer.readings.values() for each in tag.sources if each.role != "replaced"]
    stale = [row["message"] for row in published.rows_of(NOTES, "subject", _STALE) if period.text in row["message"]]
    warnings = [f"{message} Until then, they may not follow from the factors and readings shown." for message in stale]
    files = {each.sha256: each.file for each in supplies}
    state = _state_of(plant_file, run)
    return Explanation(published.plant["name"], period.text, published.timezone, root, files, run, state, warnings)


def _total(tracer: "_Tracer", name: str) -> Branch:
    from heatledger.reports.explanation.totals import total_branch

    branch = total_branch(tracer.published, name, tracer.period, tracer.branch)
    return replace(branch, revisions=list(tracer.revisions(name)))


def _store_of(plant_file: Path) -> Path:
    from heatledger.config.document import store_of

    try:
        return store_of(plant_file)
    except InputError:  # a plant file that is broken or gone leaves what was published as it is
        if has_manifest(usual := plant_file.resolve().with_suffix(".ledger")):
            return usual
        raise


def _state_of(plant_file: Path, run: Run) -> Literal["unchanged", "changed", "missing"]:
    if not plant_file.is_file():
        return "missing"
    return "unchanged" if sha256_of(plant_file) == run.plant_file else "changed"


def _guess(name: str, figures: list[Row]) -> str:
    from heatledger.config.entries import suggestion

    owners = name.casefold(), name.rpartition(".")[0].casefold()
    siblings = [row["name"] for row in figures if row["owner"].casefold() in owners]
    totals = [each for total, each in TOTAL_NAMES.items() if total in name.casefold()]
    return suggestion(name, siblings or totals or [row["name"] for row in figures])


class _Tracer:
    def __init__(self, published: Published, period: Period) -> None:
        self.published, self.period, self.supplies = published, period, Supplies(published, period)
        self.runs = {
            row["run"]: replace(Run(**row), published=published.local(row["published"])) for row in published.rows(RUNS)
        }
        self.readings: dict[str, TagReadings] = {}
        self._seen: set[str] = set()

    def branch(self, name: str, role: str | None, depth: int = 0) -> Branch:
        if depth > _DEEPEST:
            raise InputError(f"this figure rests on a chain of over {_DEEPEST} others. Explain {name} on its own.")
        published, period = self.published, self.period
        [figure] = published.rows_of(FIGURES, "name", name)
        figure["kind"] = name[len(figure["owner"]) + 1 :]
        rows = published.rows_of(YEARLY if period.is_year else MONTHLY, "name", name)
        row = next((row for row in rows if row["period"] == period.first_day), {})
        branch = Branch(
            name, role, row.get("value"), figure["unit"], row.get("coverage"), row.get("uncertainty"), figure["method"]
        )
        if name in self._seen:
            return replace(branch, repeated=True)
        self._seen.add(name)
        links = published.rows_of(LINEAGE, "name", name)
        branch.inputs = [self.branch(link["input"], link["role"], depth + 1) for link in links if link["gives_value"]]
        branch.factors = [*self._factors(name), *learned_facts(published, figure, period)]
        branch.failed_checks = self._failed(name, links)
        branch.revisions = list(self.revisions(name))
        if figure["section"] == "tag" and not links:
            branch.readings = self._readings(figure["owner"])
            branch.failed_checks += [check for check in self._checks(figure["owner"]) if check.kind == READINGS]
        if branch.value is None:
            branch.unknown_because = why_unknown(published, figure, branch, period)
        elif period.is_year:
            branch.notes = list(self._months_counted(figure, branch))
        return branch

    def _factors(self, name: str) -> Iterator[Fact]:
        for row in self.published.rows_of(FACTORS, "name", name):
            if self.period.overlaps(row["first"], row["last"]):
                yield Fact(row["factor"], row["value"], row["unit"], row["text"], row["first"], row["last"])

    def _checks(self, subject: str) -> list[Check]:
        rows = self.published.rows_of(CHECKS, "subject", subject)
        failed = (row for row in rows if not row["passed"] and self.period.holds(row["month"]))
        return [Check(row["month"], subject, row["kind"], row["message"]) for row in failed]

    def _failed(self, name: str, links: list[Row]) -> list[Check]:
        """Its own, and those that it shares with a figure that is not among its inputs."""
        shared = [check for link in links if not link["gives_value"] for check in self._shared(link["input"])]
        return [check for check in self._checks(name) if check.kind != READINGS] + shared

    def _shared(self, name: str) -> list[Check]:
        return [check for check in self._checks(name) if check.kind not in (COVERAGE, READINGS)]

    def revisions(self, name: str) -> Iterator[Revision]:
        rows = self.published.rows_of(REVISIONS, "name", name)
        for month in self.period.months:
            if len(own := [row for row in rows if row["period"] == month.first_day]) > 1:
                yield from (Revision(row["period"], row["value"], row["unit"], self.runs[row["run"]]) for row in own)

    def _readings(self, name: str) -> TagReadings:
        if name not in self.readings:
            [tag] = self.published.rows_of(TAGS, "tag", name)
            groups: dict[tuple[str, str], list[Row]] = {}
            for row in self.published.rows_of(QUALITY, "tag", name):
                if self.period.holds(row["month"]):
                    groups.setdefault((row["effect"], row["reason"]), []).append(row)
            counts = [self._count(effect, reason, rows) for (effect, reason), rows in groups.items()]
            self.readings[name] = TagReadings(name, tag["kind"], tag["unit"], counts, self.supplies.of(tag))
        return self.readings[name]

    def _count(self, effect: str, reason: str, rows: list[Row]) -> Count:
        values = [row[end] for row in rows for end in ("lowest", "highest") if row[end] is not None]
        first, last = min(row["first"] for row in rows), max(row["last"] for row in rows)
        times = self.published.local(first), self.published.local(last)
        return Count(
            effect,
            reason,
            sum(row["readings"] for row in rows),
            *times,
            min(values, default=None),
            max(values, default=None),
        )

    def _known_months(self, name: str) -> set[date]:
        rows = self.published.rows_of(MONTHLY, "name", name)
        return {row["period"] for row in rows if row["value"] is not None and self.period.holds(row["period"])}

    def _months_counted(self, figure: Row, branch: Branch) -> Iterator[str]:
        """A year's inputs are shown over their own months, which may be more than the figure could use."""
        inputs = [self._known_months(each.name) for each in branch.inputs]
        counted = self._known_months(branch.name)
        if figure["section"] == "comparison":
            counted = self._known_months(f"{figure['owner']}.difference")
        elif figure["section"] == "kpi" and inputs and not figure["is_total"]:
            counted = set.intersection(*inputs)
        if left_out := sorted(set().union(*inputs) - counted):
            months = ", ".join(f"{month:%Y-%m}" for month in left_out)
            yield f"This year leaves out {months}, which some of the inputs below include."
