"""The step after publishing: notices are put in the store first, and each is marked as soon as it has gone."""

from collections.abc import Callable
from dataclasses import asdict, replace
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

import pyarrow.compute as pc

from heatledger.core.notes import Note
from heatledger.core.periods import Month
from heatledger.core.tables import ALERTS, DAILY, MONTHLY, NOTICES
from heatledger.ingest import silence
from heatledger.notifications.attachment import Attachment, pdf_of
from heatledger.notifications.delivery import UNREACHABLE, deliver
from heatledger.notifications.due import bring_up_to_date
from heatledger.notifications.notice import Notice, about_month
from heatledger.plant.model import Plant
from heatledger.plant.notify import Destination
from heatledger.store.manifest import Manifest, write_manifest
from heatledger.store.parquet import PublishedTables
from heatledger.store.paths import report_index
from heatledger.store.publishing import write_result


class Outbox:
    """One run's notices. Its steps may be tried again: what has gone is not sent twice."""

    def __init__(self, plant: Plant, store: Path, manifest: Manifest) -> None:
        self.plant, self.store, self.manifest = plant, store, manifest
        self.notices = [Notice(**row) for row in PublishedTables(store, manifest).rows(NOTICES)]
        self.sent: list[Notice] = []
        self._stored, self._reached = list(self.notices), manifest.reached
        self._pdfs: dict[date, Attachment | None] = {}

    def send_alerts(self) -> None:
        """Also all that an earlier run could not deliver."""
        results = PublishedTables(self.store, self.manifest)
        alerts, ends = results.rows(ALERTS), _ends_of_data(self.plant, results)
        rules = [*self.plant.rules, *silence.watched_sources(self.plant)]
        self.notices = [notice for notice in self.notices if notice.sent or notice.rule in (None, *rules)]
        for label in (destination.label for destination in self.plant.notify):
            reached = {rule: date.fromisoformat(day) for rule, day in self._reached.get(label, {}).items()}
            for rule in rules:
                told = [notice for notice in self.notices if (notice.destination, notice.rule) == (label, rule)]
                own = [alert for alert in alerts if alert["rule"] == rule]
                self._revise(told, bring_up_to_date(self.plant, label, told, own, reached.get(rule), ends.get(rule)))
        days = {rule: day.isoformat() for rule, day in ends.items()}
        self._reached = {destination.label: days for destination in self.plant.notify}
        self.notices = [self._renewed(notice, results) for notice in self.notices]
        self._send(lambda notice: True)

    def send_report(self) -> None:
        """The notice of the month just closed, unless it was sent."""
        month = Month.at(silence.now(), self.plant.timezone) + -1
        told = {n.destination for n in self.notices if n.event == "report" and n.since == month.first_day}
        results = PublishedTables(self.store, self.manifest)
        labels = [destination.label for destination in self.plant.notify if destination.label not in told]
        new = [about_month(self.plant, label, month, results, report_index(self.store)) for label in labels]
        self.notices += new
        self._send(lambda notice: notice in new)

    @property
    def warnings(self) -> list[Note]:
        found = []
        for destination in self.plant.notify:
            if waiting := [n for n in self.notices if n.destination == destination.label and not n.sent]:
                message = (
                    f"{destination.place} ({destination.label}): {len(waiting)} notice(s) not delivered: "
                    f"{waiting[0].problem}. The next run tries again."
                )
                found.append(Note("warning", destination.place, message))
        return found

    def _renewed(self, notice: Notice, results: PublishedTables) -> Notice:
        """A monthly notice that waited gives today's figures, as its PDF does."""
        if notice.sent or notice.event != "report" or notice.since is None:
            return notice
        month = Month(notice.since, self.plant.timezone)
        new = about_month(self.plant, notice.destination, month, results, report_index(self.store))
        return replace(new, problem=notice.problem)

    def _revise(self, old: list[Notice], new: list[Notice]) -> None:
        kept = [replace(notice, problem=None) for notice in old]
        new = [replace(notice, problem=None) for notice in new]
        gone = [notice for notice, plain in zip(old, kept, strict=True) if plain not in new]
        self.notices = [notice for notice in self.notices if notice not in gone]
        self.notices += [notice for notice in new if notice not in kept]

    def _send(self, is_wanted: Callable[[Notice], bool]) -> None:
        self._record()
        for destination in self.plant.notify:
            self._send_to(destination, is_wanted)

    def _send_to(self, destination: Destination, is_wanted: Callable[[Notice], bool]) -> None:
        held: set[str | None] = set()  # a rule's notices keep their order
        for number, notice in enumerate(self.notices):
            if notice.sent or notice.destination != destination.label or notice.rule in held or not is_wanted(notice):
                continue
            problem = self._deliver(destination, notice)
            self.notices[number] = replace(notice, problem=problem, sent=None if problem else datetime.now(UTC))
            if problem:
                held.add(notice.rule)
            else:
                self.sent.append(self.notices[number])
            self._record()
            if problem == UNREACHABLE:  # each further try would wait as long
                return

    def _deliver(self, destination: Destination, notice: Notice) -> str | None:
        if not (destination.attach_pdf and notice.event == "report" and notice.since):
            return deliver(destination, notice)
        if notice.since not in self._pdfs:
            results = PublishedTables(self.store, self.manifest)
            try:
                self._pdfs[notice.since] = pdf_of(notice.since, results, self.plant.presentation)
            except Exception as error:  # a report's failure must not hold back an alert
                return f"its PDF could not be made ({type(error).__name__})"
        return deliver(destination, notice, self._pdfs[notice.since])

    def _record(self) -> None:
        manifest = replace(self.manifest, reached=self._reached)
        if self.notices != self._stored:
            path = write_result(self.store, NOTICES.name, NOTICES.from_rows(map(asdict, self.notices)))
            manifest = replace(manifest, results={**manifest.results, NOTICES.name: path})
        if manifest != self.manifest:
            write_manifest(self.store, manifest)
        self.manifest, self._stored = manifest, list(self.notices)


def _ends_of_data(plant: Plant, results: PublishedTables) -> dict[str, date]:
    """The last day of each rule's own figure, since one source may be weeks behind another."""
    last: list[dict[str, date]] = []
    for table in (results[DAILY], results[MONTHLY]):
        known = table.select(["name", "period"]).filter(pc.is_valid(table["value"]))
        known = known.take(pc.sort_indices(known, [("period", "descending")]))  # `group_by` imports pandas
        names = pc.unique(known["name"])
        latest = known["period"].take(pc.index_in(names, known["name"].combine_chunks()))
        last.append(dict(zip(names.to_pylist(), latest.to_pylist(), strict=True)))
    days = {name: (Month(first, plant.timezone) + 1).first_day - timedelta(1) for name, first in last[1].items()}
    days |= last[0]
    return {name: days[rule.figure] for name, rule in plant.rules.items() if rule.figure in days}
