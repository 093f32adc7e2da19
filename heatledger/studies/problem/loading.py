"""A pinch or network problem from its own file, or from a plant's pinch study in one month."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

from heatledger.config.document import read_document
from heatledger.config.entries import suggestion
from heatledger.core.errors import InputError
from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.networks.model import Problem, Stream
from heatledger.studies.problem.file import ProblemFile, read_problem

if TYPE_CHECKING:
    from heatledger.assets.pinch import PinchStudy
    from heatledger.plant.model import Plant


def load_problem(
    path: Path,
    dt_min: float | None = None,
    *,
    extra_keys: Sequence[str] = (),
    store: Path | None = None,
    study: str | None = None,
    month: str | None = None,
) -> ProblemFile:
    """`store`, `study` and `month` apply to a plant file. They default to its own, its only and its latest."""
    root = read_document(path).value if path.suffix.lower() in (".yaml", ".yml") else None
    if isinstance(root, dict) and root.keys() & {"timezone", "tags", "pinch"}:
        return problem_of_plant(path, dt_min, store, study, month)
    if store or study or month:
        raise InputError(f"{path}: --store, --study and --month apply only to a plant file.")
    return read_problem(path, dt_min, extra_keys)


def problem_of_plant(
    path: Path, dt_min: float | None, store: Path | None, name: str | None, month: str | None
) -> ProblemFile:
    from dataclasses import replace

    from heatledger.assets.pinch import PinchStudy
    from heatledger.plant.load import load_plant

    plant = load_plant(path)
    studies = plant.of(PinchStudy)
    if name not in studies and (name or len(studies) != 1):
        raise InputError(f"{path}: name one of its pinch studies with --study. {suggestion(name or '', studies)}")
    study = studies[name] if name else next(iter(studies.values()))
    dt_min = study.dt_min if dt_min is None else dt_min
    members = {stream.name: stream for stream in study.members(plant)}
    title, rows = _stored_rows(plant, study, store, month) if study.tags else ("", _constant_rows(plant, study))
    streams = []
    for row in rows:
        own = members[row["name"]]
        ends, shift = (
            (row["supply"] + ZERO_CELSIUS, row["target"] + ZERO_CELSIUS),
            dt_min / 2 if own.dt is None else own.dt,
        )
        streams.append(Stream(own.name, own.hot, *ends, row["duty"] * 1e3, shift, own.h, own.soft))
    utilities = tuple(u if u.name in study.own_shift else replace(u, shift=dt_min / 2) for u in study.utilities)
    own_shift = study.own_shift | {stream.name for stream in streams if members[stream.name].dt is not None}
    problem = Problem(tuple(streams), utilities, study.costs)
    return ProblemFile(
        problem=problem,
        dt_min=dt_min,
        own_shift=own_shift,
        name=f"{plant.name}: {study.name}{title}",
        currency=study.currency,
    )


def _constant_rows(plant: "Plant", study: "PinchStudy") -> list[dict[str, Any]]:
    from heatledger.assets.pinch.findings import stream_rows
    from heatledger.assets.pinch.stream_duties import StreamDuties
    from heatledger.core.periods import Month
    from heatledger.core.signals import align

    steps = align({}, Month(date(2001, 1, 1), "UTC"))  # any month would do
    return list(stream_rows(StreamDuties.of(plant, study, steps), steps))


def _stored_rows(
    plant: "Plant", study: "PinchStudy", store: Path | None, month: str | None
) -> tuple[str, list[dict[str, Any]]]:
    from heatledger.core.periods import Month
    from heatledger.core.tables import PINCH_STREAMS
    from heatledger.store.parquet import PublishedTables

    rows = [
        row for row in PublishedTables(store or plant.store)[PINCH_STREAMS].to_pylist() if row["pinch"] == study.name
    ]
    months = sorted({row["month"] for row in rows})
    if not months or not {row["name"] for row in rows} <= set(study.streams):
        raise InputError(
            f"{plant.file}: the store has no streams of {study.name} as it now stands. Run the plant first."
        )
    wanted = Month.parse(month, plant.timezone).first_day if month else months[-1]
    if wanted not in months:
        raise InputError(
            f"{plant.file}: {study.name} has no streams in {month}, only from {months[0]:%Y-%m} to {months[-1]:%Y-%m}."
        )
    return f", {wanted:%Y-%m}", [row for row in rows if row["month"] == wanted]
