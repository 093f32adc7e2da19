"""Streams: a flow that is heated or cooled."""

from heatledger.assets.stream.asset import Stream

__all__ = ["Stream"]
