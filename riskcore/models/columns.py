"""Reading a model's arguments as columns of people, and refusing rows with their reasons."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from riskcore.common.checks import Array, Numbers, common_shape, one_of, plain
from riskcore.common.errors import InputError
from riskcore.models.measures import Measure

# One value, or a list, array or Series of them. NumPy's `ArrayLike` admits no None among them.
Column: TypeAlias = object
Invalid: TypeAlias = Literal["raise", "nan"]
Mask: TypeAlias = NDArray[np.bool_] | np.bool_ | bool
Codes: TypeAlias = NDArray[np.intp]

SEXES = ("female", "male")
_YES_NO: dict[object, int] = {False: 0, True: 1, "no": 0, "yes": 1}
_ROWS_NAMED = 5


@dataclass(frozen=True)
class Fault:
    """One reason to refuse the argument `name`.

    `rows` are a Series' index labels, or else positions. One person alone has none.
    """

    name: str
    reason: str
    rows: tuple[object, ...] = ()

    def __str__(self) -> str:
        if not self.rows:
            return self.reason
        named = ", ".join(map(str, self.rows[:_ROWS_NAMED]))
        more = f" and {len(self.rows) - _ROWS_NAMED:,} more" if self.rows[_ROWS_NAMED:] else ""
        return f"{self.name}, row{'s' * (len(self.rows) > 1)} {named}{more}: {self.reason}"


class RefusedRows(InputError):
    """An `InputError` whose `faults` give every refused row, by reason."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        super().__init__(tuple(faults))
        self.faults = tuple(faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class People:
    """A model's arguments. Each reader returns a column that is safe to compute on, whatever was
    given, and `result` then refuses or blanks the rows that were at fault."""

    def __init__(self, invalid: Invalid, **given: Column) -> None:
        one_of("invalid", invalid, ("raise", "nan"))
        self._raises = invalid == "raise"
        self._index = _shared_index(given)
        self._given = {name: _array(name, value) for name, value in given.items()}
        self.shape = common_shape(**self._given)
        self._refused = np.zeros(self.shape, dtype=bool)
        self._bad: dict[str, Mask] = {}
        self._faults: list[Fault] = []

    def number(self, measure: Measure, needed: Mask = True) -> Array:
        """A measurement. It is neither checked nor used in the rows where it is not `needed`."""
        name, given = measure.name, self._given[measure.name]
        values = _floats(given)
        good = (values >= measure.low) & (values <= measure.high)
        if (~good & needed).any():
            self.refuse(name, self.missing(name) & needed, f"{measure.label} is missing.")
            if (rows := self._new(name, ~good & needed)).any():
                first = self._first(given, rows)
                unit = measure.likely_unit(_float(first))
                hint = f" Is that in {unit.symbol}?" if unit else ""
                reason = f"{measure.label} must be from {measure.span()}; got {_quoted(first)}."
                self.refuse(name, rows, reason + hint)
        return np.where(good, values, measure.low)

    def choice(self, name: str, choices: Sequence[object]) -> Codes:
        """Each row's place among `choices`."""
        codes = {choice: at for at, choice in enumerate(choices)}
        return self._coded(name, codes, f"one of {', '.join(map(str, choices))}")

    def yes(self, name: str) -> NDArray[np.bool_]:
        return np.asarray(self._coded(name, _YES_NO, "True or False, 1 or 0, or yes or no") == 1)

    def missing(self, name: str) -> NDArray[np.bool_]:
        given = self._given[name]
        if given.dtype.kind in "fiub":
            return np.asarray(np.isnan(given))
        return np.array([_is_missing(each) for each in given.flat], bool).reshape(given.shape)

    def sound(self, *names: str) -> Mask:
        """The rows in which these arguments have no fault, so that they can be compared."""
        sound: Mask = np.True_
        for name in names:
            sound = sound & np.logical_not(self._bad.get(name, False))
        return sound

    def refuse(self, name: str, where: Mask, reason: str) -> None:
        """Refuse these rows, unless `name` is refused in them already."""
        rows = self._new(name, where)
        if not rows.any():
            return
        self._bad[name] = rows | self._bad.get(name, False)
        self._refused |= rows
        if self._raises:
            self._faults.append(Fault(name, reason, self._labels(rows)))

    def result(self, values: Array) -> Numbers:
        if self._faults:
            raise RefusedRows(self._faults)
        return plain(np.where(self._refused, np.nan, values))

    def _new(self, name: str, where: Mask) -> NDArray[np.bool_]:
        return np.broadcast_to(where & self.sound(name), self.shape)

    def _first(self, given: NDArray[Any], rows: NDArray[np.bool_]) -> object:
        return np.broadcast_to(given, self.shape).flat[int(rows.argmax())]

    def _coded(self, name: str, codes: Mapping[object, int], rule: str) -> Codes:
        given = self._given[name]
        if given.dtype.kind == "O" or (given.ndim == 0 and given.dtype.kind in "bU"):
            found = np.array([_code(codes, each) for each in given.flat], dtype=np.intp)
            found = found.reshape(given.shape)
        else:
            found = np.full(given.shape, -1, dtype=np.intp)
            for choice, code in codes.items():
                if isinstance(choice, str) == (given.dtype.kind in "UT"):
                    found[given == choice] = code
        if (found < 0).any():
            self.refuse(name, self.missing(name), f"{name} is missing.")
            if (rows := self._new(name, found < 0)).any():
                got = _quoted(self._first(given, rows))
                self.refuse(name, rows, f"{name} must be {rule}; got {got}.")
        return np.asarray(np.maximum(found, 0))

    def _labels(self, rows: NDArray[np.bool_]) -> tuple[object, ...]:
        if rows.ndim != 1:
            return tuple(map(tuple, np.argwhere(rows).tolist())) if rows.ndim else ()
        if self._index is not None and len(self._index) == len(rows):
            return tuple(self._index[rows].tolist())
        return tuple(np.flatnonzero(rows).tolist())


def _shared_index(given: Mapping[str, Column]) -> Any:
    """The index of any Series. Rows are paired by position, so two indexes would mix people up."""
    indexes = {
        name: index
        for name, value in given.items()
        if hasattr(index := getattr(value, "index", None), "equals")
    }
    first: Any = next(iter(indexes.values()), None)
    for name, index in indexes.items():
        if not first.equals(index):
            raise InputError(
                f"{name} and {next(iter(indexes))} have different indexes, so their rows may be "
                "different people. Take both from one DataFrame."
            )
    return first


def _array(name: str, value: Column) -> NDArray[Any]:
    if isinstance(value, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(value), np.array(None), value.data)
    try:
        array = np.asarray(value)
    except ValueError:
        raise InputError(f"{name} has rows of different lengths.") from None
    # NumPy turns every item of a list into text if one is.
    mixed = array.dtype.kind == "U" and isinstance(value, list | tuple)
    return np.array(value, dtype=object) if mixed else array


def _floats(given: NDArray[Any]) -> Array:
    if given.dtype.kind == "f" and given.dtype.itemsize < 8:
        # Or 39.9 in single precision would be just over a limit of 39.9.
        return np.asarray(given.astype(np.float64).round(5))
    if given.dtype.kind in "fiu":
        return given.astype(np.float64, copy=False)
    return np.array([_float(each) for each in given.flat], dtype=np.float64).reshape(given.shape)


def _float(value: Any) -> float:
    """NaN for what is no measurement, though Python would make a number of it."""
    if isinstance(value, bool | np.bool_ | complex | np.datetime64 | np.timedelta64):
        return math.nan
    try:
        return float(value)
    except (TypeError, ValueError, OverflowError):
        return math.nan


def _code(codes: Mapping[object, int], value: object) -> int:
    try:
        return codes.get(value, -1)
    except TypeError:
        return -1


def _is_missing(value: object) -> bool:
    if isinstance(value, str):
        return not value.strip()
    if isinstance(value, float | np.floating):
        return math.isnan(value)
    return value is None or type(value).__name__ == "NAType"


def _quoted(value: object) -> str:
    if isinstance(value, str):
        return f"“{value:.40}”"
    return f"{value:.10g}" if isinstance(value, float | np.floating) else f"{value!s:.40}"
