"""What a cell can hold, and how each kind looks."""

from datetime import date
from typing import Any, NamedTuple

from heatledger.reports.document.blocks import MARK
from heatledger.reports.language.words import Words
from heatledger.reports.palette import GREY, INK, WASH

_DOUBTED_FILL = "#fdebd0"
_RIGHT = {"align": "right", "indent": 1}  # clear of the words in the next column


class Number(NamedTuple):
    """The cell holds all of the value, and shows `decimals` of it. A `share` is a fraction, shown in per cent."""

    value: float | None
    decimals: int = 0
    doubted: bool = False
    signed: bool = False
    share: bool = False


class Month(NamedTuple):
    first_day: date


class Link(NamedTuple):
    """To a sheet of this workbook."""

    sheet: str


class Remark(NamedTuple):
    """The last of its row: it runs on over the empty cells beside it, and leaves its column narrow."""

    text: str


Value = Number | Month | Link | Remark | date | int | str | None  # a datetime is a date too, and must be local already


class Styles:
    """Each format is made once, since Excel holds only so many."""

    def __init__(self, workbook: Any, say: Words) -> None:
        self._workbook = workbook
        self._numbers: dict[tuple[object, ...], Any] = {}
        self.title = self._add(bold=True, font_size=14, font_color=INK)
        self.heading = self._add(bold=True, font_size=12, font_color=INK)
        self.note = self._add(font_color=GREY)
        self.link = self._add(font_color="#0563c1", underline=1)
        self.header = {
            words: self._add(
                bold=True, text_wrap=True, bottom=1, bg_color=WASH, valign="bottom", **({} if words else _RIGHT)
            )
            for words in (False, True)
        }
        # With the quote prefix, text that looks like a formula stays text even when the cell is edited.
        self.text = self._with_totals(text_wrap=True, quote_prefix=True)
        self.remark = self._add(quote_prefix=True)
        self.whole = self._with_totals(num_format="0", align="left")
        self.day = self._with_totals(num_format=say("yyyy-mm-dd"), align="left")
        self.month = self._with_totals(num_format=say("mmm yyyy"), align="left")
        self.moment = self._with_totals(num_format=say("yyyy-mm-dd hh:mm"), align="left")

    def number(self, number: Number, total: bool) -> Any:
        key = number[1:], total
        if key not in self._numbers:
            fill = {"bg_color": _DOUBTED_FILL} if number.doubted else {}
            self._numbers[key] = self._add(
                num_format=number_format(number), bold=total, top=int(total), **fill, **_RIGHT
            )
        return self._numbers[key]

    def _with_totals(self, **properties: object) -> dict[bool, Any]:
        return {total: self._add(bold=total, top=int(total), **properties) for total in (False, True)}

    def _add(self, **properties: object) -> Any:
        return self._workbook.add_format({"valign": "top"} | properties)


def number_format(number: Number) -> str:
    """The mark is part of the format, so that the cell stays a number. Excel supplies the reader's separators."""
    digits = "#,##0" + ("." + "0" * number.decimals if number.decimals > 0 else "") + "%" * number.share
    if not (number.doubted or number.signed):
        return digits
    mark = f'"{MARK} "' * number.doubted
    return f"{mark}{'+' * number.signed}{digits};{mark}-{digits};{mark}{digits}"
