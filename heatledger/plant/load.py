"""Loads a plant file, or reports all of its mistakes at once."""

import hashlib
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TypeVar

from heatledger.assets import kinds
from heatledger.assets.base.scope import Scope
from heatledger.config.document import read_document
from heatledger.config.entries import Entry, ValidationErrors
from heatledger.config.fluids import read_fluid
from heatledger.config.tags import read_tag
from heatledger.core.errors import InputError
from heatledger.core.quantities import Quantity
from heatledger.plant.adjustments import adjust_tags
from heatledger.plant.alerts import default_rules, read_rule
from heatledger.plant.derived import Derivation
from heatledger.plant.expectations import read_expectations
from heatledger.plant.model import Plant
from heatledger.plant.notify import read_notify
from heatledger.plant.presentation import read_presentation
from heatledger.plant.schedule import read_schedule
from heatledger.plant.sources import read_sources, read_timezone

T = TypeVar("T")
MIN_COVERAGE = 0.9
_FIRST_KEYS = "name", "store", "min_coverage", "timezone", "language", "units", "sources", "exclusions", "corrections"
_OTHER_KEYS = "constants", "fluids", "kpis", "comparisons", "baselines", "alerts", "expectations", "notify", "schedule"


def load_plant(path: str | os.PathLike[str]) -> Plant:
    """Read and check a plant file. Raises InputError with one line for each mistake."""
    path = Path(path)
    root = Entry(read_document(path), "", ValidationErrors(path))
    if not root.is_mapping:
        raise InputError(f"{path}:1: not a plant file. It should start with keys like `name:` and `timezone:`.")
    sha256 = hashlib.sha256(path.read_bytes()).hexdigest()
    root.expect(
        *_FIRST_KEYS, *(key for kind in kinds().values() for key in (kind.section, *kind.other_keys)), *_OTHER_KEYS
    )
    timezone = read_timezone(root["timezone"]) or "UTC"
    sources = read_sources(root["sources"], timezone)
    source_names = [source.name for source in sources if source.name]

    tags = _each(root["tags"], lambda entry: read_tag(entry, source_names))
    tags = adjust_tags(root, tags, timezone)
    constants = _each(root["constants"], _read_constant)
    scope = Scope(root, tags, _each(root["fluids"], read_fluid))
    for kind in kinds().values():
        for asset in scope.valid(kind).values():
            scope.add(asset)
    assets = {name: scope.valid(kind) for name, kind in kinds().items()}
    derivation = Derivation(root, scope.figures, constants, scope.faulty)
    derivation.run()
    rules = _valid(_each(root["alerts"], lambda entry: read_rule(entry, derivation.figure_named)))
    rules |= default_rules(
        rules, (asset for own in assets.values() for asset in own.values()), derivation.baselines.values()
    )
    expectations = _each(
        root["expectations"], lambda entry: read_expectations(entry, path, scope.figures, derivation.figure_named)
    )

    title, store = root["name"].text(), root["store"].text()
    notify, schedule = read_notify(root["notify"]), read_schedule(root["schedule"])
    min_coverage = root["min_coverage"].number()
    if min_coverage is not None and not 0 <= min_coverage <= 1:
        root["min_coverage"].fail("give a share between 0 % and 100 %, like `90 %`")
    presentation = read_presentation(root)
    root.errors.raise_if_any()
    file = path.resolve()
    return Plant(
        name=title or file.stem,
        file=file,
        sha256=sha256,
        timezone=timezone,
        timezone_given=bool(root["timezone"]),
        store=file.parent / Path(store).expanduser() if store else file.with_suffix(".ledger"),
        sources=sources,
        tags=_valid(tags),
        assets=assets,
        figures=scope.figures,
        baselines=derivation.baselines,
        rules=rules,
        expectations=_valid(expectations),
        notify=notify,
        schedule=schedule,
        heat_value=scope.heat_value,
        presentation=presentation,
        min_coverage=MIN_COVERAGE if min_coverage is None else min_coverage,
    )


def _read_constant(entry: Entry) -> Quantity | None:
    if not entry:
        entry.fail("give its value, like `1.4 m`. Inside { }, a comma ends a value: use a decimal point.")
    return entry.quantity()


def _each(section: Entry, read: Callable[[Entry], T | None]) -> dict[str, T | None]:
    """Every entry of a section by name; None for one with a mistake."""
    return {entry.name: read(entry) for entry in section.children()}


def _valid(entries: Mapping[str, T | None]) -> dict[str, T]:
    return {name: value for name, value in entries.items() if value is not None}
