"""Single cells: numbers, statuses and the words that exports use."""
