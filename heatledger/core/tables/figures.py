"""The figures, and the checks on them."""

from heatledger.core.tables.table import MONTH, TAG, Table


def _figures_by(name: str, period: str, comment: str = "") -> Table:
    return Table(
        name,
        f"Every figure by {period}, in the plant's time zone.{comment}",
        {
            "period": ("DATE", f"The first day of the {period}." if period != "day" else "The day."),
            "name": ("VARCHAR", "The figure. The table `figures` says what each one is."),
            "value": ("DOUBLE", "Over the measured time only, never scaled up. NULL if unknown."),
            "unit": ("VARCHAR", "The unit of the value."),
            "coverage": ("DOUBLE", f"The share of the {period} that was measured, from 0 to 1."),
            "uncertainty": ("DOUBLE", "One standard deviation, in the same unit. NULL if none is worked out."),
        },
    )


DAILY = _figures_by("daily", "day")
MONTHLY = _figures_by("monthly", "month")
YEARLY = _figures_by(
    "yearly", "year", " A ratio is a ratio of sums, over the months in which all its inputs are known."
)
TO_DATE = Table(
    "to_date",
    "Each total, and each comparison's percentage, from the first month of its year to the end of a month.",
    {
        "period": ("DATE", "The first day of the last month that is summed."),
        "name": ("VARCHAR", "The figure."),
        "comparison": ("VARCHAR", "NULL for the figure's own sum; or a comparison, whose known months alone count."),
        "value": ("DOUBLE", "The sum of the known months. NULL if there is none."),
        "unit": ("VARCHAR", "The unit of the value."),
        "coverage": ("DOUBLE", "The share of those months that was measured and counted, from 0 to 1."),
        "uncertainty": ("DOUBLE", "One standard deviation, in the same unit. NULL if none is worked out."),
    },
)
SUM_PARTS = Table(
    "sum_parts",
    "The parts of each KPI or side of a comparison that is a plain sum of figures, or is one figure.",
    {"name": ("VARCHAR", "The figure that has the formula."), "part": ("VARCHAR", "A figure that it adds.")},
)
FIGURES = Table(
    "figures",
    "What each figure is.",
    {
        "name": ("VARCHAR", "As in daily, monthly and yearly."),
        "section": (
            "VARCHAR",
            "What yields it: a kind of asset, such as tag, meter or boiler; or kpi, comparison or baseline.",
        ),
        "owner": ("VARCHAR", "The name of that entry in the plant file."),
        "unit": ("VARCHAR", "The unit of its values."),
        "is_total": ("BOOLEAN", "True if its days add up to its month; false for a mean or a ratio."),
        "method": ("VARCHAR", "How it is computed, or its formula."),
    },
)
CHECKS = Table(
    "checks",
    "The outcome of each data check in each month. A failed check marks a figure and withholds nothing.",
    {
        "month": MONTH,
        "subject": ("VARCHAR", "The figure or tag that was checked."),
        "kind": ("VARCHAR", "What was checked, such as coverage, range or heat balance."),
        "passed": ("BOOLEAN", "Whether the observed value lies within its limits."),
        "observed": ("DOUBLE", "The value that was checked."),
        "lowest": ("DOUBLE", "The lower limit, or NULL for none."),
        "highest": ("DOUBLE", "The upper limit, or NULL for none."),
        "message": ("VARCHAR", "For a failed check, what is wrong in words."),
    },
)
QUALITY = Table(
    "quality",
    "For each tag and month, how many readings were used, rejected, replaced or flagged, and why.",
    {
        "month": MONTH,
        "tag": TAG,
        "reason": ("VARCHAR", "good, or the rule or status that applied."),
        "effect": (
            "VARCHAR",
            "used, rejected, excluded or replaced; or, among those, flagged, corrected or counted as 0.",
        ),
        "readings": ("BIGINT", "How many."),
        "first": ("TIMESTAMPTZ", "The time of the first."),
        "last": ("TIMESTAMPTZ", "The time of the last."),
        "lowest": ("DOUBLE", "The lowest of their values as received, in the tag's unit."),
        "highest": ("DOUBLE", "The highest of their values."),
    },
)
