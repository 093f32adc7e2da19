"""Notices: which are due, their words, and their delivery."""
