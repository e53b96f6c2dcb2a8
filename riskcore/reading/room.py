"""The memory that all the files open in one process share."""

import gc
import math
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Condition
from weakref import WeakKeyDictionary

from riskcore.common.errors import InputError

FULL = (
    "The server is holding as many large files as it has memory for. Remove one of yours, try "
    "again in a few minutes, or use a smaller file."
)


class Room:
    """Work borrows the most that it could need, and what it leaves behind is kept on account.

    There is no limit until a server sets `size`, in bytes.
    """

    def __init__(self, size: float = math.inf) -> None:
        self.size, self._lent, self._changed = size, 0, Condition()
        self._kept: WeakKeyDictionary[object, int] = WeakKeyDictionary()

    @contextmanager
    def lending(self, size: int) -> Iterator[None]:
        """Waits for other work to end if that would make room, and otherwise refuses."""
        with self._changed:
            while size + self._lent > self._free():
                if size > self._free():
                    # A file that was let go may still be part of a cycle.
                    gc.collect()
                    if size > self._free():
                        raise InputError(FULL)
                else:
                    self._changed.wait()
            self._lent += size
        try:
            yield
        finally:
            with self._changed:
                self._lent -= size
                self._changed.notify_all()

    def keep(self, owner: object, size: int) -> None:
        """Count `size` for as long as `owner` lives."""
        with self._changed:
            self._kept[owner] = size

    def _free(self) -> float:
        return self.size - sum(self._kept.values())


ROOM = Room()
