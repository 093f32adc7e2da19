"""A finished study: one outcome, or one for each point of a sweep."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from heatledger.studies.design.outcome import Cell, Column, Outcome, Table


@dataclass(frozen=True)
class Given:
    """An input as the file has it. `origin` says where in a ledger it came from."""

    place: str
    text: str
    origin: str = ""
    sha256: str = ""  # of the file that it names


@dataclass(frozen=True)
class Axis:
    """An input that varies. Its values are numbers if all are in one unit, and else text."""

    column: Column
    texts: tuple[str, ...]
    values: tuple[Cell, ...]


@dataclass(frozen=True)
class Point:
    choices: tuple[int, ...]  # along each axis
    outcome: Outcome | None
    refusal: str | None = None


@dataclass(frozen=True)
class StudyResult:
    """`result["heat"]` is a result's value or a table's rows; in a sweep, a list with one for each point."""

    kind: str
    title: str
    method: str
    inputs: tuple[Given, ...]
    axes: tuple[Axis, ...]
    points: tuple[Point, ...]

    def __getitem__(self, name: str) -> Any:
        return self.to_dict()[name]["value"]

    def __iter__(self) -> Iterator[str]:
        return iter(self.to_dict())

    @property
    def outcomes(self) -> list[Outcome]:
        return [point.outcome for point in self.points if point.outcome]

    @property
    def columns(self) -> dict[str, Column]:
        """Every result that some point has."""
        return {name: result.column for outcome in self.outcomes for name, result in outcome.results.items()}

    @property
    def warnings(self) -> list[str]:
        return self._collected(lambda outcome: outcome.warnings)

    @property
    def notes(self) -> list[str]:
        return self._collected(lambda outcome: outcome.notes)

    @property
    def refusals(self) -> list[str]:
        return [f"At {self.label(point)}: {point.refusal}" for point in self.points if point.refusal]

    def label(self, point: Point) -> str:
        return ", ".join(self._inputs_at(point))

    def values(self, name: str) -> list[Cell]:
        found = (point.outcome and point.outcome.results.get(name) for point in self.points)
        return [result.value if result else None for result in found]

    def to_dict(self) -> dict[str, dict[str, Any]]:
        """What `heatledger study --json` prints."""
        found: dict[str, dict[str, Any]] = {
            axis.column.name: {"value": [axis.values[p.choices[at]] for p in self.points], "unit": axis.column.unit}
            for at, axis in enumerate(self.axes)
        }
        for name, column in self.columns.items():
            found[name] = {"value": self._per_point(self.values(name)), "unit": column.unit}
        for name, table in {n: t for outcome in self.outcomes for n, t in outcome.tables.items()}.items():
            rows = [_rows(point.outcome.tables.get(name)) if point.outcome else None for point in self.points]
            key = f"{name}_table" if name in found else name
            found[key] = {
                "value": self._per_point(rows),
                "unit": {column.name: column.unit for column in table.columns},
            }
        notes = {"warnings": self.warnings, "notes": self.notes, "refusals": self.refusals}
        return found | {name: {"value": texts, "unit": ""} for name, texts in notes.items() if texts}

    def _per_point(self, values: list[Any]) -> Any:
        return values if self.axes else values[0]

    def _collected(self, of: Callable[[Outcome], list[str]]) -> list[str]:
        """Each once, with its points unless it holds for all."""
        where: dict[str, list[Point]] = {}
        for point in self.points:
            for text in dict.fromkeys(of(point.outcome) if point.outcome else ()):
                where.setdefault(text, []).append(point)
        everywhere = len(self.outcomes)
        return [
            text if len(points) == everywhere else f"At {self._where(points)}: {text}" for text, points in where.items()
        ]

    def _where(self, points: list[Point]) -> str:
        """Some points, by only the inputs that tell them from the other possible ones."""
        chosen = {point.choices: self._inputs_at(point) for point in points}
        others = [self._inputs_at(point) for point in self.points if point.outcome and point.choices not in chosen]
        named = list(range(len(self.axes)))
        for axis in reversed(range(len(self.axes))):
            rest = [at for at in named if at != axis]
            seen = {tuple(inputs[at] for at in rest) for inputs in chosen.values()}
            if not any(tuple(inputs[at] for at in rest) in seen for inputs in others):
                named = rest
        return "; ".join(dict.fromkeys(", ".join(inputs[at] for at in named) for inputs in chosen.values()))

    def _inputs_at(self, point: Point) -> list[str]:
        return [f"{axis.column.label} {axis.texts[at]}" for axis, at in zip(self.axes, point.choices, strict=True)]


def _rows(table: Table | None) -> list[dict[str, Cell]] | None:
    if table is None:
        return None
    return [{column.name: cell for column, cell in zip(table.columns, row, strict=True)} for row in table.rows]
