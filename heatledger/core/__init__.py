"""The types that all layers share: signals, sums, periods, figure specs, messages, table schemas and errors."""
