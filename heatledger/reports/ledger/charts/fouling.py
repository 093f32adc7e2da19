"""An exchanger's fouling or cleanliness in its band of uncertainty, with its cleanings, limit and forecast."""

from collections.abc import Sequence
from datetime import date, timedelta

import numpy as np

from heatledger.core.tables import FORECASTS, FOULING_RUNS
from heatledger.core.tables.table import Row
from heatledger.engine.arrays import Array
from heatledger.reports.document.axes import day_number, time_axis, value_axis
from heatledger.reports.document.drawing import Axis, Chart, Marks
from heatledger.reports.language.words import Words
from heatledger.reports.ledger import fouling
from heatledger.reports.ledger.charts.months import levels, month_flags, points
from heatledger.reports.ledger.charts.trends import bands, day_marks, days_in, drawn
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.palette import GREEN, ORANGE, PURPLE

_LEAST_AHEAD, _MOST_AHEAD = 45, 150  # days of forecast that are drawn
_CURVE_POINTS = 25
_BAND_ROOM = 1.0  # typical uncertainties beyond the values; a day with a far wider band runs off the chart
_LIMIT_MARGIN = 0.02  # of the range, which keeps a round limit off the edge of the chart
_LIMIT_ROOM = 3.0  # times the range of the values: a limit further off would flatten them, and is named instead


def limited_kind(data: ReportData, name: str) -> str:
    """The figure in which the exchanger's limit is stated."""
    for row in data.rows_of(FORECASTS, "exchanger", name):
        if row["fouling_limit"]:
            return fouling.limit_of(data.say, row["fouling_limit"])[0]
    return "cleanliness"


def condition(data: ReportData, scope: Scope, figure: Figure, months: Sequence[date], title: str) -> Chart | None:
    say, days, means = data.say, days_in(data, figure, months), points(data, figure, months)
    if not len(days.day) and not means:
        return None
    forecast = fouling.current_forecast(data, scope, figure.owner)
    ahead = _ahead(data, figure, forecast) if forecast and forecast["as_of"] >= months[0] else None
    room = _BAND_ROOM * float(np.median(days.uncertainty)) if len(days.day) else 0.0
    values = [*days.value.tolist(), *(point.value for point in means), *(ahead.y if ahead else ())]
    ends = [min(values) - room, max(values) + room]
    limit, words = _limit(data, figure)
    is_near = limit is not None and max(limit - ends[1], ends[0] - limit) <= _LIMIT_ROOM * (ends[1] - ends[0])
    if limit is not None and is_near:
        margin = _LIMIT_MARGIN * (max(ends[1], limit) - min(ends[0], limit))
        ends += [limit - margin, limit + margin]
    y = value_axis(say, ends, zero=False)
    last = max(months[-1], _end(forecast)) if forecast and ahead else months[-1]
    x = time_axis(say, months[0], last)
    layers = [*bands(data, days), *_cleanings(data, figure.owner, months, y)]
    if limit is not None and is_near:
        layers.append(Marks("rule", ORANGE, [x.low], [limit], [x.high], [limit], [words], say("Limit"), size=1.5))
        layers += _limit_range(say, forecast, limit, x) if forecast and ahead else []
    layers += [*day_marks(data, scope, figure, days), levels(means, say("Month")), month_flags(say, means)]
    layers += [ahead] if ahead else []
    remark = "" if is_near else words
    return Chart(title, figure.unit, x, y, [marks for marks in layers if marks.x], remark=remark)


def _limit(data: ReportData, figure: Figure) -> tuple[float | None, str]:
    for row in data.rows_of(FORECASTS, "exchanger", figure.owner):
        if row["fouling_limit"]:
            kind, level, words = fouling.limit_of(data.say, row["fouling_limit"])
            if kind == figure.kind:
                return level, data.say("Its limit is {limit}.", limit=words)
    return None, ""


def _end(forecast: Row) -> date:
    """Far enough to show the limit being reached, if that is near."""
    as_of: date = forecast["as_of"]
    waits = [(forecast[column] - as_of).days for column in ("limit_day", "latest") if forecast[column]]
    return as_of + timedelta(days=max([_LEAST_AHEAD, *(wait for wait in waits if wait <= _MOST_AHEAD)]))


def _ahead(data: ReportData, figure: Figure, forecast: Row) -> Marks | None:
    """The stored fit of the present run, carried on."""
    runs = [run for run in data.rows_of(FOULING_RUNS, "exchanger", figure.owner) if run["last"] == forecast["as_of"]]
    if not runs or forecast["cleanliness"] is None or fouling.is_against_best_days(data, figure.owner):
        return None
    x = np.linspace(day_number(forecast["as_of"]), day_number(_end(forecast)), _CURVE_POINTS)
    grown = _grown(runs[0], x - day_number(runs[0]["first"]))
    if figure.kind == "fouling":
        y = data.unit(figure).convert(grown)
    elif grown[0]:
        # 1 / cleanliness − 1 is in proportion to the fouling, and the forecast gives it for the first day.
        excess = (100 / forecast["cleanliness"] - 1) * grown / grown[0]
        y = 100 / (1 + excess.clip(-0.5))
    else:
        return None
    say = data.say
    tip = say("Forecast as of {day}", day=say.day_name(forecast["as_of"]))
    return Marks("line", PURPLE, drawn(x + 0.5), drawn(y), texts=[tip], legend=say("Forecast"), size=2, dashed=True)


def _grown(run: Row, days: Array) -> Array:
    constant = run["time_constant"]
    return np.asarray(run["start"] + run["rate"] * (-constant * np.expm1(-days / constant) if constant else days))


def _limit_range(say: Words, forecast: Row, limit: float, x: Axis) -> list[Marks]:
    if not forecast["earliest"] or day_number(forecast["earliest"]) >= x.high:
        return []
    start = max(day_number(forecast["earliest"]), x.low)
    end = min(day_number(forecast["latest"]) + 1, x.high) if forecast["latest"] else x.high
    words = say("Limit reached, 90 % range")
    return [Marks("rule", PURPLE, [start], [limit], [end], [limit], [words], words, 0.6, 7)] if end > start else []


def _cleanings(data: ReportData, name: str, months: Sequence[date], y: Axis) -> list[Marks]:
    rows = fouling.cleanings_in(data, name, months)
    x, tips = [day_number(row["day"]) + 0.5 for row in rows], [fouling.cleaning(data.say, row) for row in rows]
    lows, highs = [y.low] * len(x), [y.high] * len(x)
    return [Marks("rule", GREEN, x, lows, x, highs, tips, data.say("Cleaning"), size=1.5, dashed=True)]
