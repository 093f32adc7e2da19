"""Working tables, which SQL clients do not see."""

from heatledger.core.tables.table import Table


def _working(name: str, comment: str, /, **types: str) -> Table:
    return Table(name, comment, {column: (kind, "") for column, kind in types.items()})


ORIGINS = _working(
    "origins", "Which stored column is which tag.", part="VARCHAR", source_column="VARCHAR", tag="VARCHAR"
)
SILENCES = _working(
    "silences",
    "The alerts on silent sources, each with its source's last reading in microseconds and its setting.",
    rule="VARCHAR",
    **dict.fromkeys(("opened", "closed", "since"), "DATE"),
    cause="VARCHAR",
    message="VARCHAR",
    last="BIGINT",
    silent_after="DOUBLE",
)
QUALITY_FLAGS = _working(
    "verdicts",
    "What cleaning made of a stored reading.",
    part="VARCHAR",
    row="BIGINT",
    tag="VARCHAR",
    status="VARCHAR",
    value="DOUBLE",
)
MONTH_SUMMARIES = _working(
    "surveys", "Each sample tag's edges and spacing in a month, as JSON.", tag="VARCHAR", survey="VARCHAR"
)
ROLLUP = _working(
    "rollup",
    "Daily sums in SI.",
    day="DATE",
    name="VARCHAR",
    cause="VARCHAR",
    amount="DOUBLE",
    weight="DOUBLE",
    seconds="DOUBLE",
)
WINDOWS = _working(
    "windows",
    "Means in SI over each window of an exchanger's steady running.",
    exchanger="VARCHAR",
    time="TIMESTAMPTZ",
    day="DATE",
    **dict.fromkeys(("seconds", "hot_in", "hot_out", "cold_in", "cold_out"), "DOUBLE"),
    **dict.fromkeys(("hot_heat", "cold_heat", "hot_flow", "cold_flow", "difference"), "DOUBLE"),
)
RATES = _working(
    "rates", "A counter's or amount's rate in SI from each time to the next.", time="TIMESTAMPTZ", rate="DOUBLE"
)
