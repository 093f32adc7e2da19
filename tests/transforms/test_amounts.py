from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from heatledger.config.units import parse_unit
from heatledger.core.periods import Month, to_time
from heatledger.core.signals import align
from heatledger.core.tags import Spacing, Tag
from heatledger.transforms.cleaning.amounts import amount_signal
from heatledger.transforms.cleaning.screening import Screened

ZONE = "Europe/Berlin"


def spread(rows, month, **options):
    """A month's daily totals and measured hours, from amounts by their local stamps."""
    time = np.array([to_time(datetime.fromisoformat(stamp).replace(tzinfo=ZoneInfo(ZONE))) for stamp in rows])
    tag, every = Tag("made", "made", parse_unit("kg"), "amount", **options), np.ones(len(rows), bool)
    value, row = np.array(list(rows.values()), float), np.arange(len(rows))
    screened = Screened(tag, time, value, ["part"], 0 * row, row, every, ~np.isnan(value), ~every, value)
    steps = align({"made": amount_signal(screened, ZONE)}, Month.parse(month, ZONE))
    total, seconds = steps.integrate(steps["made"])
    return total, seconds / 3600


def regular(start, hours, rows, value):
    return {str(datetime.fromisoformat(start) + timedelta(hours=hours * n)): value for n in range(rows)}


def months(count, value):
    return {str(date(2022 + n // 12, n % 12 + 1, 1)): value for n in range(count)}


CASES = {
    "hours": (regular("2024-01-31 21:00", 1, 5, 10), "2024-01", 30, 3),
    "a night shift is split at the month's end": (regular("2024-01-31 06:00", 8, 4, 80), "2024-01", 180, 18),
    "a shift of seven hours keeps its amount": (regular("2024-03-30 06:00", 8, 6, 80), "2024-03", 420, 41),
    "days of a month of 743 hours": (regular("2024-03-01", 24, 31, 10), "2024-03", 310, 743),
    "a last day of 25 hours": (regular("2024-10-25", 24, 3, 10), "2024-10", 30, 73),
    "a missing day is a gap": ({f"2024-01-0{day}": 10 for day in (1, 2, 4, 5)}, "2024-01", 40, 96),
    "a rejected day is a gap": (regular("2024-01-01", 24, 3, 10) | {"2024-01-04": np.nan}, "2024-01", 30, 72),
    "a week is split by its days": (regular("2024-01-22", 168, 3, 70), "2024-01", 100, 240),
    "the last month is whole": (months(3, 500), "2022-03", 500, 743),
    "a lone month is whole": (months(1, 500), "2022-01", 500, 744),
    "a missing month is a gap": ({f"2024-0{month}-01": 5 for month in (1, 2, 4)}, "2024-03", 0, 0),
    "uneven bills run up to the next": ({"2024-01-05": 340, "2024-02-08": 520, "2024-03-05": 9}, "2024-02", 510, 696),
    "the last of four-week periods lasts four weeks": (regular("2024-04-08", 672, 4, 280), "2024-07", 280, 672),
    "a quarter is split by its days": ({"2024-04-01": 910, "2024-07-01": 920}, "2024-05", 310, 744),
    "a few days after years of months": (months(24, 500) | regular("2024-01-01", 24, 10, 7), "2024-01", 70, 240),
    "months before many days": (months(4, 500) | regular("2022-05-01", 24, 90, 7), "2022-04", 500, 720),
}


@pytest.mark.parametrize(("rows", "month", "total", "hours"), CASES.values(), ids=CASES)
def test_amount_fills_the_period_that_its_stamp_starts(rows, month, total, hours):
    assert [days.sum() for days in spread(rows, month)] == pytest.approx([total, hours])


@pytest.mark.parametrize(
    "stamps", [("2024-02-01", "2024-03-01", "2024-04-01"), ("2024-01-31", "2024-02-29", "2024-03-31")]
)
def test_month_stamped_at_its_end_is_that_calendar_month(stamps):
    rows = dict(zip(stamps, (100, 200, 300), strict=True))
    totals = [spread(rows, f"2024-0{month}", stamp_at_end=True)[0].sum() for month in (1, 2, 3, 4)]
    assert totals == pytest.approx([100, 200, 300, 0])


def test_hour_that_ends_at_midnight_belongs_to_the_day_before():
    assert spread(regular("2024-01-01 23:00", 1, 3, 10), "2024-01", stamp_at_end=True)[0][:2] == pytest.approx([20, 10])


def test_stated_period_beats_the_spacing():
    assert spread(regular("2024-01-01", 168, 3, 10), "2024-01", period=Spacing(seconds=86400))[1].sum() == 72
