"""Wide files in DuckDB's reader."""

from heatledger.sources.containers.delimited.bulk import bulk_blocks
from heatledger.sources.containers.delimited.encoding import detect_encoding


def test_rows_of_several_buffers_come_as_one_block_on_their_own_lines(tmp_path):
    path, rest = tmp_path / "wide.csv", ",12345678.90" * 300
    path.write_text("".join(f"{line}{rest}\n" for line in range(1, 3001)), "utf-8")  # 11 MB
    [block] = bulk_blocks(path, detect_encoding(path, None), ",", 2, 301)
    assert list(map(int, block.column(0).to_pylist())) == block.lines.tolist() == list(range(2, 3001))
