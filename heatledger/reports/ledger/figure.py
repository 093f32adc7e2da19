"""A figure as the report names and prints it."""

from dataclasses import dataclass

from heatledger.assets import figure_kind
from heatledger.assets.base.declarations import FigureKind
from heatledger.core.figure_specs import FORMULA_KINDS


@dataclass(frozen=True)
class Figure:
    """`kind` is what follows the owner in its name, such as heat; a KPI has none.

    `unit` and `label` are as the reader sees them; `method` is as stored, for `say.stored`. `decimals` suit its
    whole history.
    """

    name: str
    section: str
    owner: str
    kind: str
    unit: str
    is_total: bool
    method: str
    decimals: int
    label: str = ""

    @property
    def declared(self) -> FigureKind:
        return figure_kind(self.section, self.kind)

    @property
    def is_signed(self) -> bool:
        return self.declared.signed


def is_difference(stored_unit: str, kind: str) -> bool | None:
    """Of a temperature. None for a formula in K, which may give either a difference or a level."""
    if stored_unit == "K" and kind in FORMULA_KINDS:
        return None
    return kind in ("difference", "saving", "cusum") or (stored_unit == "K" and kind != "mean")
