"""The size and shape of a pipe, fitting or wall, as a study file or a sheet gives them."""

import math
import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction

from fluids import piping

from heatledger.config.entries import suggestion
from heatledger.core.quantities import AREA, LENGTH
from heatledger.engine.pipes.heat_loss import Shape, Surface
from heatledger.studies.design.inputs import Input
from heatledger.studies.lists.header import plain

PLATES: dict[str, Shape] = {"wall": "wall", "roof": "roof", "floor": "floor"}
FITTING_LENGTHS = {"valve": 1.2, "flange": 0.3}  # m of its own pipe with as much surface: rules of thumb
PLATE_COLUMNS = {
    "count": "qty qt quantity pieces quantidade cantidad anzahl",
    "length": "comprimento longitud longueur lange laenge",
    "width": "largura ancho largeur breite",
    "height": "altura hauteur hohe",
    "area": "surface surfacearea flache",
    "temperature": "t temp temperatura temperatur surfacetemperature",
    "emissivity": "emissividade emisividad emissivite emissionsgrad",
}
NAME_COLUMNS = {"name": "item description tag nome nombre nom bezeichnung", "type": "kind tipo typ component"}
_TYPES = {
    "pipe": "pipe pipes tube tubo tubagem tuberia tuyau rohr",
    "valve": "valve valves valvula vanne ventil",
    "flange": "flange flanges brida bride flansch",
    "wall": "wall walls parede pared paroi wand",
    "roof": "roof top topo techo toit dach",
    "floor": "floor bottom underside fundo fondo boden",
}
_BY_NPS = {float(nps): outside / 1000 for nps, outside in zip(piping.NPS40, piping.S40o, strict=True)}
_BY_DN = dict(zip(piping.SS40DN, _BY_NPS.values(), strict=False))
_DN = re.compile(r"(?i)(DN ?)?(\d+)(?:\.0)?(?: ?mm)?")
_NPS = re.compile(r"""(?i)(NPS ?)?(?:(\d+)[ -])?(\d+/[1-9]\d*|\d+(?:\.\d+)?) ?("|''|”|in|inch)?""")
_LEAST_BARE_DN = 15  # a smaller bare number may be inches


@dataclass(frozen=True)
class Piece:
    type: str
    surface: Surface
    length: float | None  # m, of a pipe, or of the pipe that a fitting stands for


def read_type(entry: Input, default: str) -> str:
    if not entry:
        return default
    text = entry.need(entry.text())
    found = next((name for name, words in _TYPES.items() if plain(text) in words.split()), None)
    found = found or ("valve" if plain(text).endswith(("valve", "valves", "ventil")) else None)  # as in `gate valve`
    return found or entry.reject(f'no type named "{text}". {suggestion(text, _TYPES)}')


def read_plate(item: Input, kind: str, emissivity: float) -> Surface:
    """A wall needs its height, which sets its convection. A roof or floor known by area alone is taken as square."""
    if kind not in PLATES:
        item["type"].reject(f"must be one of {', '.join(PLATES)} here")
    side = "height" if kind == "wall" else "width"
    refuse_unused(item, kind, "size", "diameter", "width" if kind == "wall" else "height")
    if item.one_of("area", "length") == "length":
        across = item[side].value(LENGTH)
        area = item["length"].value(LENGTH) * across
    else:
        area = item["area"].value(AREA)
        across = item[side].value(LENGTH, default=None if kind == "wall" else math.sqrt(area))
    return Surface(PLATES[kind], across if kind == "wall" else area / (2 * (across + area / across)), area, emissivity)


def read_piece(item: Input, kind: str, emissivity: float, notes: list[str]) -> Piece:
    if kind in PLATES:
        return Piece(kind, read_plate(item, kind, emissivity), None)
    refuse_unused(item, kind, "height", "width", *(["area"] if kind == "pipe" else []))
    if not (item["diameter"] or item["size"]):
        item.reject(f"a {kind} needs its `size`, such as DN50, or its outside `diameter`")
    if item["diameter"] and item["size"]:
        notes.append("Where an item has both `size` and `diameter`, the diameter is used.")
    diameter = item["diameter"].value(LENGTH) if item["diameter"] else outside_diameter(item["size"])
    if item["area"]:
        area = item["area"].value(AREA)
        length = item["length"].value(LENGTH) if item["length"] else None
    else:
        length = item["length"].value(LENGTH, default=FITTING_LENGTHS.get(kind))
        area = math.pi * diameter * length
        if kind != "pipe":
            taken = "its `length`" if item["length"] else f"{length:g} m"
            notes.append(f"A {kind} with no `area` counts as {taken} of its pipe.")
    return Piece(kind, Surface("pipe", diameter, area, emissivity), length)


def refuse_unused(item: Input, kind: str, *keys: str) -> None:
    for key in keys:
        if item[key]:
            item[key].reject(f"has no effect on a {kind}. Remove it.")


def outside_diameter(size: Input) -> float:
    """In m, of steel pipe to ASME B36.10, from `DN50`, `50 mm`, `NPS 2`, `1 1/2 in` or `1½"`."""
    typed, diameter = size.need(size.text()).strip(), None
    text = unicodedata.normalize("NFKC", re.sub(r"(?<=\d)(?=[¼½¾⅛⅜])", " ", typed)).replace("\N{FRACTION SLASH}", "/")
    if (dn := _DN.fullmatch(text)) and (dn[1] or int(dn[2]) >= _LEAST_BARE_DN):
        diameter = _BY_DN.get(int(dn[2]))
    elif (nps := _NPS.fullmatch(text)) and (nps[1] or nps[4]):
        diameter = _BY_NPS.get(float(int(nps[2] or 0) + Fraction(nps[3])))
    return diameter or size.reject(f'"{typed}" is no nominal size. Write it like DN50 or NPS 2, or give `diameter`.')
