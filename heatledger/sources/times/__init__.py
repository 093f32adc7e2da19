"""Time stamps: their formats, the order of day and month, and clock changes."""
