"""The columns that a stream table may have, and the words that head them."""

import re
from dataclasses import replace

from heatledger.config.units import parse_unit
from heatledger.core.quantities import SPECIFIC_HEAT
from heatledger.sources.table import ParseError, Row
from heatledger.studies.lists.header import Column, HeaderMatcher, Layout, is_unit, plain, refuse_twins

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
    "cp": "cp heatcapacity",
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
_UNCLEAR = ("dtmin", "deltatmin", "approach")
TEXT_KEYS = ("name", "type", "soft", "fluid")
_HEADERS = HeaderMatcher(
    Layout(
        numbers={key: words for key, words in _SYNONYMS.items() if key not in TEXT_KEYS},
        texts={key: _SYNONYMS[key] for key in TEXT_KEYS},
    )
)


def is_header(row: Row) -> bool:
    return {"supply", "target"} <= {_HEADERS.key_named(cell) for cell in row.cells}


def read_header(row: Row, units: Row | None) -> list[Column]:
    """The columns of a header row. Of several columns of names, only the one with the most telling word is read."""
    for cell in row.cells:
        if plain(re.sub(r"[\[(].*", "", cell)) in _UNCLEAR:
            raise ParseError(
                f'"{cell}" may be the whole approach or a stream\'s share of it. Name the column `dt` for the share, '
                "or remove it and give --dt-min.",
                row.line,
            )
    columns = [_as_meant(column) for column in _HEADERS.columns(row, units)]
    order = _SYNONYMS["name"].split()
    names = sorted((c for c in columns if c.key == "name"), key=lambda c: order.index(_HEADERS.word_of(c.header)))
    columns = [replace(column, key=None) if column in names[1:] else column for column in columns]
    refuse_twins(columns, row, "Keep one.")
    return columns


def _as_meant(column: Column) -> Column:
    if column.key in TEXT_KEYS:
        return replace(column, unit="")
    is_specific = column.key in ("cp", "cp_flow") and _is_specific(column.unit)
    return replace(column, key="specific_heat") if is_specific else column


def _is_specific(unit: str) -> bool:
    return bool(unit) and is_unit(unit) and parse_unit(unit).dimension == SPECIFIC_HEAT
