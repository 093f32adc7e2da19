"""What is fuzzed. Each target takes bytes, and raises only when it has found a fault."""

import gzip
import io
import math
import tempfile
import zipfile
import zlib
from contextlib import suppress
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import xlsxwriter

from heatledger.config.formulas import FormulaError, parse_formula
from heatledger.config.units import UnitError, parse_quantity, parse_unit
from heatledger.core.errors import InputError
from heatledger.core.formulas import names_in
from heatledger.core.readings import GOOD, Readings
from heatledger.sources.cells import arrays
from heatledger.sources.files import read_file
from heatledger.sources.options import ReadOptions
from heatledger.sources.table import ParseError
from heatledger.sources.times.clock import Clock
from heatledger.sources.times.stamps import DAY, StampReader, detect_style

SEEDS = Path(__file__).parent / "seeds"
ZONES = ("UTC", "Europe/Lisbon", "America/Sao_Paulo", "Australia/Lord_Howe")
SHEET = "xl/worksheets/sheet1.xml"
_YEAR_2100 = 47_482 * DAY


def dialects(data: bytes) -> None:
    """A file's bytes. Those that start `<sheetData` become a workbook's sheet, since no mutation keeps a checksum."""
    choice = zlib.crc32(data)
    options = ReadOptions(
        ZONES[choice % 4], dayfirst=(None, True, False)[choice % 3], year=(None, 2024)[choice % 5 % 2]
    )
    with tempfile.TemporaryDirectory() as folder, suppress(InputError):
        path = Path(folder) / "export"
        path.write_bytes(_workbook(data) if data.startswith(b"<sheetData") else data)
        read_file(path, options, _CheckedSink())


def times(data: bytes) -> None:
    """A column of stamps, parted by `|`, from cells to UTC. A first cell with `%` in it is the `time_format`."""
    cells = data.decode(errors="replace").replace("\0", "").split("|")
    stated = cells.pop(0) if len(cells) > 1 and "%" in cells[0] else None
    choice, lines = zlib.crc32(data), np.arange(len(cells)) + 1
    zone = ZoneInfo(ZONES[choice % 4])
    with suppress(ParseError):
        if style := detect_style(cells, stated):
            reader, clock = StampReader(zone, (None, True, False)[choice % 3]), Clock(zone)
            stamps = reader.read(arrays.from_strings(cells), style, lines, np.ones(len(cells), bool))
            _check_times(clock.to_utc(stamps, lines, [], None)[0][stamps.valid])
            reader.settled()
            clock.settled()


def units(data: bytes) -> None:
    text = data.decode(errors="replace")
    with suppress(UnitError):
        unit = parse_unit(text)
        assert 0 < unit.scale < math.inf and math.isfinite(unit.offset) and str(unit.dimension)
    with suppress(UnitError):
        assert math.isfinite(parse_quantity(text).si)


def formulas(data: bytes) -> None:
    text = data.decode(errors="replace")
    with suppress(FormulaError):
        formula = parse_formula(text, ("FT-101.total", "steam.energy", "width", "hot side.heat", "2nd.heat", "a(1)"))
        assert all(name in text for name in names_in(formula))


TARGETS = {target.__name__: target for target in (dialects, times, units, formulas)}


def seeds(target: str) -> list[bytes]:
    """Made-up inputs to start from: a line each, or for `dialects` a file each and some of them packed."""
    if target != "dialects":
        return (SEEDS / f"{target}.txt").read_bytes().splitlines()
    files = {path.name: path.read_bytes() for path in sorted((SEEDS / target).iterdir())}
    table = io.BytesIO()
    pq.write_table(pa.table({"time": pa.array([1704067200, 1704070800], pa.timestamp("s")), "TT1": [1.5, 2]}), table)
    archive = _zipped({name: files[name] for name in ("wide.csv", "long.csv")})
    book = _workbook(files["sheet.xml"])
    utf16 = files["wide.csv"].decode().encode("utf-16")
    return [*files.values(), utf16, gzip.compress(files["wide.csv"], mtime=0), archive, table.getvalue(), book]


class _CheckedSink:
    def add(self, readings: Readings) -> None:
        assert len(readings.time) == len(readings.value) > 0
        _check_times(readings.time)
        assert np.isfinite(readings.value if readings.status is None else readings.value[readings.status == GOOD]).all()

    def restart(self) -> None:
        pass


def _check_times(time: np.ndarray) -> None:
    assert ((time > -2 * DAY) & (time < _YEAR_2100 + 2 * DAY)).all()


def _zipped(members: dict[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content)
    return packed.getvalue()


def _blank_workbook() -> dict[str, bytes]:
    """Style 1 is a date."""
    packed = io.BytesIO()
    with xlsxwriter.Workbook(packed, {"in_memory": True}) as book:
        book.add_worksheet("Jan 2024").write(0, 0, 1, book.add_format({"num_format": "yyyy-mm-dd hh:mm"}))
    with zipfile.ZipFile(packed) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


_BLANK = _blank_workbook()


def _workbook(cells: bytes) -> bytes:
    return _zipped(_BLANK | {SHEET: _BLANK[SHEET].partition(b"<sheetData")[0] + cells + b"</worksheet>"})
