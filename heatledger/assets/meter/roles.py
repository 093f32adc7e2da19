"""Which meters count heat that was bought. What the plant file leaves open is not guessed, and not summed."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from heatledger.assets.base.results import Term
from heatledger.assets.base.site import Site
from heatledger.assets.meter.settings import MeterSettings, meters_of


@dataclass(frozen=True)
class Role:
    """A row of `carriers`, and the asset that makes or burns what the meter counts."""

    meter: str
    carrier: str
    bought: bool | None
    heat: bool | None
    part_of: str | None
    in_shares: bool
    made_by: str | None = None
    engine: str | None = None


def meter_roles(site: Site) -> dict[str, Role]:
    meters, roles = meters_of(site), dict[str, Role]()
    mains = _mains(meters)

    def role_of(name: str) -> Role:
        if name not in roles:
            roles[name] = _role(site, meters, meters[name], role_of(mains[name]) if name in mains else None)
        return roles[name]

    return {name: role_of(name) for name in meters}


def with_mains(roles: Mapping[str, Role], name: str | None) -> Iterator[Role]:
    """A meter, its main, and so on upwards."""
    while name:
        yield roles[name]
        name = roles[name].part_of


def _mains(meters: Mapping[str, MeterSettings]) -> dict[str, str]:
    """Of several meters on one tag, all are part of the first that has an energy and a price."""
    mains = {name: meter.part_of for name, meter in meters.items() if meter.part_of}
    first: dict[str, str] = {}
    for meter in sorted(meters.values(), key=lambda each: (not each.has_energy, not each.currency)):
        if meter.name not in mains and first.setdefault(meter.tag, meter.name) != meter.name:
            mains[meter.name] = first[meter.tag]
    return mains


def _role(site: Site, meters: Mapping[str, MeterSettings], meter: MeterSettings, main: Role | None) -> Role:
    def is_among(figures: Iterable[str]) -> bool:
        return any(site.measurement(figure) == f"{meter.tag}.total" for figure in figures)

    maker = next((each for each in site.conversions if is_among((*each.outputs, *each.recovered))), None)
    burners = {each.product: each.name for each in site.conversions if is_among(each.inputs)}
    is_recovered = any(is_among(asset.recovered_heat) for asset in site.all_assets())

    heat = meter.heat
    if not meter.has_energy:
        heat = None if "primary" in dict(meter.conversions) and heat is None else False
    elif heat is None and burners.keys() - {"heat"}:
        heat = None if "heat" in burners else False
    elif heat is None and maker:
        heat = maker.product == "heat" or is_among(maker.recovered)
    elif heat is None and main and not burners:
        heat = main.heat
    elif heat is None and (burners or meter.is_fuel or meter.steam or is_recovered):
        heat = True

    # Steam may come from a fuel that is metered too, and its price be one for the plant's own books.
    others = (each for each in meters.values() if each.tag != meter.tag)
    may_be_made = bool(meter.steam) and any(each.is_fuel and each.heat is not False for each in others)
    bought = main.bought if main else meter.bought
    if bought is None and not main and (maker or is_recovered):
        bought = False
    elif bought is None and not main and (meter.currency or meter.steam) and not may_be_made:
        bought = True

    is_carrier = meter.has_energy or "primary" in dict(meter.conversions)
    is_made = not (meter.is_fuel or burners) and (bought is False or (bought is None and may_be_made))
    return Role(
        meter=meter.name,
        carrier=meter.carrier or (main.carrier if main else meter.name),
        bought=bought,
        heat=heat,
        part_of=main.meter if main else None,
        in_shares=is_carrier and not main and not is_made,
        made_by=maker.name if maker else None,
        engine=burners.get("electricity"),
    )


def bought_terms(meters: Mapping[str, MeterSettings], roles: Mapping[str, Role]) -> list[Term]:
    terms: list[Term] = []
    for role in roles.values():
        terms.append(_meter_term(meters, roles, role, terms))
    return terms


def _meter_term(
    meters: Mapping[str, MeterSettings], roles: Mapping[str, Role], role: Role, earlier: Sequence[Term]
) -> Term:
    meter = meters[role.meter]

    def term(sign: int, reason: str | None = None, other: str | None = None) -> Term:
        return Term(meter.name, f"{meter.name}.energy", sign, reason, other)

    if not meter.has_energy:
        return term(0, "no energy" if role.heat is False else "energy open")
    if role.part_of:
        is_in_main = bool(roles[role.part_of].heat)
        if not role.bought or role.heat == roles[role.part_of].heat:
            return term(0, "sub-meter", role.part_of)
        if role.heat is None:
            return term(0, "use open")
        if is_in_main:
            return term(-1, "taken off", role.part_of)
        return term(1) if role.heat else term(0, "sub-meter", role.part_of)
    if role.bought is False:
        return term(0, "made by", role.made_by) if role.made_by else term(0, "own")
    if role.heat is False:
        return term(0, "engine fuel", role.engine) if role.engine else term(0, "not heat")
    if role.heat is None or role.bought is None:
        return term(0, "use open" if role.heat is None else "origin open")
    added = (meters[each.owner] for each in earlier if each.sign > 0)
    twin = next((each.name for each in added if _are_alike(each, meter) and None in (each.bought, meter.bought)), None)
    return term(1, "may overlap", twin) if twin else term(1)


def _are_alike(one: MeterSettings, other: MeterSettings) -> bool:
    """Whether they may be on one pipe."""
    if one.carrier and other.carrier:
        return one.carrier == other.carrier
    return bool(one.steam and other.steam) or (one.is_fuel and other.is_fuel)
