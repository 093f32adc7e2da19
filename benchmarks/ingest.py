"""How fast a large export gets into the store, against DuckDB's bare copy of it to Parquet.

    python benchmarks/ingest.py [--megabytes 300] [--repeats 3] [--only WORD ...]

The exports are made up, from a fixed seed. Each run is a whole process, start-up included, and the best is shown.
"""

import argparse
import shutil
import sys
import tempfile
from datetime import datetime, timedelta
from pathlib import Path

from processes import Cost, cost_of

TAGS = 24
START = datetime(2020, 1, 1)
BYTES_IN_A_ROW = 178
BYTES_IN_A_LONG_ROW = 38
LAST_LINES = {"one Bad Input": ",Bad Input" * TAGS + "\n", "one torn line": ",12\n"}
EUROPEAN = "semicolon, decimal comma, cp1252"
KINDS = ("clean", EUROPEAN, *LAST_LINES, "long")
PLANT = (
    "name: Benchmark\ntimezone: Europe/Lisbon\nsources: [{path: export.csv, timezone: UTC}]\ntags: {T0: {unit: degC}}\n"
)

COPY = "import duckdb, sys; duckdb.read_csv(sys.argv[1]).write_parquet(sys.argv[2])"
INGEST = """
import sys
from pathlib import Path

from heatledger.ingest.exports import ingest_file
from heatledger.plant.load import load_plant
from heatledger.store.atomic import sha256_of
from heatledger.store.manifest import Export

path, store, plant = Path(sys.argv[1]), Path(sys.argv[2]), load_plant(Path(sys.argv[3]))
export = Export(path.name, sha256_of(path), "", "", loaded=0, parts=[], summary={})
assert ingest_file(plant, store, plant.sources[0], path, export).parts
"""


def write_made_up(path: Path, megabytes: int, long: bool) -> None:
    import duckdb

    def value(seed: int) -> str:
        return f"(hash(range, {seed}) % 50000 / 100)::DECIMAL(5, 2)"

    start = f"TIMESTAMP '{START}'"
    if long:
        columns = (
            f"{start} + to_minutes(range // {TAGS}) AS time, 'Boiler.TT' || range % {TAGS} AS tag, {value(0)} AS value"
        )
    else:
        tags = ", ".join(f'{value(tag)} AS "T{tag} [°C]"' for tag in range(TAGS))
        columns = f"{start} + to_minutes(range) AS time, {tags}"
    rows = megabytes * 10**6 // (BYTES_IN_A_LONG_ROW if long else BYTES_IN_A_ROW)
    duckdb.sql(f"SELECT {columns} FROM range({rows})").write_csv(str(path))


def write_variant(clean: Path, path: Path, kind: str) -> None:
    european, rows = kind == EUROPEAN, -1
    with clean.open(encoding="utf-8") as source, path.open("w", encoding="cp1252" if european else "utf-8") as copy:
        while text := source.read(2**22):
            copy.write(text.replace(",", ";").replace(".", ",") if european else text)
            rows += text.count("\n")
        if not european:  # in the next minute: a stray date would cost a second pass
            copy.write(f"{START + timedelta(minutes=rows)}{LAST_LINES[kind]}")


def costs(folder: Path, plain: Path, export: Path, repeats: int) -> tuple[Cost, Cost]:
    """Of the copy and of the ingest, taken in turns so that a busy moment slows both."""
    copies, ingests = [], []
    for _ in range(repeats):
        copies.append(cost_of(sys.executable, "-c", COPY, plain, folder / "copy.parquet"))
        ingests.append(cost_of(sys.executable, "-c", INGEST, export, folder / "store", folder / "plant.yaml"))
        shutil.rmtree(folder / "store")
    return min(copies), Cost(min(ingests).seconds, max(cost.peak_mib for cost in ingests))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--megabytes", type=int, default=300)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--only", nargs="+", default=[""], metavar="WORD", help="the exports whose names hold a word")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        clean, other = folder / "clean.csv", folder / "export.csv"
        (folder / "plant.yaml").write_text(PLANT, encoding="utf-8")
        write_made_up(clean, arguments.megabytes, long=False)
        print(f"{'':34}{'copy s':>8}{'ingest s':>10}{'x copy':>8}{'MiB':>6}")
        for kind in (kind for kind in KINDS if any(word in kind for word in arguments.only)):
            if kind == "long":
                write_made_up(other, arguments.megabytes, long=True)
            elif kind != "clean":
                write_variant(clean, other, kind)
            plain, export = other if kind == "long" else clean, clean if kind == "clean" else other
            copy, ingest = costs(folder, plain, export, arguments.repeats)
            ratio = ingest.seconds / copy.seconds
            print(f"{kind:34}{copy.seconds:8.2f}{ingest.seconds:10.2f}{ratio:8.2f}{ingest.peak_mib:6.0f}", flush=True)


if __name__ == "__main__":
    main()
