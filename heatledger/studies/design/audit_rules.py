"""A country's rules for energy audits, read from a data file: classes by consumption, and factors by carrier."""

from dataclasses import dataclass
from pathlib import Path

from heatledger.config.document import read_document
from heatledger.core.quantities import ENERGY
from heatledger.studies.design.carriers import FACTOR_KEYS
from heatledger.studies.design.costs import named_parts, read_years
from heatledger.studies.design.inputs import Input, Reading

SHIPPED_RULES = Path(__file__).with_name("rules") / "portugal-sgcie.yaml"
_TIMES = ("audit_interval", "target_period", "required_payback")
_REDUCTIONS = ("reduction", "carbon_reduction")
_ROUNDING = 1e-9  # so that a sum which is just the threshold reaches it


@dataclass(frozen=True)
class ConsumerClass:
    """None: the class has no such duty."""

    name: str
    at_least: float  # W: a year's primary energy, as a rate
    audit_interval: float | None  # years, like the next two
    target_period: float | None
    required_payback: float | None
    reduction: float | None
    carbon_reduction: float | None


@dataclass(frozen=True)
class Rules:
    name: str
    classes: tuple[ConsumerClass, ...]  # lowest first, from zero
    renewable_weight: float
    bought_only: bool  # the thresholds leave out energy that the plant did not buy
    carriers: dict[str, Input]
    notes: tuple[str, ...]

    def class_of(self, primary: float) -> ConsumerClass:
        return [each for each in self.classes if primary >= each.at_least * (1 - _ROUNDING)][-1]


class _Fixed(Input):
    """A value of the rules. A sweep does not reach into them, so a list is a mistake."""

    def text(self) -> str | None:
        if isinstance(self.node.value, list):
            self.reject("expected a single value, not a list")
        return super().text()


def read_rules(path: Path) -> Rules:
    file = _Fixed(read_document(path), "", Reading(path))
    file.keys("renewable_weight", "bought_only", "notes", "carriers", required=("name", "classes"))
    classes = sorted(map(_consumer_class, named_parts(file["classes"])), key=lambda each: each.at_least)
    if classes[0].at_least or len({each.at_least for each in classes}) < len(classes):
        file["classes"].reject("each class needs an `at_least` of its own, and the lowest must be zero")
    carriers: dict[str, Input] = {each.name: each for each in named_parts(file["carriers"])} if file["carriers"] else {}
    for carrier in carriers.values():
        carrier.keys(*FACTOR_KEYS, "confirmed")
    notes = tuple(file.need(note.text()) for note in file["notes"].items())
    weight = file["renewable_weight"].fraction(default=1.0)
    return Rules(file.need(file["name"].text()), tuple(classes), weight, file["bought_only"].flag(), carriers, notes)


def _consumer_class(entry: Input) -> ConsumerClass:
    entry.keys(*_TIMES, *_REDUCTIONS, required=("at_least",))
    duties = {key: read_years(entry[key]) if entry[key] else None for key in _TIMES}
    duties |= {key: entry[key].fraction() if entry[key] else None for key in _REDUCTIONS}
    return ConsumerClass(entry.name, entry["at_least"].per_year(ENERGY)[0], **duties)
