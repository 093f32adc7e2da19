"""The limit on how far apart a plant's readings may lie, so that one wrong date cannot stretch its ledger."""

from collections.abc import Sequence
from itertools import pairwise

from heatledger.core.errors import InputError
from heatledger.core.periods import DAY, Month
from heatledger.plant.model import Plant
from heatledger.store.catalogue import Piece, Pieces
from heatledger.store.manifest import Export

MOST_YEARS = 50  # from the first reading to the last
MOST_EMPTY_YEARS = 15  # with no reading of any tag
_YEAR = 365.25 * DAY
_REMEDY = "correct the file or take it out; if an earlier run loaded it, use `heatledger withdraw` too."


def refuse_far_dates(plant: Plant, exports: Sequence[Export], pieces: Pieces) -> None:
    """Which side of such a gap is wrong is the engineer's to say. Needs the manifest only, and no readings."""
    counted = {
        piece.span: piece for name, own in pieces.items() for piece in own if not plant.tags[name].excludes(*piece.span)
    }
    spans = sorted(counted)

    def told(piece: Piece, end: int) -> str:
        return f"{Month.at(piece.span[end], plant.timezone)} ({exports[piece.export].file})"

    for before, after in pairwise(spans):
        if after[0] - before[1] > MOST_EMPTY_YEARS * _YEAR:
            raise InputError(
                f"{plant.file}: there is no reading between {told(counted[before], 1)} and {told(counted[after], 0)}, "
                f"which is over the limit of {MOST_EMPTY_YEARS} years. If dates are wrong, {_REMEDY} If not, "
                "give each period a plant file of its own."
            )
    if spans and spans[-1][1] - spans[0][0] > MOST_YEARS * _YEAR:
        raise InputError(
            f"{plant.file}: the readings run from {told(counted[spans[0]], 0)} to {told(counted[spans[-1]], 1)}, "
            f"which is over the limit of {MOST_YEARS} years. If dates are wrong, {_REMEDY}"
        )
