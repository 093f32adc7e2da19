"""Loads a plant file, or reports all of its mistakes at once."""

import hashlib
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from heatledger.config.document import read_document
from heatledger.config.entries import Entry, ValidationErrors
from heatledger.config.fluids import read_fluid
from heatledger.config.tags import read_tag
from heatledger.core.errors import InputError
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.quantities import Quantity
from heatledger.plant import figures as catalogue
from heatledger.plant.adjustments import adjust_tags
from heatledger.plant.alerts import read_rule, usual_rules
from heatledger.plant.converters import read_boiler, read_energies, read_engine
from heatledger.plant.derived import Derivation
from heatledger.plant.exchangers import lend_heat, read_exchanger
from heatledger.plant.heat_value import read_heat_value, usual_heat_value
from heatledger.plant.meters import read_meter
from heatledger.plant.model import Converter, Plant
from heatledger.plant.notify import read_notify
from heatledger.plant.pinch import read_pinch, share_hours
from heatledger.plant.presentation import read_presentation
from heatledger.plant.schedule import read_schedule
from heatledger.plant.sources import read_sources, read_timezone
from heatledger.plant.streams import read_stream

T = TypeVar("T")
_SECTIONS = (
    "sources",
    "tags",
    "exclusions",
    "corrections",
    "constants",
    "fluids",
    "streams",
    "exchangers",
    "meters",
    "heat_value",
    "boilers",
    "engines",
    "pinch",
    "kpis",
    "comparisons",
    "baselines",
    "alerts",
    "notify",
    "schedule",
)


def load_plant(path: str | os.PathLike[str]) -> Plant:
    """Read and check a plant file. Raises InputError with one line for each mistake."""
    path = Path(path)
    root = Entry(read_document(path), "", ValidationErrors(path))
    if not root.is_mapping:
        raise InputError(f"{path}:1: not a plant file. It should start with keys like `name:` and `timezone:`.")
    sha256 = hashlib.sha256(path.read_bytes()).hexdigest()
    root.expect("name", "store", "min_coverage", "timezone", "language", "units", *_SECTIONS)
    timezone = read_timezone(root["timezone"]) or "UTC"
    sources = read_sources(root["sources"], timezone)
    source_names = [source.name for source in sources if source.name]

    tags = _each(root["tags"], lambda entry: read_tag(entry, source_names))
    tags = adjust_tags(root, tags, timezone)
    constants = _each(root["constants"], _read_constant)
    fluids = _each(root["fluids"], read_fluid)
    streams = _each(root["streams"], lambda entry: read_stream(entry, tags, fluids))
    meters = _each(root["meters"], lambda entry: read_meter(entry, tags, root["meters"]))
    heat_value = read_heat_value(root["heat_value"], meters) if root["heat_value"] else usual_heat_value(_sound(meters))
    exchangers = _each(root["exchangers"], lambda entry: read_exchanger(entry, streams, meters, heat_value))
    streams = lend_heat(root["streams"], root["exchangers"], streams)
    studies = _each(root["pinch"], lambda entry: read_pinch(entry, streams, _sound(exchangers).values()))
    if None not in streams.values():
        streams = dict(share_hours(_sound(streams), _sound(studies).values()))

    figures: dict[str, FigureSpec] = {}
    _collect(figures, root["tags"], tags, catalogue.tag_figures)
    _collect(figures, root["streams"], streams, catalogue.stream_figures)
    _collect(figures, root["exchangers"], exchangers, lambda each: catalogue.exchanger_figures(each, streams))
    _collect(figures, root["meters"], meters, catalogue.meter_figures)
    sections: list[Mapping[str, object]] = [tags, streams, exchangers, meters, studies]
    unsure = {name for section in sections for name, value in section.items() if value is None}
    for name, study in _sound(studies).items():
        studies[name] = replace(study, recovered=read_energies(root["pinch"][name]["recovered"], figures, unsure))
    _collect(figures, root["pinch"], studies, catalogue.pinch_figures)
    converters: dict[str, Converter] = {}
    readers: dict[str, Callable[..., Converter | None]] = {
        "boilers": partial(read_boiler, tags=tags),
        "engines": read_engine,
    }
    for section, read in readers.items():
        found = _each(root[section], partial(read, figures=dict(figures), unsure=unsure))
        _collect(figures, root[section], found, catalogue.converter_figures)
        unsure |= {name for name, value in found.items() if value is None}
        converters |= _sound(found)
    derivation = Derivation(root, figures, constants, unsure)
    derivation.run()
    rules = _sound(_each(root["alerts"], lambda entry: read_rule(entry, derivation.figure_named)))
    usual = usual_rules(rules, _sound(exchangers).values(), converters.values(), derivation.baselines.values())
    rules |= {name: rule for name, rule in usual.items() if rule.figure in figures}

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
        tags=_sound(tags),
        streams=_sound(streams),
        exchangers=_sound(exchangers),
        meters=_sound(meters),
        pinch=_sound(studies),
        figures=figures,
        converters=converters,
        baselines=derivation.baselines,
        rules=rules,
        notify=notify,
        schedule=schedule,
        heat_value=heat_value,
        presentation=presentation,
        min_coverage=Plant.min_coverage if min_coverage is None else min_coverage,
    )


def _read_constant(entry: Entry) -> Quantity | None:
    if not entry:
        entry.fail("give its value, like `1.4 m`. Inside { }, a comma ends a value: use a decimal point.")
    return entry.quantity()


def _each(section: Entry, read: Callable[[Entry], T | None]) -> dict[str, T | None]:
    """Every entry of a section by name; None for one with a mistake."""
    return {entry.name: read(entry) for entry in section.children()}


def _sound(entries: Mapping[str, T | None]) -> dict[str, T]:
    return {name: value for name, value in entries.items() if value is not None}


def _collect(
    figures: dict[str, FigureSpec],
    section: Entry,
    entries: Mapping[str, T | None],
    figures_of: Callable[[T], Iterable[FigureSpec]],
) -> None:
    for name, value in _sound(entries).items():
        for figure in figures_of(value):
            if other := figures.get(figure.name):
                section[name].fail(f'the {other.section} "{other.owner}" already yields {figure.name}. Rename one.')
            figures[figure.name] = figure
