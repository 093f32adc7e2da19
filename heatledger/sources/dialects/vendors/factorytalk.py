"""FactoryTalk View data logs: `Date,Time,Millitm,Tagname,Value,Status,Marker`, or a `Sts_00` after each tag."""

from heatledger.sources.dialects.dialect import Candidate, Codes, Dialect, present

_NUMBERED = "Tags are named by their `TagIndex`. FactoryTalk keeps their names in the log's tag table."


def recognise(header: Candidate) -> Dialect | None:
    milliseconds, marker = header.named("millitm"), header.named("marker")
    name, value = header.named("tagname"), header.named("value", "val")
    tag = name or header.named("tagindex")
    time = present(header.named("dateandtime")) or present(header.named("date"), header.named("time"))
    if not time or not (milliseconds or (tag and value and (marker or (not name and header.named("status"))))):
        return None
    ignored = present(milliseconds, marker, header.named("internal"))
    if not (tag and value):
        return Dialect("factorytalk", time, milliseconds=milliseconds, ignored=ignored, settings={"good_status": ("",)})
    codes = Codes(header.named("status"), lambda letter: not letter)
    notes = () if name else (_NUMBERED,)
    return Dialect("factorytalk", time, tag, (value,), (codes,), milliseconds, ignored, notes=notes)
