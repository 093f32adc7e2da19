"""The `schedule` of a plant file: when `heatledger serve` runs it."""

from dataclasses import dataclass
from datetime import datetime

from cronsim import CronSim, CronSimError

from heatledger.config.entries import Entry


@dataclass(frozen=True)
class Schedule:
    """Cron expressions in the plant's time zone, or None for off. Of six fields, the first is the second."""

    report: str | None = "0 7 1 * *"
    watch: str | None = "0 6 * * *"


def read_schedule(entry: Entry) -> Schedule:
    entry.expect("report", "watch")
    return Schedule(_read_cron(entry["report"], Schedule.report), _read_cron(entry["watch"], Schedule.watch))


def _read_cron(entry: Entry, default: str | None) -> str | None:
    if (text := entry.text()) is None:
        return default
    if text.lower() in ("off", "false"):
        return None
    try:
        if "LW" in text.upper():  # which Prefect does not know
            raise CronSimError("Bad day-of-month")
        next(CronSim(text, datetime(2024, 1, 1)))
    except (CronSimError, StopIteration) as error:
        entry.fail(
            f'"{entry.node.value}" is no cron schedule: {str(error).lower() or "it never comes"}. '
            f'Give minute, hour, day, month and weekday, like "{default}", or `off`.'
        )
    return " ".join(text.split())
