"""Each baseline: the saving against it, its equation, and what the fit is worth."""

from dataclasses import replace

from heatledger.core.tables import BASELINE_TERMS, BASELINES
from heatledger.core.tables.table import Row
from heatledger.reports.document.axes import day_number, day_of, time_axis, value_axis
from heatledger.reports.document.blocks import (
    Block,
    Column,
    Fact,
    Facts,
    Folded,
    Heading,
    Paragraph,
    Run,
    Section,
    Table,
    Text,
)
from heatledger.reports.document.drawing import Chart, Marks
from heatledger.reports.language.digits import limited
from heatledger.reports.language.words import Words
from heatledger.reports.ledger.charts.months import bars, month_flags, points, side_by_side
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import aside, by_month, section_of
from heatledger.reports.palette import BLUE, PALE_BLUE, WASH

_COEFFICIENT_DIGITS = 5  # so that the printed equation gives the printed expected values


def build(data: ReportData, scope: Scope) -> Section | None:
    owners = data.owners("baseline")
    blocks = [block for fit in data.rows(BASELINES) for block in _baseline(data, scope, fit, owners[fit["baseline"]])]
    return section_of("baselines", data.say("Baselines"), blocks)


def _baseline(data: ReportData, scope: Scope, fit: Row, own: dict[str, Figure]) -> list[Block]:
    say, blocks = data.say, list[Block]([Heading(fit["baseline"])])
    doubts = say.stored(fit["doubts"])
    if not (stored := data.rows_of(BASELINE_TERMS, "baseline", fit["baseline"])):
        return [*blocks, Paragraph([say("It cannot be fitted: {why}.", why=doubts)], "warning")]
    if not data.is_known(own["expected"], scope.months):
        return []
    actual = replace(data.figures[fit["figure"]], label=say("Actual"))
    terms = _terms(data, actual, stored)
    if doubts:
        blocks.append(Paragraph([say("The fit is poor, so its savings are doubtful: {why}.", why=doubts)], "warning"))
    against = bars(data, scope, say("Actual against expected"), actual, own["expected"])
    blocks += side_by_side([against, _cusum(data, scope, own["cusum"], fit)])
    blocks += by_month(data, scope, [actual, own["expected"], own["saving"], own["cusum"]])
    reading = say(
        "The saving is expected less actual, and the CUSUM is its running sum. A period of low coverage has no "
        "expected value and no saving, so a year's saving may count less time than its actual figure."
    )
    detail = [Paragraph([_equation(say, actual.name, terms)]), aside(_fitted(say, fit))]
    return [*blocks, aside(reading), Folded(say("The fit"), [*detail, _statistics(say, fit), _table(data, terms)])]


def _terms(data: ReportData, actual: Figure, stored: list[Row]) -> list[Row]:
    """In display units. A driver whose zero moves, as from °C to °F, moves the intercept too."""
    unit = data.unit(actual)
    intercept: Row = stored[0] | {"coefficient": unit.convert(stored[0]["coefficient"]), "unit": unit.text}
    intercept["standard_error"] = unit.convert_spread(intercept["standard_error"])
    terms: list[Row] = [intercept]
    for row in stored[1:]:
        driver = data.unit(data.figures[row["term"]])
        scale, error = unit.factor / driver.factor, row["standard_error"]
        per = data.say("{unit} per {other}", unit=unit.text, other=driver.text) if driver.text else unit.text
        ends = {end: driver.convert(row[end]) for end in ("lowest", "highest")}
        terms.append(
            row
            | ends
            | {"coefficient": row["coefficient"] * scale, "standard_error": error and error * scale, "unit": per}
        )
        if driver.offset:
            intercept["coefficient"] -= terms[-1]["coefficient"] * driver.offset
            intercept["standard_error"] = None
    return terms


def _equation(say: Words, figure: str, terms: list[Row]) -> str:
    intercept, *drivers = terms
    products = (
        f" {'−' if term['coefficient'] < 0 else '+'} {say.significant(abs(term['coefficient']), _COEFFICIENT_DIGITS)}"
        f" × {term['term']}"
        for term in drivers
    )
    return f"{figure} = {say.significant(intercept['coefficient'], _COEFFICIENT_DIGITS)}{''.join(products)}"


def _fitted(say: Words, fit: Row) -> str:
    span = {"first": say.day_name(fit["first"]), "last": say.day_name(fit["last"]), "n": say.number(fit["periods"])}
    if fit["per"] == "day":
        return say("It gives one day's value, and is fitted to {n} days, {first} to {last}.", **span)
    return say("It gives one month's value, and is fitted to {n} months, {first} to {last}.", **span)


def _statistics(say: Words, fit: Row) -> Facts:
    def percent(share: float | None) -> str:
        return say.percent(share and 100 * share)

    found = (
        ("R²", say.number(fit["r_squared"], 3), say("variance explained")),
        ("CV(RMSE)", percent(fit["cv_rmse"]), say("scatter over the mean")),
        (say("Bias"), percent(fit["bias"]), say("mean error over the mean")),
        (say("p-value"), say.p_value(fit["model_p"]), say("of the F test")),
        (say("Autocorrelation"), say.number(fit["autocorrelation"], 2), say("of the residuals")),
    )
    return Facts([Fact(label, Text(value), [[detail]]) for label, value, detail in found])


def _table(data: ReportData, terms: list[Row]) -> Table:
    say = data.say
    columns = [Column(say("Term"), words=True), Column(say("Coefficient"), say("± standard error"))]
    columns += [Column(say("Unit"), words=True), Column(say("p-value")), Column(say("Range in the fit"))]
    rows: list[list[Run]] = []
    for term in terms:
        most = say.decimals_for([term["coefficient"]]) + 1
        value = Text(*limited(say, term["coefficient"], term["standard_error"], most, False))
        if term is terms[0]:
            rows.append([say("Intercept"), value, term["unit"], "", ""])
        else:
            span = say(
                "{first} to {last}", first=say.significant(term["lowest"]), last=say.significant(term["highest"])
            )
            unit = data.figures[term["term"]].unit
            rows.append([term["term"], value, term["unit"], say.p_value(term["p_value"]), Text(span, unit)])
    return Table(columns, rows)


def _cusum(data: ReportData, scope: Scope, figure: Figure, fit: Row) -> Chart | None:
    """The sum at each month's end since the baseline began, with the baseline's own days shaded."""
    say = data.say
    if not (found := points(data, figure, [month for month in data.months if month <= scope.month])):
        return None
    x, sums = [point.middle for point in found], [point.value for point in found]
    low, high = ([point.value + sign * point.uncertainty for point in found] for sign in (-1, 1))
    across, up = time_axis(say, day_of(found[0].start), scope.month), value_axis(say, low + high)
    start, end = max(day_number(fit["first"]), across.low), min(day_number(fit["last"]) + 1, across.high)
    layers = [
        Marks("box", WASH, [start], [up.low], [end], [up.high], legend=say("Baseline period"), opacity=0.8),
        *([Marks("band", PALE_BLUE, x, low, y2=high, legend=say("Uncertainty"), opacity=0.8)] if low != high else []),
        Marks("line", BLUE, x, sums, size=2),
        Marks("point", BLUE, x, sums, texts=[point.tip for point in found], legend=say("At the month's end"), size=5),
        month_flags(say, found),
    ]
    remark = say("It rises while the actual figure is below the expected one.")
    return Chart(
        say("CUSUM of the saving"), figure.unit, across, up, [each for each in layers if each.x], remark=remark
    )
