"""Past each limit the refusal is quick and clear, and docs/limits.md states the limits that the code has."""

import gzip
import io
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlsxwriter

from heatledger.assets.pinch import settings as pinch
from heatledger.config import document, entries, formulas, units
from heatledger.ingest import date_span
from heatledger.plant import derived
from heatledger.sources import table
from heatledger.sources.containers import archives, kinds
from heatledger.sources.containers.delimited import encoding, lines
from heatledger.sources.containers.workbooks import workbook
from heatledger.sources.times import stray_dates
from heatledger.studies.lists import files as stream_table_files
from heatledger.studies.network import design as network
from heatledger.studies.problem import streams as problem_file_streams

MIB, GIB = 2**20, 2**30
STATED = {
    "Line": f"{encoding.LONGEST_LINE:,} characters",
    "Cell": f"{lines.LONGEST_CELL:,} characters",
    "Columns": f"{table.MOST_COLUMNS:,}",
    "Unpacked size": f"{archives.MOST_BYTES / GIB:g} GiB",
    "Packing ratio": f"{archives.MOST_RATIO} times, beyond {archives.ANY_RATIO_BYTES / MIB:g} MiB",
    "Members": f"{archives.MOST_MEMBERS:,}",
    "Archives within archives": f"{archives.MOST_DEPTH} levels",
    "Workbook": f"{kinds.MOST_WORKBOOK_BYTES / GIB:g} GiB unpacked",
    "Sheet": f"{workbook.MOST_CELLS:,} cells",
    "YAML size": f"{document.MAX_BYTES / 1e6:g} MB",
    "YAML keys and values": f"{document.MAX_NODES:,}",
    "YAML depth": f"{document.MAX_DEPTH} levels",
    "Entries of a section": f"{entries.MAX_ENTRIES:,}",
    "Formula length": f"{formulas.MAX_LENGTH:,} characters, {formulas.MAX_TOKENS} terms and signs",
    "Formula depth": f"{formulas.MAX_NESTING} levels",
    "Chain of KPIs": f"{derived._MAX_CHAIN}",
    "Unit": f"{units.MAX_LENGTH} characters",
    "Streams of a plant's pinch study": f"{pinch.MAX_STREAMS:,}",
    "Streams of a table or problem": f"{problem_file_streams.MOST_STREAMS:,}",
    "Streams of a network": "{cost} for least cost, {units} for fewest units".format_map(network.MOST_STREAMS),
    "List of streams or equipment": (
        f"{stream_table_files.MOST_BYTES / MIB:g} MiB, {stream_table_files.MOST_ROWS:,} rows"
    ),
    "Stray date": f"{stray_dates.APART_YEARS} years",
    "Time with no reading": f"{date_span.MOST_EMPTY_YEARS} years",
    "First reading to last": f"{date_span.MOST_YEARS} years",
}
CAPPED = """
import resource
resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))
resource.setrlimit(resource.RLIMIT_CPU, (15, 15))
from heatledger.cli.app import main
main()
"""
LOG = "time,T\n" + "".join(f"2024-01-{day:02} 00:00,{day}\n" for day in range(1, 29))
PLANT = "timezone: UTC\ntags: {T: {unit: kW}}\n"


def test_the_manual_states_the_limits_of_the_code():
    page = (Path(__file__).parent.parent / "docs/limits.md").read_text("utf-8")
    assert dict(re.findall(r"(?m)^\| ([^|]+) \| ([0-9][^|]*) \|", page.partition("## Fuzzing")[0])) == STATED


def zipped(members, sizes=None):
    """`sizes` go into the directory in place of the true ones, which spares packing gigabytes."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
        for name, size in (sizes or {}).items():
            archive.getinfo(name).file_size = size
    return packed.getvalue()


def sheet_reaching(cell):
    packed = io.BytesIO()
    with xlsxwriter.Workbook(packed) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "time")
        sheet.write(cell, 1)
    return packed.getvalue()


def wide_parquet():
    packed = io.BytesIO()
    pq.write_table(pa.table([pa.array([1])] * 16_385, names=list(map(str, range(16_385)))), packed, store_schema=False)
    return packed.getvalue()


def streams(count):
    return "name,supply,target,cp\n" + "".join(f"S{n},{50 + n % 2 * 100},100,2\n" for n in range(count))


def laughs(first):
    return f"a0: &a0 {first}\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(9))


def kpi(formula):
    return f"{PLANT}kpis: {{k: {{formula: {formula}}}}}"


def section(count):
    return "streams:\n" + "".join(f"  s{n}:\n" for n in range(count))


READ, CHECK, PINCH = "read x", "check x.yaml", "pinch x --dt-min 10"
PAST = {
    "line": (READ, lambda: LOG + "1" * 30 * MIB, "x:30: this line is longer than the limit"),
    "columns": (READ, lambda: "time" + ",T" * 16_384 + "\n", "x:1: 16,385 columns"),
    "later columns": (READ, lambda: LOG + LOG[7:] * 20 + "1," * 500_000, "x:590: 500,001 columns"),
    "parquet columns": (READ, wide_parquet, "16,385 columns"),
    "gzip": (READ, lambda: gzip.compress(gzip.compress(b"1" * 8 * MIB) * 2000), "100 times its size"),
    "zip": (READ, lambda: zipped({"a.csv": LOG}, {"a.csv": 9 * GIB}), "limit of 8 GiB"),
    "members": (READ, lambda: zipped({"a.zip": zipped({f"{n}.png": "" for n in range(10_000)})}), "10,000 members"),
    "nesting": (READ, lambda: zipped({"a": gzip.compress(zipped({"b": gzip.compress(b"1")}))}), "more than 3 deep"),
    "workbook": (READ, lambda: zipped({"xl/workbook.xml": ""}, {"xl/workbook.xml": 3 * GIB}), "limit of 2 GiB"),
    "sheet": (READ, lambda: sheet_reaching("XFD1048576"), "row 1,048,576 and column 16,384"),
    "yaml size": (CHECK, lambda: "#" * 5_000_001, "limit of 5 MB"),
    "yaml values": (CHECK, lambda: "a: [" + "1," * 2_000_000 + "]", "200,000 keys and values"),
    "yaml depth": (CHECK, lambda: "a: " + "[" * 100_000, "x.yaml:1: nested deeper"),
    "aliases": (CHECK, lambda: laughs("x"), "200,000 keys and values, with aliases"),
    "aliased text": (CHECK, lambda: laughs("x" * 10_000), "5 MB, with aliases"),
    "section": (CHECK, lambda: section(10_001), "streams: 10,001 entries"),
    "formula depth": (CHECK, lambda: kpi("(" * 41 + "1" + ")" * 41), "nested more than 40 deep"),
    "formula terms": (CHECK, lambda: kpi("1+" * 300 + "1"), "600 terms"),
    "formula length": (CHECK, lambda: kpi("1" * 50_000 + "x"), "20,000 characters"),
    "study": (CHECK, lambda: f"pinch: {{p: {{dt_min: 5 K, streams: [{'s,' * 2001}]}}}}", "1 and 2000 streams"),
    "stream table": (PINCH, lambda: streams(3001), "x:3002: S3000: 3,001 streams"),
    "list": (PINCH, lambda: streams(1_000_000), "100,000 rows"),
    "network": ("network x --dt-min 10", lambda: streams(1000), "1,000 streams are over the limit"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux holds a process to a cap on memory")
@pytest.mark.parametrize(("command", "content", "said"), PAST.values(), ids=PAST)
def test_refusal_comes_within_a_cap_on_memory_and_cpu(tmp_path, monkeypatch, command, content, said):
    data = content()
    (tmp_path / command.split()[1]).write_bytes(data.encode() if isinstance(data, str) else data)
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")  # each thread's buffer counts against the cap
    done = subprocess.run(
        [sys.executable, "-c", CAPPED, *command.split()], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.returncode == 2, done.stderr
    assert said in done.stderr
    assert len(done.stderr) < 500
