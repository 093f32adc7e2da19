"""`heatledger init`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from heatledger.cli.source_keys import read_options, with_source_keys
from heatledger.core.errors import InputError


@with_source_keys
def init(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Exports of the plant.", show_default=False)],
    output: Annotated[Path, typer.Option("--output", "-o", help="The file to write; - prints it.")] = Path(
        "plant.yaml"
    ),
    timezone: Annotated[str | None, typer.Option(metavar="ZONE", help="The plant's; default: this computer's.")] = None,
    **keys: Any,
) -> None:
    """Draft a plant file from exports, with units and kinds guessed and each guess marked.

    An option that is a source key holds for all the files.
    """
    from heatledger.ingest.drafting import KEYS_AS_OPTIONS, draft_plant

    if str(output) != "-" and output.exists():
        raise InputError(f"{output}: already there. Name another file with --output.")
    options = read_options(timezone or _own_timezone(), keys)
    draft = draft_plant(files, output.parent, options, timezone_guessed=timezone is None)
    if str(output) == "-":
        print(draft.text, end="")
    else:
        output.parent.mkdir(parents=True, exist_ok=True)
        output.write_text(draft.text, "utf-8")
        print(f"Wrote {output}. Check the lines marked GUESS, then: heatledger run {output}")
    if draft.refusals:
        count = f"The draft leaves out {len(draft.refusals)} of {len(files)} files."
        raise InputError("\n".join([*draft.refusals, f"{count} {KEYS_AS_OPTIONS}"]))


def _own_timezone() -> str:
    import zoneinfo

    import tzlocal

    try:
        name = tzlocal.get_localzone_name()
    except (LookupError, ValueError, OSError):
        return "UTC"
    return name if name in zoneinfo.available_timezones() else "UTC"
