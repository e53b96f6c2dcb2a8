"""Caches of people's inputs, which a server can empty."""

from collections.abc import Callable
from functools import lru_cache, partial, wraps
from typing import Any, TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., object])


class _Generations:
    """Two caches that take turns. A result that is asked for moves to the newer one."""

    def __init__(self, function: Callable[..., object], size: int) -> None:
        self._function = function
        self.caches = [lru_cache(size)(partial(self._find, each)) for each in (0, 1)]
        self.newer = 0

    def _find(self, asked: int, /, *args: Any, **kwargs: Any) -> object:
        source = self.caches[1 - asked] if asked == self.newer else self._function
        return source(*args, **kwargs)

    def drop_the_older(self) -> None:
        self.caches[1 - self.newer].cache_clear()
        self.newer = 1 - self.newer


_ALL: list[_Generations] = []


def remembered(size: int) -> Callable[[_Function], _Function]:
    """`lru_cache`, for a function whose arguments may be someone's own: `forget` empties it.

    `size` is the most results to keep, and at most as many again until they are forgotten.

    >>> double = rc.remembered(8)(lambda age: 2 * age)
    >>> double(40)
    80
    """

    def decorate(function: _Function) -> _Function:
        _ALL.append(kept := _Generations(function, size))

        @wraps(function)
        def cached(*args: Any, **kwargs: Any) -> object:
            return kept.caches[kept.newer](*args, **kwargs)

        return cast(_Function, cached)

    return decorate


def forget(*, unused: bool = False) -> None:
    """Drop every patient and population that was kept to save work. No result changes.

    With `unused`, drop only those that nobody has asked for since the last call.

    >>> rc.forget()
    """
    for kept in _ALL:
        for _ in range(1 if unused else 2):
            kept.drop_the_older()
