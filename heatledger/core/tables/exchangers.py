"""Exchangers' clean references, cleanings and forecasts."""

from heatledger.core.tables.table import EXCHANGER, Table

CLEAN_REFERENCES = Table(
    "clean_references",
    "What each exchanger's cleanliness and fouling are measured against.",
    {
        "exchanger": EXCHANGER,
        "basis": ("VARCHAR", "Where the clean UA comes from."),
        "ua": ("DOUBLE", "Clean UA at the reference flows, in kW/K."),
        "exponent": ("DOUBLE", "Of the Reynolds number in each film. NULL if UA is not corrected for flow."),
        "first": ("DATE", "The first day that it was learned from."),
        "last": ("DATE", "The last such day."),
        "hours": ("DOUBLE", "The steady running that it was learned from."),
    },
)
CLEANINGS = Table(
    "cleanings",
    "Each cleaning of an exchanger.",
    {
        "exchanger": EXCHANGER,
        "day": ("DATE", "When. One that is found during a stop is dated to the middle of the stop."),
        "source": ("VARCHAR", "declared in the plant file, or found in the data."),
        "before": ("DOUBLE", "Cleanliness in %, on the last running days before it."),
        "after": ("DOUBLE", "The same on the first days after it."),
    },
)
FOULING_RUNS = Table(
    "fouling_runs",
    "How fouling grew between cleanings: start + rate * T * (1 - exp(-days / T)), with T the time constant.",
    {
        "exchanger": EXCHANGER,
        "first": ("DATE", "The cleaning, or the first day on record. Days are counted from here."),
        "last": ("DATE", "The last running day."),
        "days": ("BIGINT", "The running days that were fitted."),
        "model": ("VARCHAR", "linear or asymptotic."),
        "unit": ("VARCHAR", "Of start, asymptote and scatter, and of rate per day."),
        "start": ("DOUBLE", "The fouling on the first day."),
        "rate": ("DOUBLE", "Its growth a day at first."),
        "asymptote": ("DOUBLE", "Where it levels off. NULL if linear."),
        "time_constant": ("DOUBLE", "In days. NULL if linear."),
        "scatter": ("DOUBLE", "Of the days about the curve, as a standard deviation."),
    },
)
FORECASTS = Table(
    "forecasts",
    "What lies ahead for each exchanger, if its fouling and its use go on as lately.",
    {
        "exchanger": EXCHANGER,
        "as_of": ("DATE", "Its last running day."),
        "last_cleaned": ("DATE", "NULL if no cleaning is on record."),
        "cleanliness": ("DOUBLE", "In %, by the fitted growth."),
        "fouling_limit": ("VARCHAR", "The limit, with its unit."),
        "limit_day": ("DATE", "When the limit is reached. NULL if not within ten years."),
        "earliest": ("DATE", "The start of that day's 90 % range."),
        "latest": ("DATE", "Its end. NULL if the limit may never be reached."),
        "best_cleaning": (
            "DATE",
            "When cleaning pays best; it may have passed. NULL if never, or if no cost is given.",
        ),
        "lost_heat": ("DOUBLE", "In MWh a day, idle days included."),
        "lost_cost": ("DOUBLE", "The same in money."),
        "currency": ("VARCHAR", "Of that money."),
        "remark": ("VARCHAR", "In words."),
    },
)
