"""Delimited text, from bytes to a table of cells."""
