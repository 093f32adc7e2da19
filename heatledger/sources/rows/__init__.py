"""Turns a table's rows into readings, and accounts for the rows that give none."""
