"""What the columns of a stream table hold, by their names and units."""

import re
import unicodedata
from dataclasses import dataclass

from heatledger.config.units import UnitError, parse_unit
from heatledger.core.quantities import SPECIFIC_HEAT
from heatledger.sources.table import ParseError, Row

_STARTS = "supply source start initial inlet in from s i 1 entrada inicial entree eintritt ein"
_ENDS = "target end final outlet out to t f 2 saida salida sortie austritt aus ziel objetivo cible"
_TEMPERATURES = ("t", "temp", "temperature", "temperatura", "temperatur")


def _ends(words: str) -> str:
    """Such as `inlet`, `T in` and `supply temperature`."""
    alone = [word for word in words.split() if len(word) > 1]
    joined = [t + link + word for word in words.split() for t in _TEMPERATURES for link in ("", "de")]
    return " ".join([*alone, *joined, *(word + t for word in alone for t in _TEMPERATURES)])


# Names are without case, accents, spaces or punctuation. Of several columns of names, the earliest word is taken.
_SYNONYMS = {
    "name": "name streamname nome nombre nom stream streams corrente corriente strom flux label tag description "
    "bezeichnung streamid id streamno streamnumber number no nr",
    "supply": _ends(_STARTS),
    "target": _ends(_ENDS),
    "type": "type streamtype kind hotcold hotorcold hc side tipo typ",
    "cp": "cp",
    "cp_flow": "cpflow mcp fcp wcp heatcapacityflow heatcapacityflowrate heatcapacityrate capacityrate "
    "capacityflowrate heatcapacityflowratecp",
    "specific_heat": "specificheat specificheatcapacity",
    "duty": "duty heatduty heat heatload load heatflow q dh deltah enthalpy enthalpychange power carga calor "
    "potencia puissance leistung",
    "dt": "dt deltat dtcont dtcontribution deltatcont deltatcontribution dtmin2 dtmincontribution shift",
    "h": "h htc alpha film filmcoefficient heattransfercoefficient",
    "soft": "soft softtarget",
    "fluid": "fluid fluido fluide",
    "flow": "flow massflow massflowrate flowrate m mdot caudal vazao debit massenstrom",
    "pressure": "pressure p pressao presion pression druck",
    "supply_vapour": "supplyvapour supplyvapor supplyquality",
    "target_vapour": "targetvapour targetvapor targetquality",
}
_KEYS = {word: key for key, words in _SYNONYMS.items() for word in words.split()} | {"heatcapacity": "cp"}
_UNCLEAR = ("dtmin", "deltatmin", "approach")
_BRACKETS = re.compile(r"(.*?)\s*[\[({](.*)[\])}]\s*\**")
TEXT_KEYS = ("name", "type", "soft", "fluid")


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    key: str | None  # None for a column that is not read
    unit: str


def plain(text: str) -> str:
    text = unicodedata.normalize("NFKD", re.sub("[Δ∆δ]", "d", text).replace("α", "alpha")).casefold()
    return re.sub(r"[\W_]", "", text)


def is_header(row: Row) -> bool:
    return {"supply", "target"} <= {_understood(cell, units=False)[0] for cell in row.cells}


def read_header(row: Row, units: Row | None) -> list[Column]:
    """Refuses two columns of one meaning."""
    columns = []
    for index, cell in enumerate(row.cells):
        key, unit = _understood(cell, units=True)
        below = units.cell(index).strip("[](){} ") if units else ""
        if key not in (None, *TEXT_KEYS) and below not in ("", "-"):
            if unit and not same_unit(unit, below):
                raise ParseError(f'"{cell}" has the unit {below} below it. Keep one of the two.', row.line)
            unit = below
        if plain(re.sub(r"[\[(].*", "", cell)) in _UNCLEAR:
            raise ParseError(
                f'"{cell}" may be the whole approach or a stream\'s share of it. Name the column `dt` for the share, '
                "or remove it and give --dt-min.",
                row.line,
            )
        if key in ("cp", "cp_flow") and _is_specific(unit):
            key = "specific_heat"
        columns.append(Column(index, cell, key, "" if key in TEXT_KEYS else unit))
    order = _SYNONYMS["name"].split()
    names = sorted((c for c in columns if c.key == "name"), key=lambda c: order.index(_word(c.header)))
    columns = [Column(c.index, c.header, None, "") if c in names[1:] else c for c in columns]
    seen: dict[str, str] = {}
    for column in columns:
        if column.key in seen:
            raise ParseError(
                f'"{seen[column.key]}" and "{column.header}" are both the {column.key}. Keep one.', row.line
            )
        if column.key:
            seen[column.key] = column.header
    return columns


def _word(cell: str) -> str:
    return next(plain(name) for name, _ in header_splits(cell) if plain(name) in _KEYS)


def header_splits(cell: str) -> list[tuple[str, str]]:
    """The ways to part a header into a name and a unit: `T in [°C]`, `duty / kW`, `duty_kW`, or no unit at all."""
    cell = " ".join(cell.lstrip("#").split())
    if found := _BRACKETS.fullmatch(cell):
        inner = [(found[1][: m.start()], found[2]) for m in re.finditer(r"[ ,]", found[1])][::-1]
        return [(found[1], found[2].strip()), *(split for split in inner if _is_symbol(found[1], split[0]))]
    cuts = [(cell[: m.start()], cell[m.end() :]) for m in re.finditer(r" in |\s*[,/_ ]\s*|(?=[°º])", cell)]
    return [(cell, ""), *cuts[::-1]]


def _is_symbol(name: str, start: str) -> bool:
    """Whether the rest of a name only repeats its start, as in `Supply temperature Ts`."""
    return plain(start) in _KEYS and _KEYS.get(plain(name[len(start) :])) == _KEYS[plain(start)]


def _understood(cell: str, units: bool) -> tuple[str | None, str]:
    for name, unit in header_splits(cell):
        if (key := _KEYS.get(plain(name))) is None:
            continue
        if (key in TEXT_KEYS and not unit) or _BRACKETS.fullmatch(" ".join(cell.split())) or not unit or not units:
            return key, "" if unit == "-" else unit
        if _KEYS.get(plain(unit)) == key:
            return key, ""
        if key not in TEXT_KEYS and is_unit(unit):
            return key, unit
    return None, ""


def is_unit(text: str) -> bool:
    try:
        parse_unit(text)
    except UnitError:
        return False
    return True


def same_unit(one: str, other: str) -> bool:
    if not (is_unit(one) and is_unit(other)):
        return False
    a, b = parse_unit(one), parse_unit(other)
    return (a.scale, a.offset, a.dimension) == (b.scale, b.offset, b.dimension)


def _is_specific(unit: str) -> bool:
    return bool(unit) and is_unit(unit) and parse_unit(unit).dimension == SPECIFIC_HEAT
