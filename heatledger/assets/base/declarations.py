"""What a kind of asset states about itself: its figures, their valid ranges, and how reports show them."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

from heatledger.core.messages import Message, percent, phrase
from heatledger.engine.arrays import Array


@dataclass(frozen=True)
class Limit:
    """A data check: the valid range of a value, in SI. `complaint` may show the value in per cent, as {share}.

    One that is checked `per` day is recorded only where it fails.
    """

    kind: str
    lowest: float
    highest: float
    complaint: str
    decimals: int = 0
    signed: bool = False
    per: Literal["month", "day"] = "month"

    def message(self, observed: float) -> Message:
        return Message(self.complaint, share=percent(observed, self.decimals, self.signed))


RANGE = phrase("range")
NOT_NEGATIVE = Limit(
    RANGE, 0, math.inf, phrase("The total is negative. Check the sign, and the inlet and outlet tags.")
)


class Observation(NamedTuple):
    """A value for each of the limit's periods that is checked on a figure's behalf. NaN is not checked."""

    figure: str
    limit: Limit
    values: Array


@dataclass(frozen=True)
class FigureKind:
    """One of the figures that an asset can yield, such as its heat."""

    label: str
    unit: str = ""  # empty if each asset has its own, such as a currency
    is_total: bool = True
    limits: tuple[Limit, ...] = ()
    higher_is_better: bool = False  # for a baseline that does not say
    is_use: bool = False  # energy is consumed, so a fall in it costs nothing
    shows_load: bool = False  # the asset stands still when this total is low
    load: Literal["amount", "weight"] | None = None  # the side of this ratio that is the load at which it is compared
    explains_others: bool = False  # an alert on another of the asset's figures may name it as the cause
    why_unknown: str = ""  # for `explain`, when all its inputs are known
    # How reports show it.
    signed: bool = False
    digits_like: str = ""  # another figure of the asset, whose decimals it takes
    trend: bool = False  # it has a chart by day
    headline: int | None = None  # its rank in a run's summary: KPIs have 1, and a baseline's saving has 6
    stand_in: int = 0  # its rank to open a report that has no total of heat; those of the same ten show together
    daily_rank: int | None = None  # its rank for a place on the workbook's daily sheet, if not that of its asset


@dataclass(frozen=True)
class Display:
    """How reports show a kind of asset. Kinds that share an `anchor` share a section.

    The layout "each" gives every asset its charts and table, and the kind a sheet in the workbook. "summary" opens
    with one table of all. "table" has that table alone, in the report's appendix.
    """

    title: str  # such as "Boilers"
    noun: str = ""  # such as "Meter", over a column of names
    anchor: str = ""
    heading: str = ""  # of the section, if not the title
    layout: Literal["each", "summary", "table"] = "each"
    rank: int = 30  # lower comes first: meters have 10, exchangers 40
    detail: int = 0  # 1 or more for a kind with many figures, which the workbook lists last
    bars: tuple[str, str, str] | None = None  # a chart by month: its title, its figure, and one to set against it
    count: tuple[str, str] | None = None  # "{n} stream" and its plural
    folded: str = ""  # over a summary's tables of each asset, when they are folded away


class ActionWords(NamedTuple):
    """An action in words. The fields are {name}; and {share} of {base}, the yearly amount that the saving is from."""

    title: str
    reason: str
    short: str  # for the workbook
    caveat: str = ""  # said once, below all actions


class TagUse(NamedTuple):
    """What an asset says about a tag that it reads."""

    tag: str
    flow: str | None = None  # a tag that is zero while this one may rightly stand still
    in_water: bool = False
    load: str | None = None  # a total that is low while the tag's readings mean nothing


@dataclass(frozen=True)
class Conversion:
    """Energy that an asset turns into its `product`. Each side is the sum of some figures."""

    name: str
    product: str  # heat, electricity or cooling
    inputs: tuple[str, ...]
    outputs: tuple[str, ...]
    recovered: tuple[str, ...] = ()  # heat that it gives besides its product


# The figures that no asset yields, by their section.
DERIVED_KINDS = {
    "kpi": {"": FigureKind("", headline=1, stand_in=3)},
    "comparison": {
        "actual": FigureKind(phrase("Actual"), headline=0, stand_in=2),
        "reference": FigureKind(phrase("Reference"), digits_like="actual", headline=0),
        "difference": FigureKind(phrase("Difference"), signed=True, digits_like="actual"),
        "percent": FigureKind(phrase("Percentage"), signed=True, headline=0),
    },
    "baseline": {
        "expected": FigureKind(phrase("Expected")),
        "saving": FigureKind(phrase("Saving"), signed=True, digits_like="expected", headline=6),
        "cusum": FigureKind("CUSUM", signed=True, digits_like="expected"),
    },
}


# The actions that no asset advises.
OTHER_ACTIONS = {
    "baseline": ActionWords(
        phrase("Find why use is above the baseline {name}"),
        phrase("This month {share} of the use was more than expected. The use is {base} a year."),
        phrase("Find why use is above the baseline"),
    ),
    "readings": ActionWords(
        phrase("Restore the readings of {name}"),
        phrase("The least coverage was {share}; figures that rest on them are marked."),
        phrase("Restore the readings"),
    ),
}
