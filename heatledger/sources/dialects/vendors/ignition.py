"""Ignition's history tables: `tagid,intvalue,floatvalue,stringvalue,datevalue,dataintegrity,t_stamp`."""

from heatledger.sources.cells.quality import means_good
from heatledger.sources.dialects.dialect import Candidate, Codes, Dialect, present

_NUMBERED = "Tags are named by their `tagid`. Ignition keeps their paths in its table sqlth_te."


def recognise(header: Candidate) -> Dialect | None:
    time, path = header.named("tstamp"), header.named("tagpath", "tagname", "path")
    values = present(*map(header.named, ("floatvalue", "intvalue", "stringvalue")))
    if not (time and values):
        return None
    tag = path or header.named("tagid")
    codes = Codes(header.named("dataintegrity"), means_good)
    ignored = present(header.named("datevalue"))
    return Dialect("ignition", (time,), tag, values, (codes,), ignored=ignored, notes=(_NUMBERED,) * (tag != path))
