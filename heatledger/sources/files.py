"""A file of any kind to readings."""

from dataclasses import replace
from pathlib import Path

from heatledger.core.errors import InputError
from heatledger.core.readings import ReadSummary, Sink
from heatledger.sources.containers.archives import Allowance, read_gzip, read_zip
from heatledger.sources.containers.delimited.text_table import TextTable
from heatledger.sources.containers.kinds import Kind, kind_of
from heatledger.sources.containers.workbooks.workbook import read_workbook
from heatledger.sources.options import ReadOptions
from heatledger.sources.rows.table_reader import read_any_table
from heatledger.sources.table import ParseError


def read_file(path: Path, options: ReadOptions, sink: Sink) -> ReadSummary:
    """Give the sink a file's readings, and say how the file was understood.

    Raises InputError when the file cannot be read for certain. What the sink took until then is void.
    """
    try:
        return _read(path, options, sink, Allowance(path.stat().st_size))
    except ParseError as refusal:
        place = f"{path}:{refusal.line}" if refusal.line else path
        raise InputError(f"{place}: {refusal}") from None
    except OSError as error:
        if str(error.filename) != str(path):  # the sink's trouble, not the file's
            raise
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None


def _read(path: Path, options: ReadOptions, sink: Sink, allowance: Allowance) -> ReadSummary:
    def read_member(member: Path, into: Sink) -> ReadSummary:
        return _read(member, options, into, allowance)

    match kind_of(path, allowance):
        case Kind.GZIP:
            return read_gzip(path, read_member, sink, allowance)
        case Kind.ZIP:
            return read_zip(path, read_member, sink, allowance)
        case Kind.WORKBOOK:
            return read_workbook(path, options, sink)
        case Kind.PARQUET:
            from heatledger.sources.containers.parquet import ParquetTable

            names_first = replace(options, header_row=1, first_data_row=2)
            return read_any_table(ParquetTable(path, options.decimal), names_first, sink)
        case Kind.TEXT:
            return read_any_table(TextTable(path, options), options, sink)
