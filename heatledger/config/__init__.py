"""Reads YAML files with line numbers: entries, units, formulas, tags and fluids. It knows no kind of asset."""
