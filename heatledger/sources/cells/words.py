"""The words that exports use, in English, Portuguese, Spanish, French and German, without case or accents."""

import re
import unicodedata
from functools import lru_cache


def _set(text: str) -> frozenset[str]:
    return frozenset(text.split())


_MONTHS = (
    "january janeiro enero janvier januar janner jan ene janv",
    "february fevereiro febrero fevrier februar feb fev fevr febr",
    "march marco marzo mars marz maerz mar mrz",
    "april abril avril apr abr avr",
    "may maio mayo mai",
    "june junho junio juin juni jun",
    "july julho julio juillet juli jul juil juill",
    "august agosto aout aug ago aou",
    "september setembro septiembre setiembre septembre sep sept set",
    "october outubro octubre octobre oktober oct out okt",
    "november novembro noviembre novembre nov",
    "december dezembro diciembre decembre dezember dec dez dic",
)
MONTHS = {name: number for number, names in enumerate(_MONTHS, 1) for name in names.split()}
WEEKDAYS = _set(
    "monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri sat sun "
    "segunda terca quarta quinta sexta sabado domingo seg ter qua qui sex sab dom "
    "lunes martes miercoles jueves viernes lun mar mie jue vie "
    "lundi mardi mercredi jeudi vendredi samedi dimanche mer jeu ven sam dim "
    "montag dienstag mittwoch donnerstag freitag samstag sonntag mo di mi do fr sa so"
)
TIME_PARTS = {
    "year": _set("year yr yyyy ano annee an jahr"),
    "month": _set("month mes mois monat"),
    "day": _set("day dia jour tag"),
    "hour": _set("hour hr hh hourending hourbeginning hora heure stunde"),
    "minute": _set("minute minuto min"),
    "second": _set("second sec segundo seconde sekunde"),
}
TIME = _set(
    "time timestamp stamp datetime date ts epoch unix unixtime utc period timestring localtime "
    "data datahora hora tempo periodo fecha fechahora tiempo heure temps horodatage horodate periode "
    "datum zeit uhrzeit zeitstempel zeitpunkt zeitraum month mes mois monat day dia jour year ano annee jahr"
)
TAG = _set(
    "tag tagname tagid tagindex tagpath name varname variable variablename point pointname pointid datapoint signal "
    "signalname sensor sensorid sensorname item itemid channel parameter metric measurement series meter meterid "
    "entityid nome variavel ponto etiqueta nombre senal nom capteur messstelle messpunkt datenpunkt kanal"
)
VALUE = _set("value val valuey varvalue reading iptrendvalue valor leitura lectura valeur wert messwert")
QUALITY = _set("opcquality quality qual validity iptrendqlevel dataintegrity qualidade calidad qualite qualitat")
STATUS = QUALITY | _set("status statuscode state flag estado etat statut zustand")
UNIT = _set("unit units uom engunit engunits unidade unidad unite einheit")
GOOD_STATUS = _set("good ok valid normal bom boa valido bueno buena bon bonne valide gut gultig")
BAD_STATUS = _set(
    "bad uncertain questionable suspect invalid error fault fail failed failure timeout stale offline mau ma ruim "
    "invalido erro falha malo mala fallo mauvais mauvaise invalide erreur schlecht ungultig fehler unsicher"
)
SUMMARY = _set(
    "total totals subtotal sum average avg mean min minimum max maximum count totais soma media totales suma "
    "promedio totaux somme moyenne summe gesamt gesamtsumme zwischensumme mittel mittelwert durchschnitt ytd"
)
PARTS_OF_A_YEAR = _set("week wk weekno kw kalenderwoche woche semana semaine quarter qtr quartal trimestre doy")
ZONE = _set("offset utcoffset zone timezone tz zeitzone fuso fusohorario zonahoraria fuseau fuseauhoraire")
DURATION = _set(
    "run running runtime uptime downtime operating duration elapsed hours duracao horas funcionamento duracion "
    "funcionamiento duree heures marche dauer laufzeit stunden betriebszeit betriebsstunden"
)
STATISTICS = _set("smp avg tot min max std sample average mean total")

_UNIT_ATOM = (
    r"(?:[kmgh]?(?:w|wh|j|pa|g|l|v|a|va|var|varh|hz|cal|m|btu)|[ns]?m3|m2|cm|ft3?|scf|[cm]cf|mmbtu|therms?|m?bar[ag]?|"
    r"psi[ag]?|t|tons?|tonnes?|toe|tep|k?lbs?|gal|gpm|s?cfm|rpm|ppm|h|hr|min|s|d|k|[°o]\s?[cfk]?|deg\s?[cfk]?|c|f|"
    r"%|%rh|pct|eur|usd|[€$£]|rn)"
)
_UNIT = re.compile(f"{_UNIT_ATOM}(?:[/*·. ]{_UNIT_ATOM})*")


def folded(text: str) -> str:
    if text.isascii():
        return text.lower()
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


@lru_cache(maxsize=4096)
def words_in(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"[^\W\d_]+", folded(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text))))


@lru_cache(maxsize=2**14)
def term(name: str) -> str:
    """A column's name as the lists here have it: `Tag Name` is `tagname`, and `Value [kW]` is `value`."""
    return re.sub(r"[\W_]", "", folded(split_unit(name)[0]))


def names_time(name: str) -> bool:
    return term(name) in TIME or not TIME.isdisjoint(words_in(name))


def is_unit(text: str) -> bool:
    return bool(_UNIT.fullmatch(folded(text).replace("^", "")))


def split_unit(name: str) -> tuple[str, str | None]:
    """A header's name and its unit. Round brackets also hold tag numbers, so they count only around a known unit."""
    found = re.fullmatch(r"(.*?)\s*(?:[\[［]([^\[\]]*)[\]］]|[(（]((?:[^()]|\([^()]*\))*)[)）])", name, re.DOTALL)
    if found and found[2] is not None and not found[2].isdigit():
        return found[1], found[2].strip()
    if found and found[3] and is_unit(re.sub(r"[()]", "", found[3]).strip()):
        return found[1], found[3].strip()
    return name, None
