"""The scales of temperature and time, in SI."""

ZERO_CELSIUS = 273.15  # K
HOUR = 3600.0  # s
DAY = 24 * HOUR
JOULES_PER_MWH = 3.6e9
