"""Banks of round tubes in crossflow, plain or with annular fins: areas, films, U and pressure drops."""

import math
from dataclasses import dataclass, field, replace

from ht.air_cooler import dP_ESDU_high_fin
from ht.conv_tube_bank import Zukauskas_tube_row_correction
from ht.core import fin_efficiency_Kern_Kraus
from scipy.optimize import brentq

from heatledger.engine.exchangers.films import Film, Properties, Surface, mean_properties, tube_film
from heatledger.engine.exchangers.sizing import Passage
from heatledger.engine.limits import ImpossibleError, outside_range

MOST_ROWS = 200
_SHORTEST, _LONGEST = 0.01, 100.0  # m of tube, between which a length is sought
# Žukauskas's Nu = c Re^m Pr^0.36, as (up to Re, c, m). ht's function guesses the layout from the pitches.
_INLINE = ((100, 0.9, 0.4), (1e3, 0.52, 0.5), (2e5, 0.27, 0.63), (math.inf, 0.033, 0.8))
_STAGGERED = ((500, 1.04, 0.4), (1e3, 0.71, 0.5), (2e5, 0.35, 0.6), (math.inf, 0.031, 0.8))


@dataclass(frozen=True)
class Fins:
    """Annular fins of even thickness, `pitch` from centre to centre. In m and W/m/K."""

    diameter: float
    thickness: float
    pitch: float
    conductivity: float


@dataclass(frozen=True)
class Bank:
    """`banks` equal banks that share both flows. In m and W/m/K. `per_row` is a mean where rows differ."""

    diameter: float
    wall: float
    conductivity: float
    length: float
    per_row: float
    rows: int
    transverse_pitch: float
    longitudinal_pitch: float
    staggered: bool = True
    passes: int = 1
    banks: int = 1
    fins: Fins | None = None
    inside: Surface = field(default_factory=Surface)
    outside: Surface = field(default_factory=Surface)

    def __post_init__(self) -> None:
        if self.bore <= 0:
            raise ImpossibleError("the tubes' wall leaves no bore")
        if self.fins and (self.fins.diameter <= self.diameter or self.fins.thickness >= self.fins.pitch):
            raise ImpossibleError("fins must be wider than their tube, and thinner than their pitch")
        behind = min(self.diagonal_pitch, 2 * self.longitudinal_pitch) if self.staggered else self.longitudinal_pitch
        nearest = min(self.transverse_pitch, behind)
        if nearest <= self.diameter or (self.fins and nearest < self.fins.diameter):
            raise ImpossibleError(
                f"the {'fins' if self.fins else 'tubes'} overlap at a pitch of {nearest * 1e3:.4g} mm"
            )

    @property
    def bore(self) -> float:
        return self.diameter - 2 * self.wall

    @property
    def diagonal_pitch(self) -> float:
        return math.hypot(self.longitudinal_pitch, self.transverse_pitch / 2)

    @property
    def tubes(self) -> float:
        return self.per_row * self.rows * self.banks

    @property
    def inside_area(self) -> float:
        return math.pi * self.bore * self.length * self.tubes

    @property
    def bare_area(self) -> float:
        """Of the tubes' outside, as if they had no fins."""
        return math.pi * self.diameter * self.length * self.tubes

    @property
    def fin_area(self) -> float:
        if not (fins := self.fins):
            return 0.0
        each = math.pi * ((fins.diameter**2 - self.diameter**2) / 2 + fins.diameter * fins.thickness)
        return each * self.length / fins.pitch * self.tubes

    @property
    def area(self) -> float:
        """The whole outside, fins included, to which U refers."""
        return self.fin_area + self.bare_area * (1 - self.fins.thickness / self.fins.pitch if self.fins else 1)

    @property
    def face_area(self) -> float:
        return self.transverse_pitch * self.per_row * self.length * self.banks

    @property
    def open_share(self) -> float:
        """The narrowest section between the tubes, over the face."""
        fins = self.fins
        blocked = self.diameter + ((fins.diameter - self.diameter) * fins.thickness / fins.pitch if fins else 0)
        across = self.transverse_pitch - blocked
        return (min(across, 2 * (self.diagonal_pitch - blocked)) if self.staggered else across) / self.transverse_pitch


@dataclass(frozen=True)
class Transfer:
    """A bank's films, and its U in W/m2/K of the whole outside area."""

    inside: Film
    outside: Film
    fin_efficiency: float
    u_clean: float
    u: float


def transfer(bank: Bank, inside: Passage, outside: Passage) -> Transfer:
    """``1/U = (1/ho + Ro)/η + A × wall + (A/Ai)(1/hi + Ri)``, where η is the efficiency of the finned surface."""
    within, around = mean_properties(inside), mean_properties(outside)
    each = inside.flow * bank.passes / bank.tubes
    inner = bank.inside.film_of(tube_film(within, each, bank.bore, bank.length, bank.passes) if within else None)
    outer = bank.outside.film_of(outside_film(bank, around, outside.flow) if around else None)
    wall = bank.area / bank.bare_area * bank.diameter * math.log(bank.diameter / bank.bore) / (2 * bank.conductivity)

    def u(inside_fouling: float, outside_fouling: float) -> float:
        film = 1 / (1 / outer.coefficient + outside_fouling)
        surface = 1 - bank.fin_area / bank.area * (1 - _fin_efficiency(bank, film))
        return 1 / (
            1 / (surface * film) + wall + (1 / inner.coefficient + inside_fouling) * bank.area / bank.inside_area
        )

    fouled = u(bank.inside.fouling, bank.outside.fouling)
    return Transfer(inner, outer, _fin_efficiency(bank, outer.coefficient), u(0, 0), fouled)


def conductance(bank: Bank, inside: Passage, outside: Passage) -> float:
    """UA in W/K, with the bank's fouling."""
    return transfer(bank, inside, outside).u * bank.area


def with_rows_for(ua: float, bank: Bank, inside: Passage, outside: Passage) -> Bank:
    """The bank with the fewest rows that reach a UA in W/K, and that divide evenly into its passes."""
    for rows in range(1, MOST_ROWS + 1):
        trial = replace(bank, rows=rows)
        if rows * bank.per_row % bank.passes == 0 and conductance(trial, inside, outside) >= ua:
            return trial
    raise ImpossibleError(f"{MOST_ROWS} rows are too few for this duty. Use longer tubes, more passes or fins.")


def with_length_for(ua: float, bank: Bank, inside: Passage, outside: Passage) -> Bank:
    """The bank with the length of tube that gives a UA in W/K."""

    def spare(length: float) -> float:
        return conductance(replace(bank, length=length), inside, outside) - ua

    if not spare(_SHORTEST) < 0 < spare(_LONGEST):
        raise ImpossibleError(f"no tube from {_SHORTEST:g} to {_LONGEST:g} m long fits this duty. Change their number.")
    return replace(bank, length=brentq(spare, _SHORTEST, _LONGEST))


def outside_film(bank: Bank, fluid: Properties, flow: float) -> Film:
    """For `flow` kg/s across the bank, at the velocity in its narrowest section.

    Plain tubes: Žukauskas, Adv. Heat Transfer 18 (1987) 87, and for the pressure drop Gaddis and Gnielinski,
    Int. Chem. Eng. 25 (1985) 1. Finned tubes: Briggs and Young, Chem. Eng. Prog. Symp. Ser. 59 (1963) 1, and
    ESDU 86022.

    >>> bank = Bank(0.0164, 0.001, 50.0, 1.0, 8, 7, 0.0313, 0.0343)
    >>> round(outside_film(bank, Properties(1.217, 1007.0, 1.8e-5, 0.0253), 1.83).velocity, 1)
    12.6
    """
    velocity = flow / (fluid.density * bank.face_area * bank.open_share)
    reynolds = fluid.density * velocity * bank.diameter / fluid.viscosity
    if bank.fins:
        nusselt, doubts = _finned_nusselt(bank, bank.fins, reynolds, fluid.prandtl)
        drop, drop_doubts = _finned_drop(bank, bank.fins, reynolds, fluid, flow)
    else:
        nusselt, doubts = _plain_nusselt(bank, reynolds, fluid.prandtl)
        heads, drop_doubts = _plain_heads(bank, reynolds)
        drop = heads * fluid.density * velocity**2 / 2
    return Film(nusselt * fluid.conductivity / bank.diameter, reynolds, velocity, drop, doubts, drop_doubts)


def _fin_efficiency(bank: Bank, film: float) -> float:
    if not (fins := bank.fins):
        return 1.0
    with_tip = fins.diameter + fins.thickness  # Harper and Brown's allowance for the heat through the tip
    return float(fin_efficiency_Kern_Kraus(bank.diameter, with_tip, fins.thickness, fins.conductivity, film))


def _plain_nusselt(bank: Bank, reynolds: float, prandtl: float) -> tuple[float, tuple[str, ...]]:
    c, m = next((c, m) for top, c, m in (_STAGGERED if bank.staggered else _INLINE) if reynolds < top)
    if bank.staggered and reynolds >= 1e3:
        c *= min(bank.transverse_pitch / bank.longitudinal_pitch, 2) ** 0.2
    rows = Zukauskas_tube_row_correction(bank.rows, staggered=bank.staggered, Re=reynolds)
    doubts = outside_range("Žukauskas", "Re", reynolds, 1, 2e6) + outside_range("Žukauskas", "Pr", prandtl, 0.6, 500)
    return rows * c * reynolds**m * prandtl**0.36, doubts


def _plain_heads(bank: Bank, reynolds: float) -> tuple[float, tuple[str, ...]]:
    a, b, c = (pitch / bank.diameter for pitch in (bank.transverse_pitch, bank.longitudinal_pitch, bank.diagonal_pitch))
    diagonal = bank.staggered and 2 * (c - 1) < a - 1
    ends = (2 * (c - 1) / (a * (a - 1)) if diagonal else 1 / a) ** 2 * max(1 / bank.rows - 0.1, 0)  # entry and exit
    laminar = 280 * math.pi * ((b**0.5 - 0.6) ** 2 + 0.75) / ((4 * a * b - math.pi) * (c if diagonal else a) ** 1.6)
    if bank.staggered:
        shape = 2.5 + 1.2 / (a - 0.85) ** 1.08 + 0.4 * (b / a - 1) ** 3 - 0.01 * (a / b - 1) ** 3
        turbulent = (shape / reynolds**0.25 + ends) * -math.expm1(-(reynolds + 200) / 1000)
    else:
        shape = (0.22 + 1.2 * (1 - 0.94 / b) ** 0.6 / (a - 0.85) ** 1.3) * 10 ** (0.47 * (b / a - 1.5))
        shape += 0.03 * (a - 1) * (b - 1)
        turbulent = (shape / reynolds ** (0.1 * b / a) + ends) * -math.expm1(-(reynolds + 1000) / 2000)
    name = "Gaddis and Gnielinski's pressure drop"
    doubts = (
        *outside_range(name, "Re", reynolds, 1, 3e5),
        *outside_range(name, "rows", bank.rows, 5),
        *outside_range(name, "transverse pitch over diameter", a, 1.25, 3),
        *outside_range(name, "longitudinal pitch over diameter", b, 0.6 if bank.staggered else 1.2, 3),
    )
    return max(bank.rows - diagonal, 1) * (laminar / reynolds + turbulent), doubts


def _finned_nusselt(bank: Bank, fins: Fins, reynolds: float, prandtl: float) -> tuple[float, tuple[str, ...]]:
    """The film itself, where ht's function gives it with the fins' efficiency already in."""
    height, space, name = (fins.diameter - bank.diameter) / 2, fins.pitch - fins.thickness, "Briggs and Young"
    doubts = (
        *outside_range(name, "Re", reynolds, 1000, 8000),
        *outside_range(name, "Pr", prandtl, 0.6, 1),
        *outside_range(name, "rows", bank.rows, 4),
        *outside_range(name, "tube diameter in mm", 1e3 * bank.diameter, 11.13, 40.89),
        *outside_range(name, "fin height in mm", 1e3 * height, 1.42, 16.57),
        *outside_range(name, "fin thickness in mm", 1e3 * fins.thickness, 0.33, 2.02),
        *outside_range(name, "fin pitch in mm", 1e3 * fins.pitch, 1.3, 4.06),
        *outside_range(name, "transverse pitch in mm", 1e3 * bank.transverse_pitch, 24.49, 111),
        *(() if bank.staggered else (f"{name} holds for staggered tubes, and overstates the film of tubes in line.",)),
    )
    shape = (space / height) ** 0.2 * (space / fins.thickness) ** 0.1134
    return 0.134 * reynolds**0.681 * prandtl ** (1 / 3) * shape, doubts


def _finned_drop(
    bank: Bank, fins: Fins, reynolds: float, fluid: Properties, flow: float
) -> tuple[float, tuple[str, ...]]:
    name = "ESDU's finned-tube pressure drop"
    doubts = (
        *outside_range(name, "Re", reynolds, 5000, 50_000),
        *outside_range(name, "fin pitch in mm", 1e3 * fins.pitch, 2.3, 6.35),
        *outside_range(name, "fin over tube diameter", fins.diameter / bank.diameter, 1.2, 2.4),
        *(() if bank.staggered else (f"{name} holds for staggered tubes, and is used for tubes in line.",)),
    )
    drop = dP_ESDU_high_fin(
        m=flow,
        A_min=bank.face_area * bank.open_share,
        A_increase=bank.area / bank.bare_area,
        flow_area_contraction_ratio=bank.open_share,
        tube_diameter=bank.diameter,
        pitch_parallel=bank.longitudinal_pitch,
        pitch_normal=bank.transverse_pitch,
        tube_rows=bank.rows,
        rho=fluid.density,
        mu=fluid.viscosity,
    )
    return drop, doubts
