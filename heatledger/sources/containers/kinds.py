"""A file's kind, told from its first bytes and never from its name."""

import re
from enum import Enum, auto
from pathlib import Path

from heatledger.sources.containers.archives import Allowance, open_zip
from heatledger.sources.table import ParseError

MOST_WORKBOOK_BYTES = 2 * 2**30  # unpacked; a sheet is held in memory whole
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "META-INF/manifest.xml"}
_NOT_READ = {
    rb"BZh[1-9]1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|.{257}ustar[\0 ]": (
        "an archive of a kind that is not read. Unpack it, or pack it as zip"
    ),
    rb"%PDF-": "a PDF document. Export the table as CSV or xlsx",
    rb"(?i)(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html|table)": (
        "a web page or XML, whatever its name. Open it in a spreadsheet program, and save it as xlsx"
    ),
}


class Kind(Enum):
    GZIP = auto()
    ZIP = auto()
    WORKBOOK = auto()
    PARQUET = auto()
    TEXT = auto()


def kind_of(path: Path, allowance: Allowance) -> Kind:
    """Refuses a kind that is not read, and a zip or workbook that says it is too large."""
    with path.open("rb") as file:
        start = file.read(512)
    if start.startswith(b"\x1f\x8b"):
        return Kind.GZIP
    if start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _kind_of_zip(path, allowance)
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        return Kind.WORKBOOK
    if start.startswith(b"PAR1\x15"):
        return Kind.PARQUET
    for pattern, kind in _NOT_READ.items():
        if re.match(pattern, start, re.DOTALL):
            raise ParseError(f"this is {kind}.")
    return Kind.TEXT


def _kind_of_zip(path: Path, allowance: Allowance) -> Kind:
    with open_zip(path) as archive:
        members = archive.infolist()
    size = sum(member.file_size for member in members)
    if _WORKBOOK_PARTS.isdisjoint(member.filename for member in members):
        allowance.expect(size, len(members))
        return Kind.ZIP
    if size > MOST_WORKBOOK_BYTES:
        raise ParseError(
            f"the workbook unpacks to more than the limit of {MOST_WORKBOOK_BYTES / 2**30:g} GiB. "
            "Save its sheets as CSV."
        )
    allowance.take(size)
    return Kind.WORKBOOK
