"""A chart as marks on two number lines, so that Vega and the PDF draw the same picture.

Whoever builds a chart chooses its ranges, ticks and words. A day is a number like any other.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

Numbers = Sequence[float]


@dataclass(frozen=True)
class Axis:
    """`low` is at the left or the bottom, and may be the greater. Marks beyond the ends are cut off."""

    low: float
    high: float
    ticks: Sequence[tuple[float, str]] = ()  # a label may have two lines; with none, no axis is drawn
    title: str = ""
    grid: bool = False


@dataclass(frozen=True)
class Marks:
    """Marks of one shape and colour, an item of each sequence for each.

    box: from (x, y) to (x2, y2), filled. rule: a straight line between the same. line: through all (x, y) in order.
    band: filled between y and y2 along x. point: a `symbol` at (x, y). text: each of `texts` at (x, y).
    """

    shape: Literal["box", "rule", "line", "band", "point", "text"]
    colour: str
    x: Numbers
    y: Numbers
    x2: Numbers = ()
    y2: Numbers = ()
    texts: Sequence[str] = ()  # of a text, its words; of any other, its tooltips. One serves all.
    legend: str = ""  # marks that share these words have one key
    opacity: float = 1.0
    size: float | None = None  # in CSS pixels: a line's width, a point's diameter, a text's height
    dashed: bool = False
    symbol: Literal["circle", "square", "diamond", "triangle-down"] = "circle"
    align: Literal["left", "center", "right"] = "center"  # of a text, which is centred on its y
    offset: tuple[float, float] = (0, 0)  # of a text, in CSS pixels to the right and down


@dataclass(frozen=True)
class Chart:
    """Layers are drawn in order. A chart is about 460 CSS pixels wide, or 1000 if `wide`; on a phone, 350."""

    title: str
    unit: str
    x: Axis
    y: Axis
    layers: Sequence[Marks]
    height: int = 210  # CSS pixels
    wide: bool = False
    least_width: int = 0  # below this its labels collide, so on a phone it scrolls within its own frame
    remark: str = ""
