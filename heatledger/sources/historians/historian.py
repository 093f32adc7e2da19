"""What every protocol offers, and which one a source's settings call for."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Protocol

from heatledger.core.readings import Readings
from heatledger.sources.historians.faults import Fault
from heatledger.sources.historians.settings import OpcUa, Settings, Sql

# These log addresses, and at their lowest level whole requests with the password in them.
_TALKATIVE = ("asyncua", "httpx", "httpcore", "psycopg")


class Historian(Protocol):
    """Connects when first asked. Raises only after its retries are spent."""

    reads_many: bool  # whether one request serves several columns
    units: dict[str, str]  # by column, where the historian states one

    def read(self, columns: Sequence[str], start: int, end: int) -> list[Readings]:
        """Every reading from `start` up to `end`, in UTC microseconds. Some from outside may come too."""

    def close(self) -> None: ...


@contextmanager
def connect(settings: Settings) -> Iterator[Historian]:
    levels = {logger: logger.level for logger in map(logging.getLogger, _TALKATIVE)}
    for logger in levels:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        with closing(_open(settings)) as historian:
            yield historian
    finally:
        for logger, level in levels.items():
            logger.setLevel(level)


def _open(settings: Settings) -> Historian:
    try:
        if isinstance(settings, Sql):
            from heatledger.sources.historians.sql import SqlHistorian

            return SqlHistorian(settings)
        if isinstance(settings, OpcUa):
            from heatledger.sources.historians.opcua import OpcUaHistorian

            return OpcUaHistorian(settings)
        from heatledger.sources.historians.pi import PiHistorian

        return PiHistorian(settings)
    except ImportError as error:
        package = (error.name or "").partition(".")[0]
        extra = {"sqlalchemy": "sql", "psycopg": "postgres", "asyncua": "opcua", "httpx": "pi"}.get(package)
        if extra:
            raise Fault(f'this source needs the extra "{extra}". Install heatledger[{extra}].') from None
        raise Fault(f"this source needs a package that is not installed: {error}.") from None
