"""Random tables in random dialects come back exactly, or are refused with the key that settles them."""

import csv
import io
from collections import Counter
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatledger.core.errors import InputError

NAMES = ["Flow", "TT-101.PV", "Rücklauf [°C]", "Gas, total", "Vapor (t)", 'Pipe 2"', "e", "Débit; ligne 2"]
FORMATS = [
    ["%Y-%m-%d %H:%M:%S"],
    ["%Y-%m-%dT%H:%M:%S%z"],
    ["%Y/%m/%d %H:%M"],
    ["%d.%m.%Y %H:%M"],
    ["%d.%m.%y %H:%M:%S"],
    ["%d/%m/%Y %H:%M"],
    ["%m/%d/%Y %I:%M:%S %p"],
    ["%d-%b-%y %H:%M:%S"],
    ["%B %d, %Y %H:%M"],
    ["%Y%m%d%H%M%S"],
    ["%Y-%m-%d", "%H:%M"],
    ["%d/%m/%Y", "%I:%M %p"],
    ["%Y", "%m", "%d", "%H", "%M"],
    ["epoch"],
]
TIME_NAMES = {1: ["Time"], 2: ["Date", "Time"], 5: ["Year", "Month", "Day", "Hour", "Minute"]}


def write_table(random):
    """A file, the options that state its dialect in full, and its readings."""
    pick = random.choice
    zone = ZoneInfo(pick(["UTC", "Europe/Lisbon", "America/New_York", "Australia/Sydney"]))
    start = datetime(2023, 1, 1, tzinfo=UTC) + timedelta(hours=random.randrange(15_000))
    step = timedelta(minutes=pick([1, 15, 60, 1440, 10_080]))
    if random.random() < 0.2:  # over Lisbon's repeated hour
        zone, start, step = ZoneInfo("Europe/Lisbon"), datetime(2024, 10, 26, 23, tzinfo=UTC), timedelta(minutes=30)
    times = [start + step * row for row in range(random.randint(8, 30))][:: pick([1, 1, -1])]
    names, formats = random.sample(NAMES, random.randint(1, 4)), pick(FORMATS)
    decimal, thousands = pick([(".", ""), (".", ""), (",", ""), (".", ","), (",", "."), (",", " ")])
    places = {name: random.randint(0, 4) for name in names}
    expected = {}

    def stamp(time):
        return [str(int(time.timestamp())) if f == "epoch" else time.astimezone(zone).strftime(f) for f in formats]

    def cell(time, name):
        if random.random() < 0.08:
            return pick(["", "NaN", "-"])
        if random.random() < 0.05:
            value = text = pick(["Bad Input", "#REF!"])
        else:
            number = Decimal(random.randint(-(10**3), 10 ** random.randint(2, 8))).scaleb(-places[name])
            value, text = float(number), f"{number:,f}".translate({44: thousands, 46: decimal})
        expected.setdefault(name, []).append((f"{time:%Y-%m-%d %H:%M:%S}", value))
        return text

    header = TIME_NAMES[len(formats)]
    if random.random() < 0.3:
        pairs = pick([[(t, n) for t in times for n in names], [(t, n) for n in names for t in times]])
        top, rows = [[*header, "Tag", "Value"]], [[*stamp(t), n, cell(t, n)] for t, n in pairs]
    else:
        top, rows = [[*header, *names]], [[*stamp(t), *(cell(t, n) for n in names)] for t in times]
        top += pick([[], [], [[""] * len(header) + ["kW"] * len(names)]])
        rows += pick([[], [], [["Total"] + [""] * (len(header) - 1) + ["12"] * len(names)]])
    for extra in pick([[], [], [[]], top[::-1]]):
        rows.insert(len(times) // 2, extra)
    titles = pick([[], [], [["Boiler house"], []], [["Exported", "2024-12-31"], ["Site", "North"], []]])
    text, trailing = io.StringIO(), pick([[], [], [""]])
    quoting = pick([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    writer = csv.writer(text, delimiter=pick(",;\t|"), lineterminator=pick(["\n", "\r\n", "\r"]), quoting=quoting)
    writer.writerows(row + trailing for row in titles + top + rows)
    content = text.getvalue().encode(pick(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
    return content, {"timezone": zone.key, "decimal": decimal, "dayfirst": formats[0].startswith("%d")}, expected


@pytest.mark.slow
def test_random_tables_come_back(read):
    outcomes = Counter()

    @settings(max_examples=250)
    @given(st.randoms(use_true_random=True))
    def check(random):
        content, stated, expected = write_table(random)
        large = random.random() < 0.15
        try:
            found = read(content, bulk=large, timezone=stated["timezone"])
            outcomes["read"] += 1
        except InputError as error:
            outcomes["refused"] += 1
            assert "`dayfirst:" in str(error) or "`decimal:" in str(error)
            found = read(content, bulk=large, **stated)
        assert found.broken_lines == []
        assert found.columns == expected

    check()
    assert outcomes["refused"] < 0.1 * outcomes.total()
