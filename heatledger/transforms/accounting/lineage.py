"""What each figure rests on, as tables, so that a number can be traced from the store alone.

Nothing here looks at `sources` or `notify`, which may hold secrets.
"""

import pyarrow as pa

from heatledger.assets.base.lineage import Parts
from heatledger.assets.base.site import Site
from heatledger.config.units import parse_unit
from heatledger.core.figure_specs import FORMULA_KINDS, TEMPERATURE_SCALE, Factor, FigureSpec, Link
from heatledger.core.formulas import summands
from heatledger.core.quantities import TEMPERATURE
from heatledger.core.tables.figures import SUM_PARTS
from heatledger.core.tables.lineage import FACTORS, LINEAGE, TAGS
from heatledger.core.tables.table import Row, Table


def lineage_tables(site: Site) -> dict[str, pa.Table]:
    rows: dict[Table, list[Row]] = {LINEAGE: [], FACTORS: [], SUM_PARTS: []}
    for name, figure in site.figures.items():
        for part in dict.fromkeys(_parts(site, figure)):
            rows[LINEAGE if isinstance(part, Link) else FACTORS].append({"name": name, **vars(part)})
        rows[SUM_PARTS] += (
            [{"name": name, "part": part} for part in summands(figure.formula)] if figure.kind in FORMULA_KINDS else []
        )
    rows[TAGS] = [
        {**vars(tag), "tag": tag.name, "source_column": tag.column, "unit": tag.unit.text} for tag in site.tags.values()
    ]
    return {table.name: table.from_rows(found) for table, found in rows.items()}


def _parts(site: Site, figure: FigureSpec) -> Parts:
    owner = site.owner_of(figure)
    yield from owner.lineage(figure, site) if owner else figure.lineage
    is_open = figure.kind in FORMULA_KINDS and figure.dimension == TEMPERATURE
    if is_open and parse_unit(figure.unit.text).offset and not figure.unit.offset:
        yield Factor(TEMPERATURE_SCALE, text="a difference of two temperatures")
