"""The keys of a source, as options of the commands that read files."""

from collections.abc import Callable
from inspect import Parameter, signature
from typing import Annotated, Any, Literal, TypeVar

import typer

from heatledger.api import DialectName

Command = TypeVar("Command", bound=Callable[..., None])


def _flag(text: str, metavar: str) -> Any:
    return typer.Option(help=text, metavar=metavar, show_default=False)


_KEYS: dict[str, Any] = {
    "encoding": Annotated[str | None, _flag("Such as utf-8 or cp1250.", "NAME")],
    "separator": Annotated[str | None, _flag("One character, or tab, space or spaces.", "MARK")],
    "decimal": Annotated[str | None, _flag("A point or a comma.", "MARK")],
    "thousands": Annotated[str | None, _flag("The thousands mark; empty for none.", "MARK")],
    "dayfirst": Annotated[
        bool | None, typer.Option("--dayfirst/--monthfirst", help="How to read 01/02/2024.", show_default=False)
    ],
    "time_format": Annotated[str | None, _flag("strptime codes, 'epoch s', 'epoch ms' or serial.", "FORMAT")],
    "header_row": Annotated[int | None, _flag("The line of the column names; 0 for none.", "LINE")],
    "first_data_row": Annotated[int | None, _flag("The line of the first readings.", "LINE")],
    "layout": Annotated[
        Literal["wide", "long", "across"] | None,
        typer.Option(help="A column a tag, a row a reading, or a column a period."),
    ],
    "time_column": Annotated[list[str] | None, _flag("Repeat it when date and time are split.", "NAME")],
    "tag_column": Annotated[str | None, _flag("The column of tag names in a long file.", "NAME")],
    "value_column": Annotated[str | None, _flag("The column of values in a long file.", "NAME")],
    "status_column": Annotated[str | None, _flag("The column of quality words or codes.", "NAME")],
    "good_status": Annotated[list[str] | None, _flag("A status that means good. May be repeated.", "WORD")],
    "dialect": Annotated[
        DialectName | None,
        typer.Option(help="The system that wrote the file."),
    ],
    "sheet": Annotated[list[str] | None, _flag("A sheet to read; * stands for any text. May be repeated.", "NAME")],
    "year": Annotated[int | None, _flag("The year of the first month, if months have none.", "YEAR")],
}


def with_source_keys(command: Command) -> Command:
    """Gives a command that takes `**keys` an option for each key but `timezone`, which is its own to word."""
    own = signature(command)
    named = [each for each in own.parameters.values() if each.kind is not Parameter.VAR_KEYWORD]
    keys = [Parameter(key, Parameter.KEYWORD_ONLY, default=None, annotation=kind) for key, kind in _KEYS.items()]
    command.__signature__ = own.replace(parameters=[*named, *keys])  # type: ignore[attr-defined]
    return command
