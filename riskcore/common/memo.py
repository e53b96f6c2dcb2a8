"""Caches of people's inputs, which a server can empty."""

from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., object])
_CLEARERS: list[Callable[[], None]] = []


def remembered(size: int) -> Callable[[_Function], _Function]:
    """`lru_cache`, for a function whose arguments may be someone's own: `forget` empties it.

    `size` is the most results to keep.

    >>> double = rc.remembered(8)(lambda age: 2 * age)
    >>> double(40)
    80
    """

    def decorate(function: _Function) -> _Function:
        cached = lru_cache(maxsize=size)(function)
        _CLEARERS.append(cached.cache_clear)
        return cast(_Function, cached)

    return decorate


def forget() -> None:
    """Drop every patient and population that was kept to save work. No result changes.

    >>> rc.forget()
    """
    for clear in _CLEARERS:
        clear()
