"""A year of 96 one-minute tags from CSV to the reports, and then one more month, against DuckDB's bare copy.

    python benchmarks/year.py [--repeats 3] [--months 12] [--exchangers 16]

The plant is simulated. The floor is one process in which DuckDB copies the year's files to Parquet, all at once or one
by one, whichever is quicker. Each run is a whole process; the best time and the highest memory are shown.
"""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from processes import Cost, cost_of, cost_of_run, judged
from workload import PER_STUDY, write_month, write_plant

from heatledger.core import tables
from heatledger.store.parquet import PublishedTables

YEAR_TIMES, YEAR_AIM, YEAR_MIB, MONTH_TIMES = 6, 3, 1536, 3
HISTORY = (tables.EXPORTS, tables.RUNS, tables.REVISIONS)  # these say how a store came about

COPY = """
import sys, duckdb
for number, files in enumerate(sys.argv[2:]):
    duckdb.read_csv(files).write_parquet(f"{sys.argv[1]}-{number}.parquet")
"""


def floor_of(folder: Path) -> Cost:
    forms = [folder / "exports" / "*.csv"], sorted((folder / "exports").iterdir())
    return min(cost_of(sys.executable, "-c", COPY, folder / "copy", *files) for files in forms)


def differing_tables(store: Path, other: Path) -> list[str]:
    own, others = PublishedTables(store), PublishedTables(other)
    return [table.name for table in tables.RESULTS if table not in HISTORY and not own[table].equals(others[table])]


def best(costs: list[Cost]) -> Cost:
    return Cost(min(costs).seconds, max(cost.peak_mib for cost in costs))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--months", type=int, default=12)
    parser.add_argument("--exchangers", type=int, default=PER_STUDY)
    arguments = parser.parse_args()
    floors, years, months = [], [], []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        plant, store = write_plant(folder, arguments.months, arguments.exchangers), folder / "store"
        later = write_month(folder, arguments.months, arguments.exchangers)
        export = folder / "exports" / later.name
        for _ in range(arguments.repeats):  # in turns, so that a busy moment slows all three
            shutil.rmtree(store, ignore_errors=True)
            export.unlink(missing_ok=True)
            floors.append(floor_of(folder))
            years.append(cost_of_run(plant, store))
            shutil.copy(later, export)
            months.append(cost_of_run(plant, store))
        cost_of_run(plant, folder / "from scratch")
        differing = differing_tables(store, folder / "from scratch")
    floor, year, month = best(floors), best(years), best(months)
    for label, cost in (("DuckDB's copy", floor), ("all months", year), ("one more month", month)):
        print(f"{label:16}{cost.seconds:7.1f} s{cost.peak_mib:7.0f} MiB")
    print(judged("all months, times the floor", year.seconds / floor.seconds, YEAR_TIMES), f"(aim {YEAR_AIM})")
    print(judged("all months, GiB", year.peak_mib / 1024, YEAR_MIB / 1024))
    print(judged("one more month, times the floor", month.seconds / floor.seconds, MONTH_TIMES))
    if differing:
        raise SystemExit(f"After one more month these tables differ from a run from scratch: {', '.join(differing)}")
    print("After one more month the results equal those of a run from scratch.")


if __name__ == "__main__":
    main()
