"""Heat exchangers: their heat, their fouling, and when to clean them."""

from heatledger.assets.exchanger.asset import Exchanger

__all__ = ["Exchanger"]
