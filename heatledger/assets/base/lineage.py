"""Helpers for an asset's `lineage`."""

from collections.abc import Callable, Iterator

from heatledger.assets.base.site import Site
from heatledger.config.units import parse_unit
from heatledger.core.figure_specs import Factor, Link
from heatledger.core.tables.rows import rounded
from heatledger.core.tables.table import Row, Table
from heatledger.core.tags import Input

Parts = Iterator[Link | Factor]
Lookup = Callable[[Table, str, str], list[Row]]  # a published table's rows in which a column holds a name


def quantity(label: str, si: float, unit: str) -> Factor:
    """Return a setting that is given in SI, as it is shown in another unit."""
    return Factor(label, rounded(parse_unit(unit).from_si(si)), unit)


def given(site: Site, role: str, value: Input | None, unit: str) -> Parts:
    """Return the link to a tag, or the constant in a unit, for a key that takes either."""
    if isinstance(value, str):
        yield Link(site.figure_of_tag(value), role)
    elif value is not None:
        yield quantity(role, value, unit)
