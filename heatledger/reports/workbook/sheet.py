"""Sheets that are written from the top down, so that no more than a row is held in memory."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from textwrap import wrap
from typing import Any

from heatledger.reports.document.blocks import Column
from heatledger.reports.language.words import Words
from heatledger.reports.workbook.cells import Link, Month, Number, Remark, Styles, Value
from heatledger.reports.workbook.names import cut, sheet_name

MOST_ROWS, MOST_COLUMNS, LONGEST_TEXT = 1_048_576, 16_384, 32_767  # Excel's limits
_FIRST_YEAR = 1900  # of Excel's calendar
_NARROWEST, _WIDEST, _WIDEST_HEADER, _NOTE_WIDTH = 11, 70, 26, 125  # in characters
_UPRIGHT_WIDTH, _PAGE_WIDTH = 110, 260  # characters that are still legible across a sheet of A4
_LINE_HEIGHT = 15  # points
_MOST_LINES = 27  # that the highest row shows
_A4 = 9


class SheetList:
    """A workbook's sheets. `omissions` has a sentence for each thing that did not fit."""

    def __init__(self, workbook: Any, say: Words, plant: str) -> None:
        self.workbook, self.say, self.plant = workbook, say, plant
        self.styles = Styles(workbook, say)
        self.sheets: list[Sheet] = []
        self.omissions: list[str] = []

    def add(self, name: str, title: str, *notes: str) -> Sheet:
        sheet = Sheet(self, sheet_name(name, (sheet.name for sheet in self.sheets)), title)
        self.sheets.append(sheet)
        for note in notes:
            sheet.note(note)
        return sheet


class Sheet:
    """`at` is the next row, counted from 0."""

    def __init__(self, sheet_list: SheetList, name: str, title: str) -> None:
        self.sheet_list, self.name, self.title, self.at = sheet_list, name, title, 0
        self.worksheet = sheet_list.workbook.add_worksheet(name)
        self.charts_width = 0  # in characters, of the charts to the right of the tables
        self._styles = sheet_list.styles
        self._widths: dict[int, int] = {}
        self._left_out = 0
        self._lines = 1  # of the row that is being written
        self.worksheet.set_row(0, 1.5 * _LINE_HEIGHT)
        self._line(f"{title} · {sheet_list.plant}", self._styles.title)

    def note(self, text: str) -> None:
        for line in wrap(text, _NOTE_WIDTH):
            self._line(line, self._styles.note)

    def heading(self, text: str) -> None:
        self.at += 1
        self._line(text, self._styles.heading)

    def table(self, title: str, columns: Sequence[Column], rows: Sequence[Sequence[Value]]) -> None:
        """One of several on a sheet. With no rows it is left out."""
        if rows:
            self.heading(title)
            self.header(columns)
            for row in rows:
                self.row(row)

    def listing(self, columns: Sequence[Column], rows: Iterable[Sequence[Value]], filtered: bool = True) -> None:
        """A sheet's main table, whose header and first column stay in view and are printed on every page."""
        self.at += 1
        top = self.at
        self.header(columns)
        self.worksheet.freeze_panes(top + 1, 1)
        self.worksheet.repeat_rows(top)
        self.worksheet.repeat_columns(0)
        for row in rows:
            self.row(row)
        if filtered:
            self.worksheet.autofilter(top, 0, self.at - 1, len(columns) - 1)

    def header(self, columns: Sequence[Column]) -> None:
        if len(columns) > MOST_COLUMNS:
            raise ValueError(f"{len(columns)} columns do not fit a sheet")
        if not self._has_room():
            return
        lines = 1
        for place, column in enumerate(columns):
            text = header_text(column)
            self._widen(place, min(max(map(len, text.split())) if text.strip() else 0, _WIDEST_HEADER) + 3)
            self._widen(place, min(len(column.label) // 2, _WIDEST_HEADER) + 2)
            lines = max(lines, sum(len(wrap(line, self._widths[place] - 4)) for line in text.splitlines()))
            self._text(place, text, self._styles.header[column.words])
        self.worksheet.set_row(self.at, _LINE_HEIGHT * min(lines, 6) + 3)
        self.at += 1

    def row(self, values: Iterable[Value], total: bool = False) -> None:
        """What is unknown leaves its cell empty."""
        if not self._has_room():
            return
        at, write, style = self.at, self.worksheet.write_number, self._styles.number
        for place, value in enumerate(values):
            if isinstance(value, Number):
                if value.value is not None and math.isfinite(value.value):
                    write(at, place, value.value, style(value, total))
                    if value.decimals > 3 or abs(value.value) >= 1000:
                        self._widen(place, len(f"{value.value:+,.{max(value.decimals, 0)}f}") + 1 + 2 * value.doubted)
            elif value is not None and value != "":
                self._other(place, value, total)
        if self._lines > 1:
            self.worksheet.set_row(at, _LINE_HEIGHT * self._lines)
            self._lines = 1
        self.at += 1

    def finish(self) -> None:
        """Sets the widths and the page, and tells of rows that did not fit."""
        if self._left_out:
            say = self.sheet_list.say
            rows = say.number(self._left_out)
            told = say("{sheet} is full. Rows left out: {rows}. The store has them all.", sheet=self.name, rows=rows)
            self.sheet_list.omissions.append(told)
            self.at = MOST_ROWS - 1
            self._text(0, told, self._styles.heading)
        page = self.worksheet
        for place, width in self._widths.items():
            page.set_column(place, place, width)
        if self.charts_width or sum(self._widths.values()) > _UPRIGHT_WIDTH:
            page.set_landscape()
        page.set_paper(_A4)
        page.set_margins(0.4, 0.4, 0.5, 0.7)
        page.set_footer("&L&A&R&P / &N")
        if sum(self._widths.values()) + self.charts_width <= _PAGE_WIDTH or self.charts_width:
            page.fit_to_pages(1, 0)
        else:
            page.set_print_scale(70)

    def _other(self, place: int, value: Month | Link | Remark | date | int | str, total: bool) -> None:
        styles, page = self._styles, self.worksheet
        if isinstance(value, str):
            self._widen(place, min(len(value), _WIDEST))
            self._text(place, value, styles.text[total])
            if len(value) > _WIDEST or "\n" in value:  # LibreOffice does not fit rows to their text by itself
                lines = sum(len(wrap(line, _WIDEST)) or 1 for line in value[: _MOST_LINES * _WIDEST].splitlines())
                self._lines = max(self._lines, min(lines, _MOST_LINES))
        elif isinstance(value, Remark):
            if value.text:
                self._text(place, value.text, styles.remark)
        elif isinstance(value, Link):
            self._widen(place, len(value.sheet))
            target = value.sheet.replace("'", "''")
            page.write_url(self.at, place, f"internal:'{target}'!A1", styles.link, " ")
            self._text(place, value.sheet, styles.link)
        elif isinstance(value, int):
            page.write_number(self.at, place, value, styles.whole[total])
        elif isinstance(value, Month):
            self._date(place, value.first_day, styles.month[total])
        elif isinstance(value, datetime):
            self._widen(place, len("2024-01-31 23:00"))
            self._date(place, value.replace(tzinfo=None), styles.moment[total])
        else:
            self._date(place, value, styles.day[total])

    def _date(self, place: int, day: date, style: Any) -> None:
        if day.year < _FIRST_YEAR:
            self._text(place, day.isoformat(), style)
        else:
            self.worksheet.write_datetime(self.at, place, day, style)

    def _text(self, place: int, text: str, style: Any) -> None:
        if len(text) > LONGEST_TEXT // 2 and cut(text, LONGEST_TEXT) != text:
            ending = self.sheet_list.say("… (cut short: a cell holds no more)")
            text = cut(text, LONGEST_TEXT - len(ending)) + ending
        self.worksheet.write_string(self.at, place, text, style)

    def _line(self, text: str, style: Any) -> None:
        if self._has_room():
            self._text(0, text, style)
            self.at += 1

    def _has_room(self) -> bool:
        """Counts a row that has none. The last row is kept for saying so."""
        self._left_out += self.at >= MOST_ROWS - 1
        return not self._left_out

    def _widen(self, place: int, characters: int) -> None:
        self._widths[place] = max(self._widths.get(place, _NARROWEST), characters + 2)


def header_text(column: Column) -> str:
    return f"{column.label}\n[{column.unit}]" if column.unit else column.label


def worded(*labels: str) -> list[Column]:
    """Columns of words or dates, which are set to the left."""
    return [Column(label, words=True) for label in labels]
