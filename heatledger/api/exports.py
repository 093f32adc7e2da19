"""Exports before there is a plant: how they are read, and a plant file drafted from them."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

from heatledger.api.plants import Place
from heatledger.core.errors import InputError
from heatledger.sources.options import ReadOptions

if TYPE_CHECKING:
    import pandas as pd

    from heatledger.ingest.drafting import Draft


def read(file: Place, *, timezone: str | None = "UTC", **keys: Any) -> pd.DataFrame:
    """Return a file's good readings as `heatledger read` gives them, with the columns time (in UTC), tag and value.

    `keys` are those of a source in a plant file. The frame's `attrs` say what was `detected`, the header's `units`,
    and in `notes` all that was left out, and why.
    """
    import pandas as pd

    with _spooled(Path(file), timezone or "UTC", keys) as (spool, found):
        frame = pd.read_csv(
            spool, dtype={"time": str, "tag": str, "value": float}, na_filter=False, float_precision="round_trip"
        )
    frame["time"] = pd.to_datetime(frame["time"], utc=True, format="ISO8601").dt.as_unit("us")
    frame.attrs = found
    return frame


def copy_readings(file: Path, timezone: str, keys: Mapping[str, Any], output: IO[bytes]) -> list[str]:
    """Write a file's good readings as CSV. Returns notes on all that was left out."""
    with _spooled(file, timezone, keys) as (spool, found):
        shutil.copyfileobj(spool, output)
    return list(found["notes"])


@contextmanager
def _spooled(file: Path, timezone: str, keys: Mapping[str, Any]) -> Iterator[tuple[IO[bytes], dict[Hashable, Any]]]:
    """Give a file's good readings as a temporary CSV file, and what was found on reading it."""
    from heatledger.sources.files import read_file
    from heatledger.sources.preview import CsvSpool, left_out

    with tempfile.TemporaryFile() as spool:
        summary = read_file(file, _options(timezone, keys), rows := CsvSpool(spool))
        spool.seek(0)
        yield spool, {"detected": summary.detected, "units": summary.units, "notes": left_out(summary, rows.overview)}


def describe_export(file: Path, timezone: str, keys: Mapping[str, Any]) -> list[str]:
    """Return lines that say how a file is understood."""
    from heatledger.sources.files import read_file
    from heatledger.sources.preview import Overview, left_out

    summary = read_file(file, _options(timezone, keys), overview := Overview())
    return [*overview.lines(summary), *left_out(summary, overview)]


def init(
    files: Place | Iterable[Place], output: Place = "plant.yaml", *, timezone: str | None = None, **keys: Any
) -> Path:
    """Do what `heatledger init` does, and return the plant file. `keys` are those of a source, for all the files.

    If some file cannot be read, the draft is written without it, and InputError says why.
    """
    paths = [Path(files)] if isinstance(files, str | os.PathLike) else list(map(Path, files))
    require_all_files(draft_plant_file(paths, Path(output), timezone, keys), paths)
    return Path(output)


def draft_plant_file(
    files: Sequence[Path], output: Path | None, timezone: str | None, keys: Mapping[str, Any]
) -> Draft:
    """Return a plant file for the exports, and write it to `output`. With none, it is for the current folder."""
    from heatledger.ingest.drafting import draft_plant

    if output and output.exists():
        raise InputError(f"{output}: already there. Name another file with --output.")
    options = _options(timezone or _own_timezone(), keys)
    draft = draft_plant(files, output.parent if output else Path(), options, timezone_guessed=timezone is None)
    if output:
        output.parent.mkdir(parents=True, exist_ok=True)
        output.write_text(draft.text, "utf-8")
    return draft


def require_all_files(draft: Draft, files: Sequence[Path]) -> None:
    from heatledger.ingest.drafting import KEYS_AS_OPTIONS

    if draft.refusals:
        count = f"The draft leaves out {len(draft.refusals)} of {len(files)} files."
        raise InputError("\n".join([*draft.refusals, f"{count} {KEYS_AS_OPTIONS}"]))


def _options(timezone: str, keys: Mapping[str, Any]) -> ReadOptions:
    types = {each.name: str(each.type) for each in fields(ReadOptions)}
    given: dict[str, Any] = {}
    for key, value in keys.items():
        if key not in types:
            raise InputError(f'there is no source key "{key}". Choose from: {", ".join(types)}.')
        if isinstance(value, list | tuple):
            value = tuple(value) or None
        given[key] = (value,) if isinstance(value, str) and "tuple" in types[key] else value
    if (decimal := keys.get("decimal")) not in (None, ".", ","):
        raise InputError(f'--decimal must be "." or ",", not "{decimal}".')
    return ReadOptions(timezone, **given)


def _own_timezone() -> str:
    import zoneinfo

    import tzlocal

    try:
        name = tzlocal.get_localzone_name()
    except (LookupError, ValueError, OSError):
        return "UTC"
    return name if name in zoneinfo.available_timezones() else "UTC"
