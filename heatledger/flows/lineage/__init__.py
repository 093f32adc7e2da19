"""What each figure rests on, as tables, so that a number can be traced from the store alone.

Nothing here looks at `sources` or `notify`, which may hold secrets.
"""

import pyarrow as pa

from heatledger.core.tables.lineage import FACTORS, LINEAGE, TAGS
from heatledger.flows.lineage.assets import parts_of
from heatledger.flows.lineage.parts import Factor, Link
from heatledger.flows.lineage.written import Written
from heatledger.plant.model import Plant


def lineage_tables(plant: Plant) -> dict[str, pa.Table]:
    written = Written(plant.file)
    parts = [
        (name, part)
        for name, figure in plant.figures.items()
        for part in dict.fromkeys(parts_of(plant, figure, written))
    ]
    tags = (
        {**vars(tag), "tag": tag.name, "source_column": tag.column, "unit": tag.unit.text}
        for tag in plant.tags.values()
    )
    return {
        LINEAGE.name: LINEAGE.from_rows({"name": name, **vars(part)} for name, part in parts if isinstance(part, Link)),
        FACTORS.name: FACTORS.from_rows(
            {"name": name, **vars(part)} for name, part in parts if isinstance(part, Factor)
        ),
        TAGS.name: TAGS.from_rows(tags),
    }
