"""The administrator's settings. They may refuse a link, but never change what it means."""

import os
from collections.abc import Collection

MODEL = "RISK_DASHBOARD_MODEL"
UNITS = "RISK_DASHBOARD_UNITS"
OFF = "RISK_DASHBOARD_OFF"


def listed(variable: str) -> list[str]:
    """The words of an environment variable, in lower case."""
    return os.environ.get(variable, "").replace(",", " ").lower().split()


def faults(variable: str, known: Collection[str]) -> list[str]:
    return [
        f"The server's {variable} has “{word[:40]}”, which was not used. It takes "
        f"{', '.join(known)}."
        for word in listed(variable)
        if word not in known
    ]
