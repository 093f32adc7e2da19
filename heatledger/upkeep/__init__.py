"""Maintenance of a store against its plant file: verify, repair and withdraw."""
