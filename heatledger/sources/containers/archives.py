"""gzip and zip archives, unpacked one member at a time."""

import gzip
import lzma
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from io import BufferedIOBase
from pathlib import Path, PurePosixPath
from typing import IO

from heatledger.core.readings import ReadSummary, Sink
from heatledger.sources.containers.joining import Piece, join
from heatledger.sources.containers.spool import Spool
from heatledger.sources.table import NoTable, ParseError

MOST_BYTES = 8 * 2**30  # unpacked from one file, in all
MOST_RATIO = 100  # unpacked to packed; one byte repeated packs 1000 times
ANY_RATIO_BYTES = 256 * 2**20  # up to which the ratio does not matter
MOST_MEMBERS = 10_000  # in all
MOST_DEPTH = 3  # archives within archives
NOT_DATA = {".pdf", ".png", ".jpg", ".jpeg", ".gif", ".doc", ".docx", ".md", ".html", ".json", ".xml", ".ini", ".yaml"}
DAMAGE = (EOFError, zlib.error, lzma.LZMAError, gzip.BadGzipFile, zipfile.BadZipFile)

Reader = Callable[[Path, Sink], ReadSummary]


@dataclass
class Allowance:
    """How much has been unpacked from one file."""

    packed: int  # the file's own size
    used: int = 0
    members: int = 0
    depth: int = 0

    def take(self, size: int) -> None:
        self.expect(size)
        self.used += size

    def expect(self, size: int, members: int = 0) -> None:
        """Refuse what is yet to be unpacked, if it would be too much."""
        self.members += members
        if self.members > MOST_MEMBERS:
            raise ParseError(f"it has more than the limit of {MOST_MEMBERS:,} members. Unpack it yourself.")
        if self.used + size > MOST_BYTES:
            raise ParseError(f"it unpacks to more than the limit of {MOST_BYTES / 2**30:g} GiB. Unpack it yourself.")
        if self.used + size > max(ANY_RATIO_BYTES, MOST_RATIO * self.packed):
            raise ParseError(f"it unpacks to more than the limit of {MOST_RATIO} times its size. Unpack it yourself.")


def read_gzip(path: Path, read: Reader, sink: Sink, allowance: Allowance) -> ReadSummary:
    with gzip.open(path) as packed, unpacked(packed, allowance) as copy:
        summary = read(copy, sink)
    return replace(summary, detected={"archive": "gzip", **summary.detected})


def read_zip(path: Path, read: Reader, sink: Sink, allowance: Allowance) -> ReadSummary:
    pieces, left_out = [], []
    with open_zip(path) as archive, tempfile.TemporaryFile() as file:
        members = sorted(filter(is_content, archive.infolist()), key=lambda member: member.filename)
        if len({member.filename for member in members}) < len(members):
            raise ParseError("it has two members of one name. Unpack it yourself.")
        for member in members:
            name = PurePosixPath(member.filename)
            if name.suffix.lower() in NOT_DATA:
                left_out.append(member.filename)
                continue
            spool = Spool(file)
            try:
                with opened(archive, member) as packed, unpacked(packed, allowance) as copy:
                    summary = read(copy, sink if len(members) == 1 else spool)
            except ParseError as refusal:
                is_prose = name.stem.lower().startswith(("readme", "licen", "notes", "leia"))
                if len(members) == 1 or not (isinstance(refusal, NoTable) or is_prose):
                    raise refusal.within(member.filename, "line") from None
                left_out.append(member.filename)
                continue
            if len(members) == 1:
                return replace(summary, detected={"archive": "zip", "members": member.filename, **summary.detected})
            label = str(PurePosixPath(member.filename.removesuffix(".gz")).with_suffix(""))
            shared = all(other.filename.startswith(f"{name.parent}/") for other in members)
            pieces.append(Piece(member.filename, label.rpartition("/")[2] if shared else label, spool, summary))
        if not pieces:
            raise ParseError("no member of the archive holds readings.")
        summary = join(pieces, "member", sink)
    notes = [f"Members with no table of readings: {', '.join(left_out[:20])}."] if left_out else []
    return replace(summary, detected={"archive": "zip", **summary.detected}, notes=(*notes, *summary.notes))


def open_zip(path: Path) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(path)
    except (zipfile.BadZipFile, NotImplementedError, UnicodeError):
        raise ParseError("this archive or workbook is damaged or cut short. Copy or export it again.") from None


def is_content(member: zipfile.ZipInfo) -> bool:
    name = PurePosixPath(member.filename)
    litter = "__MACOSX" in name.parts or name.name.startswith((".", "~$")) or name.name.lower() == "thumbs.db"
    return not member.filename.endswith("/") and not litter  # `is_dir` fails on a name that damage has emptied


def opened(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    try:
        return archive.open(member)
    except (RuntimeError, OSError, ValueError, zipfile.BadZipFile):
        raise ParseError("it has a password, is damaged, or is packed in an unusual way. Unpack it yourself.") from None


@contextmanager
def unpacked(packed: IO[bytes] | BufferedIOBase, allowance: Allowance) -> Iterator[Path]:
    """A temporary copy. Its name is fixed, so a member's own name decides nothing about where it is written."""
    if allowance.depth >= MOST_DEPTH:
        raise ParseError(f"archives are nested more than {MOST_DEPTH} deep. Unpack them yourself.")
    with tempfile.TemporaryDirectory(prefix="heatledger-") as folder:
        copy = Path(folder) / "unpacked"
        try:
            with copy.open("wb") as file:
                while chunk := packed.read(2**20):
                    allowance.take(len(chunk))
                    file.write(chunk)
        except DAMAGE:
            raise ParseError("the archive is damaged or cut short. Copy or export it again.") from None
        except OSError as error:
            raise ParseError(f"cannot be unpacked into the temporary folder: {error.strerror}.") from None
        allowance.depth += 1
        try:
            yield copy
        finally:
            allowance.depth -= 1
