from itertools import combinations, pairwise
from pathlib import Path
from xml.etree import ElementTree

import pytest

from heatledger.core.errors import InputError
from heatledger.core.presentation import Presentation
from heatledger.engine.networks.assembly import assemble
from heatledger.engine.networks.model import Branch, Problem, Stream, Utility
from heatledger.reports.language.words import Words
from heatledger.reports.standalone.grid.diagram import write_diagram
from heatledger.reports.standalone.grid.layout import lay_out
from heatledger.studies.network.design import (
    Budget,
    DesignTask,
    Objective,
    appraise,
    design_network,
    design_task,
    unit_name,
)
from heatledger.studies.problem.file import read_problem

PUBLISHED = Path(__file__).parents[2] / "benchmarks" / "networks"
UTILITIES = (Utility("steam", True, 600, 600, 5), Utility("water", False, 280, 280, 5))

ENGLISH = Words(Presentation())


def in_series(streams, matches, orders, name="Test"):
    problem = Problem(tuple(streams), UTILITIES)
    routes = {stream: [(Branch(1.0, (unit,)),) for unit in order] for stream, order in orders.items()}
    return appraise(DesignTask(Path("test"), name, problem, Objective.UNITS), assemble(problem, matches, routes))


def tangled(hot="H", name="Test"):
    """Both streams meet the two matches in the same order, so they cannot be drawn as two upright links."""
    streams = [Stream(hot, True, 500, 440, 60e3, 5), Stream("C", False, 300, 360, 60e3, 5)]
    return in_series(streams, [(hot, "C", 40e3), (hot, "C", 20e3)], {hot: [0, 1], "C": [0, 1]}, name)


@pytest.fixture(scope="module", params=["aromatics-9", "bjork-pettersson-15", "luo-20"])
def published(request):
    file = PUBLISHED / f"{request.param}.yaml"
    return design_network(design_task(file, read_problem(file)), Budget(lambda: 0.0, iterations=150_000))


def assert_in_order(design):
    grid = lay_out(design)
    for stream in design.problem.streams:

        def along(unit, hot=stream.hot):
            circles = sorted((circle for circle in grid.circles if circle.name == unit_name(unit)), key=lambda c: c.y)
            return circles[0].x if hot else -circles[-1].x

        stages = [[[*map(along, branch.units)] for branch in stage] for stage in design.network.routes[stream.name]]
        assert all(a < b for stage in stages for branch in stage for a, b in pairwise(branch))
        assert all(max(map(max, before)) < min(map(min, after)) for before, after in pairwise(stages))


def test_each_stream_meets_its_units_in_order(published):
    assert_in_order(published)


def test_no_label_or_circle_covers_another_or_lies_under_a_link(published):
    grid = lay_out(published)
    boxes = [(c.x - 14, c.x + 14, c.y - 14, c.y + 14) for c in grid.circles]
    for label in grid.labels:
        width = 6.2 * len(label.text)
        left = label.x - width * {"start": 0, "middle": 0.5, "end": 1}[label.anchor]
        boxes.append((left, left + width, label.y - 8, label.y))
    assert all(box[0] >= 0 and box[1] <= grid.width and box[3] <= grid.height for box in boxes)
    for a, b in combinations(boxes, 2):
        assert a[1] <= b[0] or b[1] <= a[0] or a[3] <= b[2] or b[3] <= a[2]
    for line in (line for line in grid.lines if line.kind in ("link", "across", "pinch")):
        for (x, top), (other, bottom) in pairwise(line.points):
            assert x != other or not any(a < x < b and top < c and d < bottom for a, b, c, d in boxes)


def test_where_two_orders_conflict_the_smaller_match_bends():
    design = tangled()
    assert_in_order(design)
    assert [len(line.points) for line in lay_out(design).lines if line.kind == "link"] == [2, 4]


def test_a_match_from_above_the_pinch_to_below_it_is_drawn_across():
    streams = [Stream("H", True, 450, 300, 300e3, 5), Stream("C", False, 320, 480, 160e3, 5)]
    streams.append(Stream("D", False, 390, 430, 120e3, 5))  # the pinch is at its supply
    matches = [("H", "C", 40e3), ("H", "water", 260e3), ("steam", "C", 120e3), ("steam", "D", 120e3)]
    grid = lay_out(in_series(streams, matches, {"H": [0, 1], "C": [0, 2], "D": [3]}))
    [pinch], [link] = ([line for line in grid.lines if line.kind == kind] for kind in ("pinch", "across"))
    assert link.points[0][0] < pinch.points[0][0] < link.points[-1][0]
    assert [label.text for label in grid.labels if label.kind == "pinch"] == ["Pinch", "126.9 °C", "116.9 °C"]


def test_names_stay_text(tmp_path):
    name = '<script>alert("{{ 1 }}")</script> & co'
    for file in ("grid.svg", "grid.html"):
        write_diagram(tangled(name, f"{name}\x01"), tmp_path / file, ENGLISH)
        assert "<script" not in (tmp_path / file).read_text("utf-8")
    assert name in ElementTree.parse(tmp_path / "grid.svg").getroot().itertext()


def test_a_png_is_written_into_a_new_folder(tmp_path):
    write_diagram(tangled(), tmp_path / "new" / "grid.PNG", ENGLISH)
    assert (tmp_path / "new" / "grid.PNG").read_bytes().startswith(b"\x89PNG")


def test_a_file_in_place_of_the_folder_is_explained(tmp_path):
    (tmp_path / "notes").touch()
    with pytest.raises(InputError, match="notes is not a folder"):
        write_diagram(tangled(), tmp_path / "notes" / "grid.svg", ENGLISH)
