"""Fuels, their firing, and flue gas."""
