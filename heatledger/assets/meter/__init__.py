"""Meters: how a tag's total turns into energy, primary energy, CO2 and cost."""

from heatledger.assets.meter.asset import Meter

__all__ = ["Meter"]
