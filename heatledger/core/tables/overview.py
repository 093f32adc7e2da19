"""A period at a glance: its heat, where it flows, and what to do."""

from heatledger.core.tables.table import MONTH, Table

_SPAN = ("VARCHAR", "month; or year, for the ledger's months of that year up to this one.")
_TOTAL = ("VARCHAR", "bought, recovered or recoverable.")
_HEAT = ("DOUBLE", "In MWh, over the measured time only.")
_COVERAGE = ("DOUBLE", "That of the least covered part, from 0 to 1.")
_UNCERTAINTY = ("DOUBLE", "One standard deviation. NULL unless every part has one.")

CARRIERS = Table(
    "carriers",
    "Each meter's energy carrier and role, as the plant file says or makes certain.",
    {
        "meter": ("VARCHAR", "Its name in the plant file."),
        "carrier": ("VARCHAR", "Its `carrier`, or else its main's, or else its name."),
        "bought": ("BOOLEAN", "False if it is made on site. NULL if the plant file leaves that open."),
        "heat": ("BOOLEAN", "Whether it is heat, or a fuel burnt for heat. NULL if left open."),
        "part_of": ("VARCHAR", "The meter that counts the same energy further up."),
        "in_shares": ("BOOLEAN", "Whether it is summed in carrier_shares."),
    },
)
CARRIER_SHARES = Table(
    "carrier_shares",
    "Energy, primary energy, CO2 and cost by energy carrier. Each currency has its own total.",
    {
        "month": MONTH,
        "span": _SPAN,
        "quantity": ("VARCHAR", "energy, primary, co2 or cost."),
        "unit": ("VARCHAR", "Of the value."),
        "carrier": ("VARCHAR", "NULL for the total."),
        "value": ("DOUBLE", "Over the measured time only."),
        "share": ("DOUBLE", "Of the total, in %. NULL if a carrier is unknown or negative."),
        "coverage": _COVERAGE,
        "uncertainty": _UNCERTAINTY,
    },
)
HEAT_TERMS = Table(
    "heat_terms",
    "What is summed in heat_totals, and what is left out.",
    {
        "total": _TOTAL,
        "owner": ("VARCHAR", "The meter, engine, exchanger, tag, stream or pinch study."),
        "figure": ("VARCHAR", "Its figure."),
        "sign": ("BIGINT", "1 if it is added, -1 if it is taken off, 0 if it is left out."),
        "reason": ("VARCHAR", "Why it is left out or taken off, or what is doubtful about it. NULL if plainly added."),
        "other": ("VARCHAR", "The entry of the plant file that the reason refers to."),
    },
)
HEAT_TOTALS = Table(
    "heat_totals",
    "The whole plant's heat bought, recovered and recoverable.",
    {
        "month": MONTH,
        "span": _SPAN,
        "total": _TOTAL,
        "value": _HEAT,
        "coverage": _COVERAGE,
        "uncertainty": _UNCERTAINTY,
    },
)
# What the totals are called where they stand among figures. A figure of the same name goes first.
TOTAL_NAMES = {total: f"heat_{total}" for total in ("bought", "recovered", "recoverable")}
HEAT_CHANGES = Table(
    "heat_changes",
    "Each month of heat_totals against the month before, and against the same month a year before.",
    {
        "month": MONTH,
        "total": _TOTAL,
        "against": ("DATE", "The first day of the earlier month."),
        "basis": ("VARCHAR", "total; rate, per measured hour, if their coverage differs; or none, if it is too low."),
        "percent": ("DOUBLE", "The change, in % of the earlier month. NULL if that is not above zero."),
    },
)
HEAT_STEPS = Table(
    "heat_steps",
    "The way from each pinch study's target to the heat recovered, over the time in which both were measured.",
    {
        "month": MONTH,
        "pinch": ("VARCHAR", "The study's name in the plant file."),
        "step": ("VARCHAR", "target, timing, fouling, structure or recovered."),
        "before": ("DOUBLE", "The level before the step, in MWh. 0 for the target and for the heat recovered."),
        "after": ("DOUBLE", "The level after it."),
        "value": ("DOUBLE", "The second less the first."),
        "coverage": _COVERAGE,
        "uncertainty": _UNCERTAINTY,
    },
)
_KIND = "A kind of asset, such as meter or boiler; or an end, such as surplus, heat, unaccounted, used or recovered."
HEAT_FLOWS = Table(
    "heat_flows",
    "The month's heat as flows. What enters an asset equals what leaves it.",
    {
        "month": MONTH,
        "source_kind": ("VARCHAR", _KIND),
        "source": ("VARCHAR", "Its name in the plant file, or empty."),
        "target_kind": ("VARCHAR", _KIND),
        "target": ("VARCHAR", "Likewise."),
        "value": _HEAT,
        "coverage": _COVERAGE,
        "uncertainty": ("DOUBLE", "Those of the figures that it comes from, added as squares. 0 if they have none."),
    },
)
ACTIONS = Table(
    "actions",
    "What was worth doing at the end of each month, if the plant ran on as in the twelve months up to then.",
    {
        "month": MONTH,
        "rank": ("BIGINT", "From 1 within each currency, by money; where there is none, by heat."),
        "action": (
            "VARCHAR",
            "clean, capacity (clean a utility), sensor, storage, structure, efficiency, baseline, readings.",
        ),
        "subject": ("VARCHAR", "The entry of the plant file that it concerns; for readings, the tags."),
        "figure": ("VARCHAR", "The figure that it rests on."),
        "share": ("DOUBLE", "In %: the part of yearly_base that is at stake."),
        "yearly_base": ("DOUBLE", "In MWh: the heat or fuel of those months, scaled to a year."),
        "days": ("DOUBLE", "The measured days that were scaled."),
        "heat": ("DOUBLE", "At stake, in MWh a year. For a sensor it is heat in doubt, and no saving."),
        "uncertainty": ("DOUBLE", "Of that heat, one standard deviation. NULL if none is worked out."),
        "price": ("DOUBLE", "Of a MWh at the month's end."),
        "money": ("DOUBLE", "A year, before what the action costs."),
        "currency": ("VARCHAR", "NULL where there is no price."),
        "outlay": ("DOUBLE", "The cost of one cleaning."),
        "volume": ("DOUBLE", "Of the largest store that those months call for, in m3."),
        "coverage": ("DOUBLE", "Of the figure in the month."),
    },
)

OVERVIEW_TABLES: tuple[Table, ...] = (
    CARRIERS,
    CARRIER_SHARES,
    HEAT_TERMS,
    HEAT_TOTALS,
    HEAT_CHANGES,
    HEAT_STEPS,
    HEAT_FLOWS,
    ACTIONS,
)
