"""Why a figure has no value in a period."""

from heatledger.assets import kinds
from heatledger.core.tables import BASELINE_TERMS, BASELINES, ORIGINS
from heatledger.core.tables.lineage import FACTORS, TAGS
from heatledger.reports.explanation.nodes import Branch, TagReadings
from heatledger.reports.explanation.period import Period
from heatledger.reports.explanation.published import Published, Row

_TOO_FEW = {
    "sample": "no two good readings of {tag} lie close enough to bridge the time between them",
    "counter": "no two good readings of {tag} enclose any of this time",
    "amount": "no good reading of {tag} stands for any of this time",
}


def why_unknown(published: Published, figure: Row, branch: Branch, period: Period) -> str:
    """The nearest cause. An input that is unknown gives its own."""
    if branch.readings:
        return _of_tag(published, branch.readings)
    if missing := list(dict.fromkeys(each.name for each in branch.inputs if each.value is None)):
        return f"{', '.join(missing)} {'is' if len(missing) == 1 else 'are'} unknown"
    in_force = {fact.name for fact in branch.factors}
    for row in published.rows_of(FACTORS, "name", branch.name):
        if row["factor"] not in in_force:
            return f"the first {row['factor']} holds only from {row['first']}"
    if figure["section"] in ("kpi", "comparison"):
        return "no month has all of its inputs, or it divides by zero" if period.is_year else "it divides by zero"
    if figure["section"] == "baseline":
        return _of_baseline(published, figure, branch)
    asset = kinds().get(figure["section"])
    if asset and (cause := asset.why_unknown(figure["owner"], figure["kind"], published.rows_of)):
        return cause
    if not branch.inputs:
        return "this period was not computed"
    return "its inputs were never measured at the same time, or gave no possible result"


def _of_tag(published: Published, readings: TagReadings) -> str:
    [tag] = published.rows_of(TAGS, "tag", readings.tag)
    if not published.rows_of(ORIGINS, "tag", readings.tag):
        return f'no source has given a column "{tag["source_column"]}"'
    if tag["stamp_at_end"]:  # the counts go by stamps, which may close another period
        return _TOO_FEW["amount"].format(tag=readings.tag)
    if not readings.counts:
        return f"{readings.tag} has no reading in this period"
    if not any(count.effect == "used" for count in readings.counts):
        reasons = dict.fromkeys(count.reason for count in readings.counts if count.effect in ("rejected", "excluded"))
        return f"no reading of {readings.tag} could be used ({'; '.join(reasons) or 'replaced'})"
    return _TOO_FEW[readings.kind].format(tag=readings.tag)


def _of_baseline(published: Published, figure: Row, branch: Branch) -> str:
    [fit] = published.rows_of(BASELINES, "baseline", figure["owner"])
    if not published.rows_of(BASELINE_TERMS, "baseline", figure["owner"]):
        return f"the baseline cannot be fitted: {fit['doubts']}"
    if figure["kind"] == "cusum":
        return f"the sum starts with the baseline's first period, from {fit['first']}"
    least = published.plant["min_coverage"]
    short = [each.name for each in branch.inputs if (each.coverage or 0) < least]
    return f"no {fit['per']} has the coverage of {100 * least:g} % that it needs in {', '.join(short) or 'every input'}"
