"""Pinch studies: how much heat some streams could exchange, and why they exchange less."""

from heatledger.assets.pinch.asset import PinchStudy

__all__ = ["PinchStudy"]
