"""Whether a store, or more exchangers, would close a study's gap."""

from collections.abc import Iterator

import numpy as np

from heatledger.assets.base.advice import LEAST_SHARE, SURE, MonthEnd
from heatledger.assets.base.declarations import ActionWords
from heatledger.core.messages import phrase
from heatledger.core.tables import STORES
from heatledger.core.tables.table import Row
from heatledger.engine.constants import JOULES_PER_MWH

ACTION_WORDS = {
    "storage": ActionWords(
        phrase("Add heat storage to {name}"),
        phrase("A hot-water store would win {share} of a target of {base} a year."),
        phrase("Add heat storage"),
    ),
    "structure": ActionWords(
        phrase("Study new or larger exchangers for {name}"),
        phrase("Neither timing nor measured fouling explains {share} of a target of {base} a year."),
        phrase("Study new or larger exchangers"),
    ),
}


def close_gaps(name: str, end: MonthEnd) -> Iterator[Row]:
    """A month in which the exchangers beat the target takes from what the others seem to leave."""
    target = f"{name}.recoverable_with_storage"
    whole = end.figures.sums[target]
    if not end.coverage(target) or (possible := whole.amount[end.year].sum()) <= 0:
        return
    is_measured, first = f"{name}.gap" in end.figures.figures, end.figures.timeline.days[end.year.start].item()

    def year_share(kind: str) -> float:
        part = end.figures.sums[f"{name}.{kind}"]
        alongside = whole.over(part.seconds)[end.year].sum()
        return float(part.amount[end.year].sum() / alongside) if alongside > 0 else 0.0

    stores = [row for row in end.rows_of(STORES) if row["pinch"] == name and first <= row["month"] <= end.month]
    won = sum(row["difference"] * min(row["share"], row["reachable"]) / 100 for row in stores)
    shares = {"storage": won * JOULES_PER_MWH / possible}
    if is_measured:
        shares = {"storage": min(shares["storage"], year_share("gap")), "structure": year_share("gap_structure")}
    volume = max((row["volume"] for row in stores if row["volume"]), default=None)
    sigmas = end.results.sigmas.get(f"{name}.gap_structure")
    doubt = float(np.nansum(sigmas.daily[end.year]) / possible) if sigmas else 0.0
    price = end.results.heat_price(end.results.site.heat_value)
    for action, share in shares.items():
        if share >= max(LEAST_SHARE, SURE * doubt if action == "structure" else 0):
            sized = {"volume": volume} if action == "storage" else {}
            yield {"action": action, "subject": name, **sized, **end.annual_saving(target, share, price)}
