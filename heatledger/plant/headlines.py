"""The few figures that stand for a plant, in a run's summary and in the monthly notice."""

from heatledger.core.figure_specs import FigureSpec
from heatledger.plant.model import Plant

_MOST = 12
# The figures that say most come first, by section and the last word of their name.
_HEADLINES = (
    ("comparison", ("actual", "reference", "percent")),
    ("kpi", None),
    ("exchanger", ("heat", "cleanliness")),
    ("boiler", ("efficiency", "efficiency_by_losses")),
    ("engine", ("efficiency",)),
    ("meter", ("energy",)),
    ("baseline", ("saving",)),
    ("pinch", ("recoverable",)),
    ("stream", ("heat",)),
    ("tag", ("total", "mean")),
)


def headlines(plant: Plant) -> list[FigureSpec]:
    found: list[FigureSpec] = []
    for section, endings in _HEADLINES:
        if section in ("stream", "tag") and len(found) > 3:
            break
        own = [figure for figure in plant.figures.values() if figure.section == section]
        found += [figure for figure in own if endings is None or figure.name.rpartition(".")[2] in endings]
    return found[:_MOST]
