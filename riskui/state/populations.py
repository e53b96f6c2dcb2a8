"""The populations that one browser session can choose from."""

import secrets
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from weakref import WeakValueDictionary

import riskcore as rc
from riskcore import reading
from riskui.state import population_folder
from riskui.state.offer import UPLOADED, Offer

MOST_UPLOADS = 10


@dataclass(eq=False)
class Shelf:
    """A session's uploads, beside those of all users. Its frames find it by its secret `token`.

    The tab keeps a copy of the saved `files`, for its next session, but not of the `dropped` ids.
    """

    token: str = field(default_factory=secrets.token_urlsafe)
    files: dict[str, str] = field(default_factory=dict)
    dropped: set[str] = field(default_factory=set)
    _originals: dict[str, rc.Population] = field(default_factory=dict)
    # The folder's menu, and that menu with the uploads.
    _joined: tuple[Offer, Offer] | None = None

    def __post_init__(self) -> None:
        _SHELVES[self.token] = self

    def available(self) -> Offer:
        """By id, in the order of the menu: built-in ones, the administrator's, the uploads."""
        shared, joined = population_folder.current().menu, self._joined
        if not self._originals:
            return shared
        if not joined or joined[0] is not shared:
            joined = self._joined = shared, shared.adding(list(self._originals.values()), UPLOADED)
        return joined[1]

    def add(self, population: rc.Population) -> None:
        """Offer a population that `riskcore.reading` has checked and given an id."""
        if population.id in self.available():
            return
        if len(self._originals) >= MOST_UPLOADS:
            raise rc.InputError(
                f"This tab already holds {MOST_UPLOADS} uploaded populations. Remove one under "
                "Browse first."
            )
        self._originals[population.id] = population
        self.files[population.id] = reading.to_bytes(population).decode()
        self.dropped.discard(population.id)
        self._joined = None

    def take_back(self, dataset: str, file: str) -> bool:
        """Add the tab's copy, checked like any upload, or drop it. Returns whether it was news."""
        if dataset in self.files or dataset in self.dropped:
            return False
        with suppress(rc.InputError):
            self.add(reading.from_bytes(file.encode(errors="replace")))
        if dataset not in self.files:
            self.dropped.add(dataset)
        return True

    def remove(self, dataset: str) -> None:
        self._originals.pop(dataset, None)
        self.files.pop(dataset, None)
        self.dropped.add(dataset)
        self._joined = None

    def is_uploaded(self, dataset: str) -> bool:
        return dataset in self._originals

    def original(self, dataset: str) -> rc.Population | None:
        """As its saved file has it, without the menu's tag. None if it is built in."""
        return self._originals.get(dataset) or population_folder.current().originals.get(dataset)


# Each session holds its own shelf, so an entry goes when its session does.
_SHELVES: WeakValueDictionary[str, Shelf] = WeakValueDictionary()


def available(token: str = "") -> Mapping[str, rc.Population]:
    """All users' populations, and the uploads of the session with this token if it lives."""
    shelf = _SHELVES.get(token)
    return shelf.available() if shelf else population_folder.current().menu
