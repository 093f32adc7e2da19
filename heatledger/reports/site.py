"""Writes a store's reports: the index, a page for each earlier year, a page and a PDF for each month, the workbook."""

import hashlib
import json
import re
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from functools import cache, partial
from operator import attrgetter
from pathlib import Path
from typing import Any

from heatledger.core.errors import InputError
from heatledger.core.presentation import Presentation
from heatledger.reports.cache import RECORD, ReportCache, program, state_of
from heatledger.reports.document.blocks import Document
from heatledger.reports.language.words import Words
from heatledger.reports.ledger.contents import documents
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.web import vega
from heatledger.reports.web.page import OWN_MARK, SCRIPT, has_charts, render_page
from heatledger.store.parquet import PublishedTables

INDEX, WORKBOOK = "index", "ledger.xlsx"
_MONTH = re.compile(r"\d{4}-\d{2}")
_DATED_PAGE = re.compile(r"\d{4}(-\d{2})?\.html")
_HEAD_BYTES = 1024  # within which a page names its generator


def write_reports(results: PublishedTables, folder: Path, presentation: Presentation | None = None) -> list[Path]:
    """Bring a folder up to date. Returns the files that are open elsewhere, and were left as they were."""
    presentation = presentation or Presentation()
    data, files, state = (
        ReportData(results, presentation),
        ReportCache(folder),
        state_of(results.manifest, presentation),
    )
    for stem, document in documents(data):
        key = _digest(document)
        if stem != INDEX and has_charts(document):
            files.put(SCRIPT, program(), _write_script)
        files.put(f"{stem}.html", key, partial(_write_page, document, data.say, stem == INDEX))
        if _MONTH.fullmatch(stem):
            files.put(f"{stem}.pdf", key, partial(_write_pdf, document))
    files.put(WORKBOOK, state, partial(_write_workbook, data))
    files.finish(state, lambda path: bool(_DATED_PAGE.fullmatch(path.name)) and _is_own_page(path))
    return files.held


def check_folder(folder: Path) -> None:
    """Refuse a folder in which the reports would take the place of someone's own files."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot be used as a folder for the reports: {error.strerror}.") from None
    has_reports = (folder / RECORD).exists() or any(map(_is_own_page, folder.glob("*.html")))
    for path in sorted(folder.iterdir()):
        is_page = path.name == f"{INDEX}.html" or _DATED_PAGE.fullmatch(path.name)
        is_other = path.name == WORKBOOK or (path.suffix == ".pdf" and _MONTH.fullmatch(path.stem))
        if not has_reports and (is_page or is_other):
            raise InputError(
                f"{path}: already there, and not written by Heatledger into this folder. Nothing was written. "
                "Choose another folder, or move what is in the way."
            )


def _is_own_page(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return OWN_MARK in file.read(_HEAD_BYTES)


def _write_script(path: Path) -> None:
    path.write_bytes(b"\xef\xbb\xbf" + vega.script().encode())  # the byte order mark outranks a server's guess


def _write_page(document: Document, say: Words, whole: bool, path: Path) -> None:
    path.write_bytes(render_page(document, say, whole).encode(errors="replace"))


def _write_pdf(document: Document, path: Path) -> None:
    from heatledger.reports.pdf import render_pdf

    path.write_bytes(render_pdf(document))


def _write_workbook(data: ReportData, path: Path) -> None:
    from heatledger.reports.workbook import write_workbook

    write_workbook(data, path)


def _digest(document: Document) -> str:
    """Not of its `repr`, which is slower and leaves out the middle of a long array."""
    text = json.dumps([program(), document], default=_plain, check_circular=False)
    return hashlib.sha256(text.encode()).hexdigest()


def _plain(part: object) -> Any:
    kind: type = type(part)
    return _reader(kind)(part)


@cache
def _reader(kind: type) -> Callable[[Any], Any]:
    if is_dataclass(kind):
        return attrgetter("__class__.__name__", *(field.name for field in fields(kind)))
    return getattr(kind, "tolist", list)
