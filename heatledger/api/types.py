"""What the API's functions return, for type annotations. Importing this loads much of the package."""

from heatledger.flows.fleet.outcomes import Outcome
from heatledger.flows.pipeline import RunSummary
from heatledger.plant.model import Plant
from heatledger.reports.standalone.sheet import Sheet

__all__ = ["Outcome", "Plant", "RunSummary", "Sheet"]
