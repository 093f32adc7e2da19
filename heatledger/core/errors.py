"""The errors that Heatledger raises on purpose."""


class HeatledgerError(Exception):
    """A failure with a message fit to show as it is. The command ends with status 1."""


class InputError(HeatledgerError):
    """The user's input is wrong; the message names the file, place and cause. The command ends with status 2."""
