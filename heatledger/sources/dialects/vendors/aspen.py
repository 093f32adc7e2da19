"""Aspen InfoPlus.21 trend queries: `NAME,IP_TREND_TIME,IP_TREND_VALUE,IP_TREND_QLEVEL`."""

from heatledger.sources.cells.quality import means_good
from heatledger.sources.dialects.dialect import Candidate, Codes, Dialect

_COMPRESSED = "IP.21 keeps a value only when it changes enough, so a steady tag may need a longer `max_gap`."


def recognise(header: Candidate) -> Dialect | None:
    time, value = header.named("iptrendtime"), header.named("iptrendvalue")
    if not (time and value):
        return None
    codes = Codes(header.named("iptrendqlevel", "iptrendqstatus"), lambda word: not word or means_good(word))
    tag = header.named("name", "tagname", "tag", "iptagname")
    return Dialect("aspen", (time,), tag, (value,), (codes,), notes=(_COMPRESSED,))
