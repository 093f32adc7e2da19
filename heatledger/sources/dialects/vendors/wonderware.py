"""Wonderware (AVEVA) Historian queries: `DateTime,TagName,Value,vValue,Quality,QualityDetail,OPCQuality`."""

from heatledger.sources.cells.quality import means_good
from heatledger.sources.dialects.dialect import Candidate, Codes, Dialect, present
from heatledger.sources.table import ParseError

_GOOD = {"0", "133"}  # 133 marks the first value of a query, which is good
_QUALITIES = _GOOD | {"1", "16"}  # bad, doubtful
_GOOD_DETAILS = {"44", "150", "151", "252"}  # first values after a start or a reconnection
_OF_THE_QUERY = {"wwtagkey", "wwrowcount", "wwresolution", "wwretrievalmode", "wwcyclecount", "wwtimezone", "wwversion"}


def recognise(header: Candidate) -> Dialect | None:
    time, tag = header.named("datetime"), header.named("tagname")
    values = present(header.named("value"), header.named("vvalue"))
    quality, opc, detail = header.named("quality"), header.named("opcquality"), header.named("qualitydetail")
    own = tuple(name for name in header.row.cells if name.lower() in _OF_THE_QUERY)
    if not (time and values):
        return Dialect("wonderware", (time,), ignored=own) if time and own else None
    marked = opc or detail or own or header.named("vvalue")
    if not marked and not (tag and quality and set() < header.cells(quality) <= _QUALITIES):
        return None
    # `Quality` is 0 for uncertain values too, so `OPCQuality` must agree with it.
    codes = (
        Codes(quality, _is_good if marked else _is_good_unless_opc),
        Codes(opc, lambda code: means_good(code) or (not code and bool(quality))),
        Codes(None if quality or opc else detail, lambda code: means_good(code) or code in _GOOD_DETAILS),
    )
    notes = () if marked else ("Quality 0 was taken as good, as Wonderware means it. If not, set `good_status`.",)
    return Dialect("wonderware", (time,), tag, values, codes, ignored=own, notes=notes)


def _is_good(code: str) -> bool:
    return code in _GOOD or means_good(code)


def _is_good_unless_opc(code: str) -> bool:
    if code.isdigit() and means_good(code):
        raise ParseError(
            f"the quality column holds {code}, which is good in OPC, after codes such as Wonderware's, where 0 is "
            f'good. Set `good_status` on this source, such as ["{code}"].'
        )
    return _is_good(code)
