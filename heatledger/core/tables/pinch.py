"""What pinch studies find beside their figures."""

from heatledger.core.tables.table import MONTH, Table

CURVES = Table(
    "curves",
    "Composite curves of each pinch study, with all heat of a month pooled.",
    {
        "month": MONTH,
        "pinch": ("VARCHAR", "The study's name in the plant file."),
        "curve": ("VARCHAR", "hot or cold composite, grand composite, or pinch for the pinch points."),
        "point": ("BIGINT", "The order of the points along the curve."),
        "temperature": ("DOUBLE", "In degC; shifted for grand and pinch."),
        "heat": ("DOUBLE", "In MWh."),
    },
)
_STUDY = CURVES.columns["pinch"]
PINCH_STREAMS = Table(
    "pinch_streams",
    "The streams of each pinch study as a month's means. `heatledger streams` exports them.",
    {
        "month": MONTH,
        "pinch": _STUDY,
        "name": ("VARCHAR", "The stream. One that did not run has no row."),
        "type": ("VARCHAR", "hot or cold."),
        "supply": ("DOUBLE", "In degC, weighted by heat."),
        "target": ("DOUBLE", "Likewise."),
        "duty": ("DOUBLE", "In kW, as a mean over the hours."),
        "hours": ("DOUBLE", "The measured time in which any stream of the study ran."),
    },
)
CROSSINGS = Table(
    "crossings",
    "The heat that each exchanger, heater and cooler moves across the pinch of each moment.",
    {
        "month": MONTH,
        "pinch": _STUDY,
        "unit": ("VARCHAR", "The exchanger; or the stream, if it is in none and so is left to a utility."),
        "kind": ("VARCHAR", "exchanger, heater or cooler."),
        "heat": ("DOUBLE", "All that it passes, in MWh."),
        "across": ("DOUBLE", "Of that, across the pinch. Negative where its approach is closer than dt_min."),
    },
)
STORES = Table(
    "stores",
    "The hot-water store that wins a share of what only storage can recover. No row if nothing is left to win.",
    {
        "month": MONTH,
        "pinch": _STUDY,
        "difference": ("DOUBLE", "The target with storage less that without, in MWh."),
        "share": ("DOUBLE", "Of the difference, in %, that the store is sized for."),
        "reachable": ("DOUBLE", "The share in % that an endless store at these temperatures would win."),
        "capacity": ("DOUBLE", "In MWh. NULL if the share is not reachable."),
        "volume": ("DOUBLE", "Of water, in m3."),
        "cold": ("DOUBLE", "The store's lower temperature, in degC."),
        "hot": ("DOUBLE", "Its upper."),
    },
)
