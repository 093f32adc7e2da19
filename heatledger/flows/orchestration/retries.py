"""Which failures of a step are worth another try, and after how long."""

import duckdb

from heatledger.core.errors import HeatledgerError

RETRY_DELAYS_S = (1.0, 4.0, 10.0)

# A missing or forbidden file counts as passing: a network share drops out, or a spreadsheet holds the file open.
_PASSING = (OSError, duckdb.IOException)
_LASTING = (HeatledgerError, FileExistsError, IsADirectoryError, NotADirectoryError)


def may_pass(error: object) -> bool:
    """Whether the same step could succeed a little later."""
    return isinstance(error, _PASSING) and not isinstance(error, _LASTING)
