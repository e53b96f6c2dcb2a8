"""A study's estimates as text, with as many digits as it takes not to mislead."""

import math
from dataclasses import replace

import riskcore as rc

_DIGITS = range(3, 7)


def rounded(estimate: rc.Estimate[float], landmark: float = 1.0) -> rc.Estimate[float]:
    """To three significant digits, or more if that would merge the value, a limit or `landmark`."""
    numbers = (estimate.value, estimate.low, estimate.high)
    versions = [[_significant(number, digits) for number in numbers] for digits in _DIGITS]
    value, low, high = max(versions, key=lambda version: len({*version, landmark}))
    return replace(estimate, value=value, low=low, high=high)


def in_per_cent(estimate: rc.Estimate[float]) -> rc.Estimate[float]:
    return replace(
        estimate, value=100 * estimate.value, low=100 * estimate.low, high=100 * estimate.high
    )


def texts(estimate: rc.Estimate[float], unit: str = "") -> tuple[str, str]:
    """ "3.18" and "1.86 to 5.44". With a `unit`, the estimate is in per cent, not a ratio."""
    shown = rounded(estimate, 100 if unit else 1)
    return _text(shown.value) + unit, f"{_text(shown.low)} to {_text(shown.high)}{unit}"


def number(value: float, unit: str = "") -> str:
    """A number that has no interval."""
    return texts(rc.Estimate(value, value, value, ""), unit)[0]


def interval_name(level: float) -> str:
    return f"{100 * level:g}% confidence interval"


def p_value(p: float) -> str:
    if p < 0.0001:
        return "p < 0.0001"
    # A p-value on either side of a level must not read as that level.
    return f"p = {p:.4g}" if f"{p:.2g}" in ("0.01", "0.05", "0.1") else f"p = {p:.2g}"


def cell(value: float) -> float | str:
    """For a download: seven digits, and infinity in a word that a spreadsheet leaves alone."""
    return float(f"{value:.7g}") if math.isfinite(value) else _text(value)


def _significant(value: float, digits: int) -> float:
    if not value or math.isinf(value):
        return value
    return round(value, max(digits - 1 - math.floor(math.log10(abs(value))), 0))


def _text(value: float) -> str:
    if math.isinf(value):
        return "infinity" if value > 0 else "minus infinity"
    return f"{value:,.6g}".replace("-", "−") if 1e-4 <= abs(value) < 1e6 else _extreme(value)


def _extreme(value: float) -> str:
    if not value:
        return "0"
    mantissa, exponent = f"{value:.2e}".split("e")
    raised = str(int(exponent)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return f"{float(mantissa):g}×10{raised}".replace("-", "−")
