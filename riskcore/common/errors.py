"""The one error that bad input raises."""


class InputError(ValueError):
    """Input that has no right answer. The message says what to change."""

    # The name that released examples show in a traceback. `riskcore.aliases` keeps it importable.
    __module__ = "riskcore.errors"
