"""The year of months that are written without one."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from heatledger.sources.cells import words
from heatledger.sources.table import ParseError, Row

_YEAR = "(?:19[7-9][0-9]|20[0-9][0-9])"
_DATE = rf"[0-9]{{1,2}}[-/.][0-9]{{1,2}}[-/.]{_YEAR}|{_YEAR}[-/.][0-9]{{1,2}}[-/.][0-9]{{1,2}}"
_OF_THE_PAPER = {"printed", "exported", "updated", "created", "revised", "rev", "issued", "version", "iso", "stand"}
_OF_THE_PAPER |= {"impresso", "atualizado", "actualizado", "emitido", "imprime", "gedruckt", "erstellt", "since"}


def month_of(cell: str) -> int | None:
    return words.MONTHS.get(words.folded(cell).strip(". "))


def is_year(cell: str) -> bool:
    return bool(re.fullmatch(_YEAR, cell))


def years_in(texts: Iterable[str]) -> list[int]:
    """Not those that date the paper itself. 2023/24 is two years."""
    years = set()
    for text in texts:
        if _OF_THE_PAPER.isdisjoint(words.words_in(text)):
            pattern = rf"(?<![0-9])({_YEAR})(?:[-/–]([0-9]{{2}}))?(?![0-9])(?!\s?(?:[kM]?W|kg|t|m[23²³])\b)"
            for year, following in re.findall(pattern, re.sub(_DATE, "", text)):
                spans = following and int(following) == (int(year) + 1) % 100
                years |= {int(year), int(year) + bool(spans)}
    return sorted(years)


@dataclass(frozen=True)
class YearHints:
    stated: int | None
    name: str  # of the sheet

    def years(self, months: list[int], titles: list[Row], line: int) -> list[int]:
        """The year of each month, which goes up where January comes round."""
        titled = years_in(" ".join(row.cells) for row in titles)
        named = years_in([self.name])
        if named and titled and not set(named) & set(titled):
            raise ParseError(
                f"the sheet's name says {named[0]}, but its title says {titled[0]}. Correct one of them.", line
            )
        found = named if len(named) == 1 and len(titled) != 2 else titled or named
        newest_first = all(0 <= before - month < 6 for before, month in pairwise(months))
        months = months[::-1] if newest_first else months  # then all are of one year
        turns = [0]
        for before, month in pairwise(months):
            turns.append(turns[-1] + (month < before))
        if turns[-1] and any(0 < before - month < 6 for before, month in pairwise(months)):
            raise ParseError(
                "the months have no year, and are not in calendar order. Write the year beside each.", line
            )
        if found and found[-1] - found[0] == turns[-1] and (named or self.stated is None):
            return [found[0] + turn for turn in turns]
        if self.stated is not None:
            return [self.stated + turn for turn in turns]
        cause = "no title, column or sheet name gives it"
        if found:
            cause = f"{' and '.join(map(str, found))} in the title or sheet name does not settle it"
        raise ParseError(
            f"a month has no year, and {cause}. Set `year` on this source to that of the first month.", line
        )
