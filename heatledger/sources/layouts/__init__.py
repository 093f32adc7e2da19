"""Where a table's header and data are, and what each column holds."""
