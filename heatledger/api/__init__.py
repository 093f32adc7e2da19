"""Every use case, a function each. Those that `heatledger/__init__.py` names are public.

Each imports what it needs when it is called, so that a command that needs little starts quickly.
"""

from heatledger.api.exports import copy_readings, describe_export, draft_plant_file, init, read, require_all_files
from heatledger.api.networks import (
    Search,
    check_diagrams,
    design_network,
    network,
    network_data,
    network_text,
    write_diagram,
)
from heatledger.api.plants import check, choice, load_plant, store_path
from heatledger.api.results import alerts, alerts_query, explain, figures, open_query, report, sql
from heatledger.api.runs import require_all_inputs, run, run_plants, run_scheduled, send_test_notices, serve, standing
from heatledger.api.stores import inspect_store, mark_withdrawn, repair, verify, withdraw
from heatledger.api.studies import mean_streams, pinch, pinch_targets, pinch_text, study, study_kinds, study_text
from heatledger.core.errors import HeatledgerError, InputError
from heatledger.core.presentation import UNIT_SYSTEMS, language_codes
from heatledger.examples import copy_example, describe_examples, example_files
from heatledger.sources.options import DialectName
from heatledger.version import __version__

__all__ = [
    "UNIT_SYSTEMS",
    "DialectName",
    "HeatledgerError",
    "InputError",
    "Search",
    "__version__",
    "alerts",
    "alerts_query",
    "check",
    "check_diagrams",
    "choice",
    "copy_example",
    "copy_readings",
    "describe_examples",
    "describe_export",
    "design_network",
    "draft_plant_file",
    "example_files",
    "explain",
    "figures",
    "init",
    "inspect_store",
    "language_codes",
    "load_plant",
    "mark_withdrawn",
    "mean_streams",
    "network",
    "network_data",
    "network_text",
    "open_query",
    "pinch",
    "pinch_targets",
    "pinch_text",
    "read",
    "repair",
    "report",
    "require_all_files",
    "require_all_inputs",
    "run",
    "run_plants",
    "run_scheduled",
    "send_test_notices",
    "serve",
    "sql",
    "standing",
    "store_path",
    "study",
    "study_kinds",
    "study_text",
    "verify",
    "withdraw",
    "write_diagram",
]
