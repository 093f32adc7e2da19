"""The regular stretches of a large file that DuckDB gave up on, split by Arrow."""

import pyarrow as pa

from heatledger.sources.cells import arrays
from heatledger.sources.table import Block


def regular_block(text: str, separator: str, width: int, line: int) -> Block | None:
    """None unless each line is one row of this width."""
    from pyarrow import csv

    if "\0" in text or not separator.isascii():
        return None
    if '"' in text:  # Arrow forgives quotes that show a tear
        mark = f"\\x{ord(separator):02x}"
        if not arrays.matches(arrays.from_nul_ended(text + "\0"), rf'(?:(?:"[^"\n]*"|[^"\n{mark}]*)[\n{mark}])*')[0]:
            return None
    data, names = text.encode(), [str(index) for index in range(width)]
    try:
        table = csv.read_csv(
            pa.py_buffer(data),
            csv.ReadOptions(column_names=names, use_threads=False, block_size=len(data) + 1),
            csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
            csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        )
    except pa.ArrowInvalid:
        return None
    if table.num_rows != data.count(b"\n"):
        return None
    return Block.from_columns([column.combine_chunks() for column in table.columns], line)
