"""The result of `heatledger explain`."""

import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any, Literal

from heatledger.reports.explanation.nodes import Branch, Run
from heatledger.reports.explanation.text import branch_lines, time_text

_PLANT_FILE = {
    "changed": "The plant file has changed since this was published. What is shown is what was published.",
    "missing": "The plant file is not there any more. What is shown is what was published.",
}


@dataclass(frozen=True)
class Explanation:
    """`str()` gives what the command prints, and `to_dict()` what it prints with `--json`."""

    plant: str
    period: str
    timezone: str
    figure: Branch
    files: dict[str, str]  # each export that supplied readings, by its SHA-256
    run: Run  # the last one, which published all of this
    plant_file: Literal["unchanged", "changed", "missing"]
    warnings: list[str]

    def to_dict(self) -> dict[str, Any]:
        plain: dict[str, Any] = json.loads(json.dumps(asdict(self), default=lambda moment: moment.isoformat()))
        return plain

    def __str__(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> Iterator[str]:
        run = self.run
        yield f"{self.plant}, {self.period} ({self.timezone})"
        if self.plant_file in _PLANT_FILE:
            yield _PLANT_FILE[self.plant_file]
        yield from self.warnings
        yield ""
        yield from branch_lines(self.figure, set())
        if self.files:
            yield "\nSource files, with their SHA-256"
            yield from (f"  {sha256}  {file}" for sha256, file in self.files.items())
        yield f"\nPublished {time_text(run.published)} by run {run.run} of Heatledger {run.version}"
        yield f"Plant file SHA-256 {run.plant_file} ({self.plant_file} since)"
        yield "± is one standard deviation. A value is over the measured time only."
