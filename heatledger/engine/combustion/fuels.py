"""A fuel as the atoms in a kilogram of it and its heating values, from a gas's composition or an ultimate analysis."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from heatledger.engine.limits import ImpossibleError, outside_range

Basis = Literal["as fired", "dry", "dry ash-free"]

NORMAL_MOLAR_VOLUME = 0.02241397  # m3/mol of an ideal gas at 0 °C and 1 atm
ATOMIC_MASS = {"C": 0.012011, "H": 0.001008, "O": 0.015999, "N": 0.014007, "S": 0.03206, "Ar": 0.039948}  # kg/mol
WATER_MOLAR_MASS = 2 * ATOMIC_MASS["H"] + ATOMIC_MASS["O"]
LATENT_HEAT = 44_004.0  # J/mol of water at 25 °C, the reference of heating values


class Species(NamedTuple):
    atoms: Mapping[str, int]
    formation: float  # J/mol, as a gas at 25 °C

    @property
    def molar_mass(self) -> float:
        return sum(ATOMIC_MASS[atom] * count for atom, count in self.atoms.items())


# Standard enthalpies of formation, as in the CRC Handbook's table that the `chemicals` package carries.
SPECIES = {
    "CH4": Species({"C": 1, "H": 4}, -74_600),
    "C2H6": Species({"C": 2, "H": 6}, -84_000),
    "C3H8": Species({"C": 3, "H": 8}, -103_800),
    "C4H10": Species({"C": 4, "H": 10}, -125_700),
    "iC4H10": Species({"C": 4, "H": 10}, -134_200),
    "C5H12": Species({"C": 5, "H": 12}, -146_900),
    "iC5H12": Species({"C": 5, "H": 12}, -153_600),
    "C6H14": Species({"C": 6, "H": 14}, -166_900),
    "C2H2": Species({"C": 2, "H": 2}, 227_400),
    "C2H4": Species({"C": 2, "H": 4}, 52_400),
    "C3H6": Species({"C": 3, "H": 6}, 20_000),
    "C4H8": Species({"C": 4, "H": 8}, 100),
    "H2": Species({"H": 2}, 0),
    "CO": Species({"C": 1, "O": 1}, -110_530),
    "H2S": Species({"H": 2, "S": 1}, -20_600),
    "NH3": Species({"N": 1, "H": 3}, -45_900),
    "CO2": Species({"C": 1, "O": 2}, -393_510),
    "H2O": Species({"H": 2, "O": 1}, -241_826),
    "SO2": Species({"S": 1, "O": 2}, -296_810),
    "N2": Species({"N": 2}, 0),
    "O2": Species({"O": 2}, 0),
    "Ar": Species({"Ar": 1}, 0),
}
# Channiwala and Parikh: J/kg for each share of the dry mass, and the range of that share in per cent.
_CORRELATION = {
    "C": (34.91e6, 0.0, 92.25),
    "H": (117.83e6, 0.43, 25.15),
    "O": (-10.34e6, 0.0, 50.0),
    "N": (-1.51e6, 0.0, 5.6),
    "S": (10.05e6, 0.0, 94.08),
    "ash": (-2.11e6, 0.0, 71.4),
}


@dataclass(frozen=True)
class Fuel:
    """A kilogram as fired. Atoms are in mol, and include those of its moisture and of a gas's CO2."""

    carbon: float
    hydrogen: float
    oxygen: float
    nitrogen: float
    sulphur: float
    argon: float
    lhv: float  # J/kg
    analysis_lhv: float  # what the analysis alone gives, which `lhv` is unless one was stated
    ash: float = 0.0  # kg
    moisture: float = 0.0  # kg, of a solid or liquid
    normal_density: float | None = None  # kg/Nm3, of a gas
    doubts: tuple[str, ...] = ()  # about `lhv`

    @property
    def hhv(self) -> float:
        return self.lhv + LATENT_HEAT * self.hydrogen / 2

    @property
    def oxygen_demand(self) -> float:
        """Mol of O2 that burn it completely."""
        return self.carbon + self.hydrogen / 4 + self.sulphur - self.oxygen / 2


def gas_fuel(shares: Mapping[str, float]) -> Fuel:
    """An ideal gas from the mole fractions of `SPECIES`. Its heating value follows from Hess's law.

    >>> methane = gas_fuel({"CH4": 1.0})
    >>> round(methane.lhv / 1e6, 1), round(methane.hhv / 1e6, 1)
    (50.0, 55.5)
    """
    mass = sum(share * SPECIES[name].molar_mass for name, share in shares.items())
    c, h, o, n, s, argon = (
        sum(share * SPECIES[name].atoms.get(atom, 0) for name, share in shares.items()) / mass for atom in ATOMIC_MASS
    )
    products = c * SPECIES["CO2"].formation + h / 2 * SPECIES["H2O"].formation + s * SPECIES["SO2"].formation
    lhv = sum(share * SPECIES[name].formation for name, share in shares.items()) / mass - products
    density = mass / sum(shares.values()) / NORMAL_MOLAR_VOLUME
    return _burnable(Fuel(c, h, o, n, s, argon, lhv, lhv, normal_density=density))


def analysed_fuel(shares: Mapping[str, float], moisture: float = 0.0) -> Fuel:
    """A solid or liquid from the dry mass's C, H, O, N, S and ash, in proportion, and the moisture's share as fired.

    The dry HHV in MJ/kg is 34.91 C + 117.83 H + 10.05 S − 10.34 O − 1.51 N − 2.11 ash.
    Reference: Channiwala and Parikh, Fuel 81 (2002) 1051; its mean error is 1.5 %.

    >>> round(analysed_fuel({"C": 0.49, "H": 0.06, "O": 0.44, "ash": 0.01}, moisture=0.2).lhv / 1e6, 1)
    14.1
    """
    dry = {name: shares.get(name, 0.0) / sum(shares.values()) for name in _CORRELATION}
    c, h, o, n, s = ((1 - moisture) * dry[atom] / ATOMIC_MASS[atom] for atom in "CHONS")
    water = moisture / WATER_MOLAR_MASS
    hhv = (1 - moisture) * sum(dry[name] * heat for name, (heat, _, _) in _CORRELATION.items())
    lhv = hhv - LATENT_HEAT * (h / 2 + water)
    doubts: tuple[str, ...] = ()
    for name, (_, low, high) in _CORRELATION.items():
        doubts += outside_range("Channiwala and Parikh's heating value", f"{name} in %", 100 * dry[name], low, high)
    ash = (1 - moisture) * dry["ash"]
    return _burnable(Fuel(c, h + 2 * water, o + water, n, s, 0.0, lhv, lhv, ash, moisture, doubts=doubts))


def with_heating_value(fuel: Fuel, value: float, higher: bool, basis: Basis = "as fired") -> Fuel:
    """The same fuel with a measured heating value, in J per kg of the basis.

    >>> wood = analysed_fuel({"C": 0.5, "H": 0.06, "O": 0.44}, moisture=0.5)
    >>> round(with_heating_value(wood, 19e6, higher=False, basis="dry").lhv / 1e6, 2)
    8.28
    """
    share = 1 - (basis != "as fired") * fuel.moisture - (basis == "dry ash-free") * fuel.ash
    drying = (basis != "as fired") * LATENT_HEAT * fuel.moisture / WATER_MOLAR_MASS
    return _burnable(replace(fuel, lhv=value * share - (fuel.hhv - fuel.lhv if higher else drying), doubts=()))


def _burnable(fuel: Fuel) -> Fuel:
    if fuel.oxygen_demand < 1e-9:
        raise ImpossibleError("this fuel needs no air: nothing in it burns, or it holds all the oxygen that it needs")
    if fuel.lhv <= 0:
        raise ImpossibleError("this fuel gives no heat: evaporating its water takes all that it releases")
    return fuel
