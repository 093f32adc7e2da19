"""What was read, and what each run published."""

from heatledger.core.tables.figures import MONTHLY
from heatledger.core.tables.table import RUN, TAG, Table

EXPORTS = Table(
    "exports",
    "Every export that was loaded, oldest first.",
    {
        "file": ("VARCHAR", "Its path, from the plant file's folder; or a historian's name and a month."),
        "sha256": ("VARCHAR", "The hash of its content."),
        "loaded": ("TIMESTAMPTZ", "When it was first read."),
        "readings": ("BIGINT", "How many it gave, in all columns."),
        "first": ("TIMESTAMPTZ", "The time of its first reading."),
        "last": ("TIMESTAMPTZ", "The time of its last."),
        "broken_lines": ("BIGINT", "Lines that could not be understood."),
        "read_as": ("VARCHAR", "What was detected: encoding, separator, decimal mark and the like."),
        "withdrawn": ("TIMESTAMPTZ", "When it was withdrawn, so that it counts for nothing; otherwise NULL."),
    },
)
NOTES = Table(
    "notes",
    "What the reader of the results should know, such as a file that could not be read.",
    {
        "level": ("VARCHAR", "error, warning or note."),
        "subject": ("VARCHAR", "The file, tag or figure that it concerns."),
        "message": ("VARCHAR", "In words."),
    },
)
PLANT = Table(
    "plant",
    "One row: the plant that these results belong to.",
    {
        "name": ("VARCHAR", "From the plant file."),
        "timezone": ("VARCHAR", "In which its days and months are counted."),
        "min_coverage": ("DOUBLE", "Below this, a figure is marked."),
    },
)
RUNS = Table(
    "runs",
    "Every run that changed the results.",
    {
        "run": RUN,
        "published": ("TIMESTAMPTZ", "When."),
        "version": ("VARCHAR", "Of the program."),
        "plant_file": ("VARCHAR", "The SHA-256 hash of the plant file."),
        "cause": (
            "VARCHAR",
            "What was new: exports, a withdrawal, a repair, the plant file, the program or a silence.",
        ),
    },
)
REVISIONS = Table(
    "revisions",
    "Each monthly figure and total of heat as it was first published, and again whenever a run changed it.",
    {"run": RUN, **MONTHLY.columns},
)
READINGS = Table(
    "readings",
    "Every current reading of the plant's tags, rejected ones included.",
    {
        "time": ("TIMESTAMPTZ", "When it was measured."),
        "tag": TAG,
        "value": ("DOUBLE", "In the tag's unit. NULL if the source gave a state and no number."),
        "status": ("VARCHAR", "good, or the reason for its rejection."),
        "original": ("DOUBLE", "The value as received, if the plant file corrects it; otherwise NULL."),
    },
)
RECEIVED = Table(
    "received",
    "Every reading as it was received, also in columns that no tag uses, and if it was replaced or withdrawn.",
    {
        "time": READINGS.columns["time"],
        "source_column": ("VARCHAR", "Its name in the export."),
        "value": ("DOUBLE", "As in the export."),
        "status": ("VARCHAR", "good, or the source's own word for its state."),
        "file": EXPORTS.columns["file"],
        "sha256": EXPORTS.columns["sha256"],
    },
)
