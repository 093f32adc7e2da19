"""Boilers: fuel in and heat out, by meters or by the losses in the flue gas."""

from heatledger.assets.boiler.asset import Boiler

__all__ = ["Boiler"]
