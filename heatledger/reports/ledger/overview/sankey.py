"""The month's heat as bands from its sources, through boilers and engines, to what it becomes."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise

from heatledger.assets import kinds
from heatledger.core.messages import phrase
from heatledger.core.tables.overview import CARRIERS, HEAT_FLOWS, HEAT_TERMS
from heatledger.core.tables.table import Row
from heatledger.reports.document.drawing import Axis, Chart, Marks
from heatledger.reports.ledger.overview.amounts import HEAT, cell_of, decimals_of, failures, on_chart
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.palette import BLUE, GREEN, GREY, INK, ORANGE, PURPLE

# Lengths across are in per cent of the width, and those down in CSS pixels.
_COLUMNS, _NODE_WIDTH = (0.0, 49.25, 98.5), 1.5
_ALL_BANDS, _FEW_BANDS = 190.0, 90.0  # their thickness together; the second for two
_LINE, _GAP = 15.0, 8.0
_LONGEST_NAME = 18  # characters that fit beside a node; its tooltip has them all
_CHARACTER = 6.2  # the width of a label's average character
_HALF_ROW = 360  # the width up to which it stands beside a waterfall
_CURVE = [(step / 12, 3 * (step / 12) ** 2 - 2 * (step / 12) ** 3) for step in range(13)]
_TARGETS = {
    "heat": (phrase("Heat made"), ORANGE),
    "unaccounted": (phrase("Unaccounted for"), GREY),
    "electricity": (phrase("Electricity"), PURPLE),
    "used": (phrase("Used on site"), BLUE),
    "recovered": (phrase("Heat recovered"), GREEN),
}
_Key = tuple[str, str]


@dataclass
class _Node:
    column: int
    entering: list[int] = field(default_factory=list)  # the numbers of its flows
    leaving: list[int] = field(default_factory=list)
    top: float = 0.0
    height: float = 0.0


def sankey(data: ReportData, month: date) -> Chart | None:
    say, flows = data.say, data.rows_of(HEAT_FLOWS, "month", month)
    if len(flows) < 2:  # a lone band would only repeat its total
        return None
    nodes = _nodes(flows)
    entering = sum(flows[number]["value"] for node in nodes.values() if node.column == 0 for number in node.leaving)
    thickness = [flow["value"] / entering * (_ALL_BANDS if len(flows) > 2 else _FEW_BANDS) for flow in flows]
    height = _stack(nodes, thickness)
    figures = {row["owner"]: row["figure"] for row in data.rows(HEAT_TERMS) if row["total"] != "recoverable"}
    failed = [failures(data, [figures.get(flow["source"], "")], [month]) for flow in flows]
    unit, decimals = say.unit(HEAT).text, decimals_of(data, flows)

    layers = []
    for number, flow in enumerate(flows):
        source, target = _ends(flow)
        cell = cell_of(data, flow, HEAT, failed[number], decimals)
        tip = data.tip("", f"{_name(data, source)} → {_name(data, target)}", cell, unit)
        stops = [nodes[source], *([nodes[key]] if (key := _passage(number)) in nodes else []), nodes[target]]
        x, y = zip(*_path(stops, number, thickness), strict=True)
        colour = _colour(target if target[0] in _TARGETS else source)
        layers.append(Marks("band", colour, x, y, y2=[top + thickness[number] for top in y], texts=[tip], opacity=0.35))
    for key, node in nodes.items():
        if key[0] != "passage":
            own = node.entering or node.leaving
            row = {"value": sum(flows[n]["value"] for n in own), "coverage": min(flows[n]["coverage"] for n in own)}
            row["uncertainty"] = math.hypot(*(flows[n]["uncertainty"] or 0 for n in own))
            cell = cell_of(data, row, HEAT, [check for n in own for check in failed[n]], decimals)
            name = _name(data, key)
            layers += _drawn(key, node, name, on_chart(cell), data.tip("", name, cell, unit))
    has_rest = any(flow["target_kind"] == "unaccounted" for flow in flows)
    remark = say("Unaccounted for is fuel less metered output: losses, heat that has no meter, and the meters' errors.")
    across, down, width = Axis(0, 100), Axis(height, 0), _least_width(layers)
    is_wide = width > _HALF_ROW or height > 2 * _ALL_BANDS
    return Chart(
        say("Heat flows"), unit, across, down, layers, round(height), is_wide, width, remark if has_rest else ""
    )


def _least_width(layers: list[Marks]) -> int:
    """At which the labels of the columns, which lie over the bands, cannot meet."""
    left, middle, right = (
        max(
            (len(text) for marks in layers if (marks.shape, marks.align) == ("text", side) for text in marks.texts),
            default=0,
        )
        for side in ("left", "center", "right")
    )
    return round(_CHARACTER * (2 * max(left, right) + middle if middle else left + right) + 4 * _GAP)


def _ends(flow: Row) -> tuple[_Key, _Key]:
    return (flow["source_kind"], flow["source"]), (flow["target_kind"], flow["target"])


def _passage(number: int) -> _Key:
    return "passage", str(number)


def _name(data: ReportData, key: _Key) -> str:
    kind, name = key
    if label := next(filter(None, (asset.flow_labels.get(kind) for asset in kinds().values())), None):
        return data.say(label)
    if kind not in _TARGETS and kind != "recovery" and data.rows_of(CARRIERS, "part_of", name):
        parts = {row["meter"] for row in data.rows_of(CARRIERS, "part_of", name)}
        is_burnt = any(data.rows_of(HEAT_FLOWS, "source", part) for part in parts)
        if is_burnt or any(row["owner"] in parts for row in data.rows_of(HEAT_TERMS, "sign", -1)):
            return data.say("Rest of {name}", name=name)
    return data.say(_TARGETS[kind][0]) if kind in _TARGETS else name


def _colour(key: _Key) -> str:
    kind = key[0]
    return _TARGETS[kind][1] if kind in _TARGETS else {"meter": BLUE, "recovery": GREEN}.get(kind, GREY)


def _nodes(flows: list[Row]) -> dict[_Key, _Node]:
    """A flow that passes through no asset gets a passage beside those, so that it crosses none."""
    passed = {_ends(flow)[1] for flow in flows if flow["target_kind"] not in _TARGETS}
    nodes: dict[_Key, _Node] = {}
    for number, flow in enumerate(flows):
        source, target = _ends(flow)
        nodes.setdefault(source, _Node(int(source in passed))).leaving.append(number)
        nodes.setdefault(target, _Node(1 if target in passed else 2)).entering.append(number)
        if passed and (nodes[source].column, nodes[target].column) == (0, 2):
            nodes[_passage(number)] = _Node(1, [number], [number])
    order = {kind: place for place, kind in enumerate(_TARGETS)}
    for node in nodes.values():
        node.leaving.sort(key=lambda number: order.get(flows[number]["target_kind"], -1))
    return dict(sorted(nodes.items(), key=lambda item: order.get(item[0][0], -1)))


def _stack(nodes: dict[_Key, _Node], thickness: list[float]) -> float:
    """Give each node room for its label, centre each column, and return the height of the whole."""
    ends = [0.0, 0.0, 0.0]
    for (kind, _), node in nodes.items():
        node.height = sum(thickness[number] for number in node.entering or node.leaving)
        room = node.height if node.column == 1 else max(node.height, _LINE * (2 if node.column else 1))
        above = _LINE if node.column == 1 and kind != "passage" else 0.0
        node.top = ends[node.column] + above + (room - node.height) / 2
        ends[node.column] += above + room + _GAP
    height = max(ends) + _GAP
    for node in nodes.values():
        node.top += (height - ends[node.column] + _GAP) / 2
    return height


def _path(stops: list[_Node], flow: int, thickness: list[float]) -> Iterator[tuple[float, float]]:
    """The upper edge of a flow's band."""
    for start, end in pairwise(stops):
        left, right = _COLUMNS[start.column] + _NODE_WIDTH, _COLUMNS[end.column]
        first = start.top + sum(thickness[number] for number in start.leaving[: start.leaving.index(flow)])
        last = end.top + sum(thickness[number] for number in end.entering[: end.entering.index(flow)])
        yield from ((left + (right - left) * along, first + (last - first) * down) for along, down in _CURVE)


def _drawn(key: _Key, node: _Node, name: str, amount: str, tip: str) -> Iterator[Marks]:
    left, middle = _COLUMNS[node.column], node.top + node.height / 2
    right = left + _NODE_WIDTH
    yield Marks("box", _colour(key), [left], [node.top], [right], [node.top + max(node.height, 1)], [tip])
    # Both ends of a long name are kept, as names often differ only in their last characters.
    short = name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 7]}…{name[-6:]}"
    if node.column == 0:
        yield Marks("text", INK, [right], [middle], texts=[f"{short}: {amount}"], align="left", offset=(6, 0))
    elif node.column == 1:
        yield Marks("text", INK, [(left + right) / 2], [node.top - _LINE / 2], texts=[f"{short}: {amount}"])
    else:
        lines = [middle - _LINE / 2, middle + _LINE / 2]
        yield Marks("text", INK, [left, left], lines, texts=[name, amount], align="right", offset=(-6, 0))
