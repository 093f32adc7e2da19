"""The time that an export speaks for. One wrong date must not make that years."""

from itertools import pairwise

from heatledger.core.periods import DAY
from heatledger.store.manifest import Export, Span

LONGEST_HOLE = 183 * DAY  # well short of what a mistyped year leaves
HOLE_STEPS = 3  # so that a row can still be deleted from yearly figures


def stretches_of(export: Export, column: str) -> list[Span]:
    """From a column's first reading to its last, without its long holes. Needs the manifest only."""
    spans = sorted(part.spans[column] for part in export.parts if column in part.spans)
    stretches = spans[:1]
    for first, last in spans[1:]:
        hole = first - stretches[-1][1]
        if hole > LONGEST_HOLE and hole > HOLE_STEPS * _shortest_step(spans):
            stretches.append((first, last))
        else:
            stretches[-1] = stretches[-1][0], max(last, stretches[-1][1])
    return stretches


def _shortest_step(spans: list[Span]) -> int:
    return min(b - a for a, b in pairwise(sorted({time for span in spans for time in span})))
