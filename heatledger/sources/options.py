"""What the plant file can say about how a file is read. Whatever is None is detected."""

from dataclasses import dataclass
from typing import Literal

# Each vendor is a module in dialects/vendors. They are tried in this order, the most distinctive first.
DialectName = Literal["wincc", "aspen", "ignition", "factorytalk", "wonderware", "pi", "toa5", "none"]


@dataclass(frozen=True)
class ReadOptions:
    """Each field is the source key of the same name."""

    timezone: str = "UTC"  # of stamps that carry no offset
    encoding: str | None = None
    separator: str | None = None
    decimal: Literal[".", ","] | None = None
    thousands: str | None = None  # "" for none
    dayfirst: bool | None = None
    time_format: str | None = None  # strptime codes, or "epoch s", "epoch ms", "epoch us", "epoch ns", "serial"
    header_row: int | None = None  # the line of the column names, from 1; 0 when the file has none
    first_data_row: int | None = None
    layout: Literal["wide", "long", "across"] | None = None
    time_column: tuple[str, ...] | None = None  # several when date and time are split
    tag_column: str | None = None
    value_column: str | None = None
    status_column: str | None = None  # "" for none
    good_status: tuple[str, ...] | None = None  # the words or codes in the status column that mean good
    dialect: DialectName | None = None
    sheet: tuple[str, ...] | None = None  # names, which may hold * and ?
    year: int | None = None  # of the first month, where months are written without one
