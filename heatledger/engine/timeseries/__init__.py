"""Statistics on series of readings: counters, bad readings, scatter, regression and alerts."""
