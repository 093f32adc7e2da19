"""The few figures that stand for a plant, in a run's summary and in the monthly notice."""

from heatledger.assets import figure_kind
from heatledger.core.figure_specs import FigureSpec
from heatledger.plant.model import Plant

_MOST = 12
_ENOUGH = 4  # figures, with which the many of streams and tags are left out
_STAND_INS = 8  # the rank of those


def headlines(plant: Plant) -> list[FigureSpec]:
    ranks: dict[int, list[FigureSpec]] = {}
    for figure in plant.figures.values():
        if (rank := figure_kind(figure.section, figure.kind).headline) is not None:
            ranks.setdefault(rank, []).append(figure)
    found: list[FigureSpec] = []
    for rank, figures in sorted(ranks.items()):
        if rank < _STAND_INS or len(found) < _ENOUGH:
            found += figures
    return found[:_MOST]
