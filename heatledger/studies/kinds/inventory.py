"""Where a plant's electricity goes: motors, lighting and other loads by sector, against the meter."""

from collections import defaultdict
from dataclasses import dataclass

from heatledger.core.quantities import ENERGY, POWER
from heatledger.studies.design.costs import Purse
from heatledger.studies.design.inputs import Input
from heatledger.studies.design.kind import Kind
from heatledger.studies.design.outcome import Chart, Column, Outcome
from heatledger.studies.design.sheets import read_items
from heatledger.studies.lists.header import Layout

_TEXTS = {"name": "item equipment description equipamento", "sector": "area department section setor"}
_NUMBERS = {
    "count": "qty quantity number no lamps quantidade",
    "power": "ratedpower nominalpower potencia potencianominal",
    "hours": "runninghours operatinghours horas funcionamento",
    "load": "loadfactor",
}
_USES = {
    "motors": Layout(_NUMBERS | {"efficiency": "rendimento"}, _TEXTS, group="sector"),
    "lighting": Layout(_NUMBERS | {"ballast": "ballastloss"}, _TEXTS, group="sector"),
    "other": Layout(_NUMBERS, _TEXTS, group="sector"),
}
_NO_SECTOR = "No sector"
_MOST_LOAD = 1.25  # of rated power: the highest service factor of a general-purpose motor in NEMA MG 1
_USUAL_GAP = 0.1  # of the metered total; our own choice of when to ask for a second look
_YEARLY = "MWh/year"

_METHOD = """\
An item's electricity is count × rated power × load × running hours. A motor's rated power is at its shaft, so it is
divided by the motor's efficiency; a lamp's is raised by the loss in its ballast. The items are summed by use and by
sector, and what the meter shows beyond them is unaccounted.

The matching motor load is the one load, the same for every motor, at which the inventory would equal the meter. It is
a check on the loads that were assumed, and changes no other result."""


@dataclass(frozen=True)
class _Item:
    use: str
    sector: str
    name: str
    installed: float  # W, rated
    running: float  # share of the year
    load: float
    full_load: float  # W over the year, were its load 100 %

    @property
    def energy(self) -> float:
        return self.full_load * self.load


def compute(file: Input) -> Outcome:
    file.keys(*_USES, "hours", "motor_load", "motor_efficiency", "metered", "price")
    outcome = Outcome(headline=("energy",))
    rows = {use: read_items(file[use], layout, outcome) for use, layout in _USES.items() if file[use]}
    if not rows:
        file.reject("list the loads under `motors`, `lighting` or `other`")
    items = [_item(file, use, row) for use, listed in rows.items() for row in listed]
    total = sum(item.energy for item in items)
    outcome.add("energy", "Electricity in the inventory", total, _YEARLY)
    for use in rows:
        outcome.add(use, f"Of which {use}", sum(item.energy for item in items if item.use == use), _YEARLY)
    outcome.add("installed_power", "Installed power", sum(item.installed for item in items), "kW")
    if file["price"]:
        purse = Purse()
        price = purse.price(file["price"], ENERGY)
        outcome.add("cost", "Cost of the inventory's electricity", total * price, f"{purse.currency}/year")
    if file["metered"]:
        _add_balance(outcome, file["metered"], items)
    _add_tables(outcome, items, list(rows))
    for key, effect in (("load", "run at full load"), ("efficiency", "draw just their shaft power")):
        if not file[f"motor_{key}"] and (bare := sum(not row[key] for row in rows.get("motors", []))):
            outcome.notes.append(f"Motors with no `{key}` ({bare} in the list) are taken to {effect}.")
    if bare := sum(not row["ballast"] for row in rows.get("lighting", [])):
        outcome.notes.append(f"Lamps with no `ballast` ({bare} in the list) are taken to draw just their rated power.")
    outcome.not_heat = tuple(outcome.results)
    return outcome


def _item(file: Input, use: str, row: Input) -> _Item:
    def own(key: str, usual: str) -> Input:
        return row[key] or file[usual] or row[key]

    installed = row["count"].count(default=1, least=0) * row["power"].value(POWER, zero=True)
    running = own("hours", "hours").running_share()
    if use == "motors":
        load = own("load", "motor_load").fraction(default=1.0, most=_MOST_LOAD)
        drawn = installed / own("efficiency", "motor_efficiency").fraction(default=1.0, zero=False)
    else:
        load = row["load"].fraction(default=1.0)
        drawn = installed * (1 + row["ballast"].fraction(default=0.0))
    sector, name = (row[key].need(row[key].text()) if row[key] else "" for key in ("sector", "name"))
    return _Item(use, sector or _NO_SECTOR, name, installed, running, load, drawn * running)


def _add_balance(outcome: Outcome, entry: Input, items: list[_Item]) -> None:
    metered = entry.per_year(ENERGY)[0] or entry.reject("must be above zero")
    gap = metered - sum(item.energy for item in items)
    outcome.add("metered", "Metered", metered, _YEARLY)
    outcome.add("unaccounted", "Unaccounted", gap, _YEARLY)
    outcome.add("accounted_share", "Share of the meter accounted for", 1 - gap / metered, "%")
    outcome.headline += ("unaccounted", "accounted_share")
    if gap < -_USUAL_GAP * metered:
        outcome.warn(f"The inventory is {-100 * gap / metered:.0f} % above the meter. Its loads or hours are too high.")
    elif gap > _USUAL_GAP * metered:
        outcome.warn(
            f"The inventory is {100 * gap / metered:.0f} % below the meter. Items are missing, or hours are too low."
        )
    motors = [item for item in items if item.use == "motors"]
    if full_load := sum(motor.full_load for motor in motors):
        load = (gap + sum(motor.energy for motor in motors)) / full_load
        outcome.add("matching_motor_load", "Motor load that matches the meter", load if 0 <= load <= 1 else None, "%")
        if not 0 <= load <= 1:
            outcome.notes.append("No motor load from 0 to 100 % would match the meter.")


def _add_tables(outcome: Outcome, items: list[_Item], uses: list[str]) -> None:
    total = sum(item.energy for item in items)
    sectors: dict[str, dict[str, float]] = defaultdict(lambda: dict.fromkeys(uses, 0.0))
    spellings: dict[str, str] = {}
    for item in items:
        sectors[spellings.setdefault(item.sector.casefold(), item.sector)][item.use] += item.energy
    sums = {sector: sum(by_use.values()) for sector, by_use in sectors.items()}
    ending = [Column("energy", "Electricity", _YEARLY), Column("share", "Share", "%")]
    outcome.table(
        "sectors",
        "By sector",
        [Column("sector", "Sector"), *(Column(use, use.capitalize(), _YEARLY) for use in uses), *ending],
        [
            [sector, *sectors[sector].values(), sums[sector], sums[sector] / total if total else None]
            for sector in sorted(sums, key=lambda sector: -sums[sector])
        ],
    )
    outcome.charts.append(Chart("Electricity by sector", "sectors", "sector", tuple(uses), mark="bar"))
    columns = [Column("name", "Item"), Column("sector", "Sector"), Column("use", "Use")]
    columns += [Column("power", "Installed", "kW"), Column("hours", "Running", "h/year"), Column("load", "Load", "%")]
    outcome.table(
        "items",
        "Items, largest first",
        [*columns, *ending],
        [
            [i.name, i.sector, i.use, i.installed, i.running, i.load, i.energy, i.energy / total if total else None]
            for i in sorted(items, key=lambda item: -item.energy)
        ],
    )


KIND = Kind("Motors and lighting by sector, from power and hours, against the metered total", _METHOD, compute)
