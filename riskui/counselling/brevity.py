"""What her page gives up, in turn, to stay short. The workings have all of it."""

from enum import IntEnum, auto


class Brevity(IntEnum):
    WHOLE = auto()
    # On paper: the everyday effects that have no count, and the third question.
    NO_EXTRAS = auto()
    # Only the first rare count of a list is given in 100 as well as in 1,000.
    SHORT_COUNTS = auto()
    FIRST_CAUTION = auto()
    # Other deaths are told only where something about her, or the change, moves them.
    NO_ASIDES = auto()
    # A carrier's other cancers are named, with no figures.
    CANCERS_NAMED = auto()
    LARGEST_GAIN = auto()
