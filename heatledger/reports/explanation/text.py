"""An explanation's tree as lines for a terminal."""

from collections.abc import Iterator
from datetime import datetime

from heatledger.reports.explanation.nodes import Branch, Count, Fact, Revision, Supply, TagReadings

_DIGITS = 7  # enough to check a step by hand; the JSON has all that are stored
_SHORT_HASH = 12


def branch_lines(branch: Branch, told: set[str]) -> Iterator[str]:
    """The lines of a figure and all its inputs. `told` collects the tags whose readings have been printed."""
    spread = "" if branch.uncertainty is None else f" ± {_number(branch.uncertainty, 2)}"
    value = "unknown" if branch.value is None else _with_unit(f"{_number(branch.value)}{spread}", branch.unit)
    coverage = "" if branch.coverage is None else f", coverage {_percent(branch.coverage)}"
    role = f"  [{branch.role}]" if branch.role else ""
    yield f"{branch.name} = {value}{coverage}{role}{' (see above)' if branch.repeated else ''}"
    if not branch.repeated:
        yield from (f"{'│' if branch.inputs else ' '}  {line}" for line in _details(branch, told))
    for number, each in enumerate(branch.inputs, 1):
        first, later = ("└─ ", "   ") if number == len(branch.inputs) else ("├─ ", "│  ")
        yield from (f"{later if row else first}{line}" for row, line in enumerate(branch_lines(each, told)))


def _details(branch: Branch, told: set[str]) -> Iterator[str]:
    if branch.unknown_because:
        yield f"unknown because {branch.unknown_because}"
    yield f"method: {' '.join(branch.method.split())}"
    yield from branch.notes
    yield from map(_fact, branch.factors)
    for check in branch.failed_checks:
        subject = "" if check.subject == branch.name else f" of {check.subject}"
        yield f"! failed check{subject}, {check.kind}, {check.month:%Y-%m}: {check.message}"
    yield from map(_revision, branch.revisions)
    if readings := branch.readings:
        yield from ["readings: see above"] if readings.tag in told else _readings(readings)
        told.add(readings.tag)


def _fact(fact: Fact) -> str:
    if fact.value is None:
        return f"{fact.name}: {fact.text}"
    days = "".join(f" {word} {day}" for word, day in (("from", fact.first), ("until", fact.last)) if day)
    return f"{fact.name}: {_with_unit(_number(fact.value), fact.unit)}{days}{f' ({fact.text})' if fact.text else ''}"


def _revision(revision: Revision) -> str:
    run, value = (
        revision.run,
        "unknown" if revision.value is None else _with_unit(_number(revision.value), revision.unit),
    )
    versions = f"Heatledger {run.version}, plant file {run.plant_file[:_SHORT_HASH]}"
    when = f"{time_text(run.published)} (run {run.run}: {run.cause}; {versions})"
    return f"{revision.month:%Y-%m} published as {value} on {when}"


def _readings(readings: TagReadings) -> Iterator[str]:
    yield from (_count(count, readings.unit) for count in readings.counts)
    own = {supply.sha256 for supply in readings.sources if supply.role == "readings"}
    for supply in readings.sources:  # a sample's neighbours weigh little, and are told only for another file's sake
        if readings.kind != "sample" or supply.role in ("readings", "replaced") or supply.sha256 not in own:
            yield _supply(supply, readings.unit)


def _count(count: Count, unit: str) -> str:
    reason = "" if count.effect == "used" else f" ({count.reason.removeprefix(f'{count.effect}: ')})"
    times = " to ".join(dict.fromkeys(map(time_text, (count.first, count.last))))
    values = " to ".join(dict.fromkeys(_number(each, 12) for each in (count.lowest, count.highest) if each is not None))
    received = f", received as {_with_unit(values, unit)}" if values else ""
    return f"{_counted(count.readings)} {count.effect}{reason}: {times}{received}"


def _supply(supply: Supply, unit: str) -> str:
    origin = f'{supply.file} ({supply.sha256[:_SHORT_HASH]}), column "{supply.column}"'
    if supply.role == "readings":
        return f"source of {_counted(supply.readings)}: {origin}"
    if supply.role == "replaced":
        return f"no longer the source of {_counted(supply.readings)}, since replaced: {origin}"
    value = "no value" if supply.value is None else _with_unit(_number(supply.value, 12), unit)
    reading = f" at {time_text(supply.time)}, received as {value}" if supply.time else ""
    return f"reading {supply.role} the period{reading}: {origin}"


def _counted(readings: int) -> str:
    return f"{readings} reading{'' if readings == 1 else 's'}"


def _number(value: float, digits: int = _DIGITS) -> str:
    """A large number keeps all its whole digits."""
    return f"{value:.0f}" if 10 ** (digits - 1) <= abs(value) < 1e15 else f"{value:.{digits}g}"


def _percent(share: float) -> str:
    """Neither end is reached by rounding."""
    return f"{min(max(100 * share, 0.1), 99.9) if 0 < share < 1 else 100 * share:.1f} %".replace(".0 ", " ")


def _with_unit(number: str, unit: str | None) -> str:
    return number if unit in (None, "", "1") else f"{number} {unit}"


def time_text(moment: datetime) -> str:
    return f"{moment:%Y-%m-%d %H:%M:%S}".removesuffix(":00")
