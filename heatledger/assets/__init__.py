"""The kinds of asset that a plant file can describe. Each is one module or package here, and is found by being here."""

import importlib
import pkgutil
from functools import cache

from heatledger.assets.base.asset import Asset
from heatledger.assets.base.declarations import DERIVED_KINDS, OTHER_ACTIONS, ActionWords, FigureKind


@cache
def kinds() -> dict[str, type[Asset]]:
    """Every class in this package that names a `section` of the plant file, by its `kind`, in the order of reading."""
    modules = (importlib.import_module(f"{__name__}.{each.name}") for each in pkgutil.iter_modules(__path__))
    found = {
        value
        for module in modules
        for value in vars(module).values()
        if isinstance(value, type) and issubclass(value, Asset) and "section" in vars(value)
    }
    return {each.kind: each for each in sorted(found, key=lambda each: (each.read_order, each.kind))}


def kinds_as_shown() -> list[type[Asset]]:
    """Return the kinds in the order of the reports."""
    return sorted(kinds().values(), key=lambda kind: kind.display.rank)


def figure_kind(section: str, kind: str) -> FigureKind:
    """Return what is declared about a figure in the table `figures`, whether or not an asset yields it."""
    declared = kinds()[section].figure_kinds if section in kinds() else DERIVED_KINDS.get(section, {})
    return declared[kind] if kind in declared else FigureKind(kind.replace("_", " ").capitalize())


def action_words() -> dict[str, ActionWords]:
    """Return the words for every action in the table `actions`."""
    return OTHER_ACTIONS | {action: words for kind in kinds().values() for action, words in kind.action_words.items()}
