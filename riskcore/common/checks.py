"""Turning arguments into arrays, or into an error that names the value."""

import math
import sys
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from riskcore.common.errors import InputError

Array: TypeAlias = NDArray[np.float64]
Numbers: TypeAlias = float | Array

_LARGEST = sys.float_info.max


def numbers(
    name: str,
    value: ArrayLike,
    *,
    low: float = 0.0,
    high: float = math.inf,
    infinite: bool = False,
) -> Array:
    """Return `value` as floats in [low, high]; `infinite` admits positive infinity."""
    # A frame checks a hundred single numbers, and NumPy is slow at those.
    if isinstance(value, float | int) and low <= value <= high and abs(value) < _LARGEST:
        return np.array(float(value))
    try:
        if value is None or np.iscomplexobj(value) or np.ma.is_masked(value):
            raise TypeError
        array = np.asarray(value, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be a number; got {value!r:.60}.") from None
    good = (array >= low) & (array <= high) & (infinite | np.isfinite(array))
    if not good.all():
        kind = "a number" if infinite or high < math.inf else "a finite number"
        rule = f"from {low:g} to {high:g}" if high < math.inf else f"of {low:g} or more"
        raise InputError(f"{name} must be {kind} {rule}; got {array[~good].flat[0]:.10g}.")
    return array


def number(name: str, value: float, *, low: float = 0.0, high: float = math.inf) -> float:
    """Return `value` as one float in [low, high]."""
    array = numbers(name, value, low=low, high=high)
    if array.ndim:
        raise InputError(f"{name} must be one number; got {value!r:.60}.")
    return float(array)


def common_shape(**arrays: Array) -> tuple[int, ...]:
    """Return the shape that the named arrays broadcast to."""
    try:
        return np.broadcast(*arrays.values()).shape
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items() if array.ndim)
        raise InputError(f"These arguments' shapes do not fit together: {shapes}.") from None


def one_of(name: str, value: str, choices: Sequence[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}; got {value!r}.")


def plain(array: Array) -> Numbers:
    """Return a float for a single number, so that scalars in give a scalar out."""
    return float(array) if array.ndim == 0 else array
