"""Reads the keys `existing` and `retrofit` of a network problem."""

from math import inf

from heatledger.config.entries import Entry, suggestion
from heatledger.core.quantities import AREA, NUMBER, POWER, Dimension
from heatledger.engine.networks.model import CostLaw, Problem, Stream
from heatledger.engine.networks.retrofit import Existing, Prices
from heatledger.studies.network.retrofit import Site
from heatledger.studies.problem.file import NETWORK_KEYS

_KILOWATT = 1e3
_ROUNDING = 1e-3  # of a stream's load, by which today's duties may miss it


def read_site(root: Entry | None, problem: Problem) -> Site | None:
    """None if the file asks for no retrofit. Raises InputError with all of its mistakes."""
    if root is None or not any(root[key] for key in NETWORK_KEYS):
        return None
    options = root["retrofit"]
    options.expect("utility_use", "added_area", "new_unit", "repiping", "keep_heaters_and_coolers")
    if not root["existing"].items():
        options.fail("a retrofit needs today's exchangers. List them under `existing`, each with `name` and `area`.")
    existing: dict[str, Existing] = {}
    for entry in root["existing"].items():
        unit = _existing(entry, problem)
        if unit.name and unit.name in existing:
            entry["name"].fail(f'"{unit.name}" is used twice. Give each exchanger its own name.')
        existing[unit.name] = unit
    keeps = bool(options["keep_heaters_and_coolers"].typed(bool))
    if lacking := [part.name for part in (problem.streams if keeps else problem.parts.values()) if not part.h]:
        root["existing"].fail(f"a retrofit compares areas. Give the film coefficient `h` of {', '.join(lacking)}.")
    units, prices = tuple(existing.values()), _prices(options)
    stated = options["utility_use"]
    use = _stated_use(stated, problem) if stated else _use_from_duties(root["existing"], units, problem)
    root.errors.raise_if_any()
    return Site(units, use, prices, keeps)


def _existing(entry: Entry, problem: Problem) -> Existing:
    entry.expect("max_area", "hot", "cold", "duty", "may_take", required=("name", "area"))
    entry["may_take"].expect("hot", "cold")
    area, max_area = _amount(entry["area"], AREA), _amount(entry["max_area"], AREA)
    if area == 0:
        entry["area"].fail("must be above zero")
    if area and max_area is not None and max_area < area:
        entry["max_area"].fail(f"it is below the unit's area of {area:g} m²")
    if entry["duty"] and not (entry["hot"] and entry["cold"]):
        entry["duty"].fail("a duty needs today's streams too. Add `hot` and `cold`.")

    def today(side: str) -> str | None:
        names = [name for name, part in problem.parts.items() if part.hot == (side == "hot")]
        return entry[side].choice(f"{side} stream or utility", names)

    def may_take(side: str) -> frozenset[str] | None:
        listed = entry["may_take"][side]
        return frozenset(name for item in listed.items() for name in _parts(item, side, problem)) if listed else None

    return Existing(
        name=entry["name"].text() or "",
        area=area or 0.0,
        max_area=max_area or inf,
        hot=today("hot"),
        cold=today("cold"),
        duty=_amount(entry["duty"], POWER, _KILOWATT),
        takes_hot=may_take("hot"),
        takes_cold=may_take("cold"),
    )


def _parts(entry: Entry, side: str, problem: Problem) -> list[str]:
    """What a name stands for: a stream in segments stands for all of them."""
    known: dict[str, list[str]] = {}
    for name, part in problem.parts.items():
        if part.hot == (side == "hot"):
            known.setdefault(name, []).append(name)
            if isinstance(part, Stream) and part.segment_of:
                known.setdefault(part.segment_of, []).append(name)
    return known.get(entry.choice(f"{side} stream or utility", known) or "", [])


def _prices(options: Entry) -> Prices | None:
    if not any(options[key] for key in ("added_area", "new_unit", "repiping")):
        return None
    for key in ("added_area", "new_unit"):
        if not options[key]:
            options.fail(f"add the price `{key}` too, like {{fixed: 1000, per_area: 300}}, or give no prices")
    return Prices(_law(options["added_area"]), _law(options["new_unit"]), _amount(options["repiping"]) or 0.0)


def _law(entry: Entry) -> CostLaw:
    if entry:
        entry.expect("fixed", "exponent", required=("per_area",))
    exponent = entry["exponent"].number(positive=True) or 1.0
    if exponent > 2:
        entry["exponent"].fail(f"{exponent:g} is too large. It is usually between 0.6 and 1.")
    return CostLaw(_amount(entry["fixed"]) or 0.0, _amount(entry["per_area"]) or 0.0, exponent)


def _stated_use(entry: Entry, problem: Problem) -> dict[str, float]:
    names = [utility.name for utility in problem.utilities]
    use = {child.name: _amount(child, POWER, _KILOWATT) or 0.0 for child in entry.children()}
    for name in use.keys() - names:
        entry[name].fail(f'no utility named "{name}". {suggestion(name, names)}')
    if entry.is_mapping and (missing := [name for name in names if not entry[name]]) and use.keys() <= set(names):
        entry.fail(f"add today's use of {', '.join(missing)}, in kW; 0 if there is none")
    return use


def _use_from_duties(entry: Entry, existing: tuple[Existing, ...], problem: Problem) -> dict[str, float] | None:
    """What today's units leave of a stream's load is a utility's, which is known if there is just one of its kind."""
    if not existing or any(unit.duty is None for unit in existing):
        return None
    served = {name: sum(u.duty or 0.0 for u in existing if name in (u.hot, u.cold)) for name in problem.parts}
    use, is_known = {utility.name: served[utility.name] for utility in problem.utilities}, True
    for stream in problem.streams:
        left = stream.duty - served[stream.name]
        able = [utility.name for utility in problem.utilities if utility.hot != stream.hot]
        if left < -_ROUNDING * stream.duty:
            entry.fail(
                f"the duties on {stream.name} add up to {served[stream.name] / _KILOWATT:g} kW, "
                f"above its load of {stream.duty / _KILOWATT:g} kW"
            )
        elif len(able) == 1:
            use[able[0]] += max(left, 0.0)
        elif left > _ROUNDING * stream.duty:
            is_known = False
    return use if is_known else None


def _amount(entry: Entry, dimension: Dimension = NUMBER, bare: float = 1.0) -> float | None:
    """In SI, and not negative. A number with no unit is multiplied by `bare`."""
    if (quantity := entry.quantity(*dict.fromkeys((dimension, NUMBER)))) is None:
        return None
    if quantity.si < 0:
        entry.fail("must not be negative")
        return None
    return quantity.si * (bare if quantity.unit.dimension == NUMBER else 1.0)
