"""The items of an insulation study: each one's state today, and what covering it would save and cost."""

import math
from dataclasses import dataclass, field, replace

from heatledger.config.fluids import read_property
from heatledger.core.quantities import (
    AREA,
    COEFFICIENT,
    CONDUCTIVITY,
    LENGTH,
    NUMBER,
    PRESSURE,
    TEMPERATURE,
    TIME,
    VOLUME,
)
from heatledger.engine.limits import ImpossibleError
from heatledger.engine.pipes.heat_loss import Layer, Loss, Surroundings, heat_loss
from heatledger.engine.pipes.insulants import INSULANTS, Insulant
from heatledger.engine.properties import steam
from heatledger.studies.design.costs import Purse
from heatledger.studies.design.inputs import Input
from heatledger.studies.design.outcome import Outcome
from heatledger.studies.design.surfaces import NAME_COLUMNS, PLATE_COLUMNS, Piece, read_piece, read_type
from heatledger.studies.lists.header import Layout

LAYOUT = Layout(
    numbers=PLATE_COLUMNS
    | {
        "diameter": "od outsidediameter outerdiameter diametro diametre durchmesser",
        # Not "surface temperature": on an insulated item, that is the jacket's.
        "temperature": "t temp temperatura temperatur",
        "steam_pressure": "",
        "ambient": "ambienttemperature airtemperature ambiente",
        "wind": "windspeed vento viento",
        "hours": "operatinghours runninghours horas heures stunden",
        "inside_coefficient": "",
        "existing_thickness": "",
        "existing_conductivity": "",
        "thickness": "newthickness",
        "conductivity": "",
        "jacket_emissivity": "",
        "cost": "custo coste cout kosten",
        "volume_cost": "",
    },
    texts=NAME_COLUMNS
    | {"location": "sector local place zone", "size": "dn nominalsize", "existing_material": "", "material": ""},
    group="location",
)
OWN_KEYS = ("name", "location", "count", "size", "diameter", "length", "width", "height", "area")  # never shared
BARE_EMISSIVITY = 0.8  # oxidised or painted steel
JACKET_EMISSIVITY = 0.3  # weathered metal cladding


@dataclass
class MonthSummary:
    """A study file, whose keys stand for any that an item leaves out."""

    file: Input
    outcome: Outcome
    purse: Purse = field(default_factory=Purse)
    used: set[str] = field(default_factory=set)

    def find(self, item: Input, *keys: str) -> Input:
        """Whichever of the keys the item gives, or else the file; a false entry if neither does."""
        for owner in (item, self.file):
            if any(owner[key] for key in keys):
                key = owner.one_of(*keys)
                if owner is self.file:
                    self.used.add(key)
                return owner[key]
        return item[keys[0]]

    def emissivity(self, entry: Input, default: float, of: str) -> float:
        if not entry:
            self.outcome.notes.append(f"Where no `{entry.name}` is given, it is {default:g}, as for {of}.")
        return entry.fraction(default)

    def insulant(self, entry: Input) -> Insulant:
        if not entry:
            entry.reject(f"is missing. Name one, or give the `{entry.name.replace('material', 'conductivity')}`.")
        if entry.name.endswith("conductivity"):
            return Insulant(entry.need(read_property(entry, CONDUCTIVITY)))
        name = entry.need(entry.text()).casefold()
        name = name if name in INSULANTS else entry.word("material", list(INSULANTS))
        self.outcome.notes.append(f"The conductivity of {name} is a typical one. Take a product's from its data sheet.")
        return INSULANTS[name]


@dataclass(frozen=True)
class Item:
    entry: Input
    name: str
    count: int
    piece: Piece
    temperature: float
    around: Surroundings
    inside: float
    existing: tuple[Layer, ...]
    running: float | None  # the share of a year

    def loss(self, added: Layer | None = None, jacket: float = 0.0) -> Loss:
        """Of one piece: today, or under more insulation and a jacket of that emissivity."""
        surface = replace(self.piece.surface, emissivity=jacket) if added else self.piece.surface
        try:
            layers = (*self.existing, added) if added else self.existing
            return heat_loss(surface, self.temperature, self.around, layers, self.inside)
        except ImpossibleError as error:
            self.entry.refuse(str(error))

    def cost(self, thickness: float, cost: Input, volume_cost: Input, purse: Purse) -> float:
        """Of all its pieces. A price per area is for the outside of the new jacket."""
        inner = self.piece.surface.grown(sum(layer.thickness for layer in self.existing))
        outer, total = inner.grown(thickness), 0.0
        if cost:
            price = purse.quantity(cost)
            amounts = {NUMBER: 1.0, LENGTH: self.piece.length, AREA: outer.area}
            if (amount := amounts.get(purse.per(cost, price))) is None:
                per_metre = "" if self.piece.length is None else ", per m"
                cost.reject(f"{self.name} needs a price for one piece{per_metre} or per m2, not {price.unit.text}")
            total += price.si * amount
        if volume_cost:
            total += purse.price(volume_cost, VOLUME) * thickness * (inner.area + outer.area) / 2
        return total * self.count


def read_item(entry: Input, survey: MonthSummary, number: int) -> Item:
    notes = survey.outcome.notes
    kind = read_type(survey.find(entry, "type"), "pipe")
    depth = survey.find(entry, "existing_thickness").value(LENGTH, default=0.0, zero=True)
    existing: tuple[Layer, ...] = ()
    if survey.find(entry, "existing_thickness"):
        material = survey.find(entry, "existing_material", "existing_conductivity")
        existing = (Layer(depth, survey.insulant(material).conductivity),) if depth else ()
    else:
        for key in ("existing_material", "existing_conductivity"):
            if entry[key]:
                entry[key].reject("needs `existing_thickness`")
    usual = (JACKET_EMISSIVITY, "weathered cladding") if existing else (BARE_EMISSIVITY, "bare, oxidised steel")
    piece = read_piece(entry, kind, survey.emissivity(survey.find(entry, "emissivity"), *usual), notes)
    if not (wind := survey.find(entry, "wind")):
        notes.append("Where no `wind` is given, the air is still.")
    around = Surroundings(
        survey.find(entry, "ambient").value(TEMPERATURE), wind.value(LENGTH / TIME, default=0.0, zero=True)
    )
    own_name = entry["name"].text() or f"{kind} {entry['size'].text() or number}"
    hours = survey.find(entry, "hours")
    return Item(
        entry,
        ": ".join(filter(None, (entry["location"].text(), own_name))),
        entry["count"].count(default=1, least=0),
        piece,
        _temperature(survey.find(entry, "temperature", "steam_pressure")),
        around,
        survey.find(entry, "inside_coefficient").value(COEFFICIENT, default=math.inf),
        existing,
        hours.running_share() if hours else None,
    )


def _temperature(entry: Input) -> float:
    if entry.name == "temperature":
        return entry.value(TEMPERATURE)
    boiling = float(steam.saturation_temperature(entry.value(PRESSURE)))
    return boiling if math.isfinite(boiling) else entry.refuse("steam is not saturated at this pressure")
