"""Finds the exports and historian windows that are new, stores them, and tracks their versions and silences."""
