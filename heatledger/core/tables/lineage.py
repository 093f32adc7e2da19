"""What each figure rests on. These tables grow with the plant file, and not with time."""

from heatledger.core.tables.table import TAG, Table

_FIGURE = ("VARCHAR", "The figure, as in the table `figures`.")
LINEAGE = Table(
    "lineage",
    "The figures that each figure rests on directly. Every chain ends at a tag's figure, or at constants.",
    {
        "name": _FIGURE,
        "input": ("VARCHAR", "The figure that it rests on."),
        "role": ("VARCHAR", "What that stands for here, such as flow or driver. NULL in a formula."),
        "gives_value": ("BOOLEAN", "False if the two only share their checks."),
        "gives_doubt": ("BOOLEAN", "Whether a failed check on the input makes this figure doubtful too."),
    },
)
FACTORS = Table(
    "factors",
    "The constants, factors and settings of the plant file that enter each figure directly.",
    {
        "name": _FIGURE,
        "factor": ("VARCHAR", "What it is, such as price or area."),
        "value": ("DOUBLE", "NULL if it is no single number."),
        "unit": ("VARCHAR", "Of the value."),
        "text": ("VARCHAR", "In words, if it is no single number."),
        "first": ("DATE", "The first day on which it holds. NULL if it always did."),
        "last": ("DATE", "The last such day. NULL if it still holds."),
    },
)
TAGS = Table(
    "tags",
    "How each tag's readings are taken.",
    {
        "tag": TAG,
        "source_column": ("VARCHAR", "Its name in the exports or on the historian."),
        "kind": ("VARCHAR", "sample, counter or amount."),
        "unit": ("VARCHAR", "Of its readings."),
        "stamp_at_end": ("BOOLEAN", "Whether an amount's stamp ends its period."),
        "max_gap": ("DOUBLE", "The longest time in seconds that is bridged between samples. NULL for the default."),
    },
)

LINEAGE_TABLES = (LINEAGE, FACTORS, TAGS)
