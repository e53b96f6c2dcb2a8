"""What her page gives up, in turn, to stay short. The workings have all of it."""

from enum import IntEnum, auto


class Brevity(IntEnum):
    WHOLE = auto()
    # On paper: the everyday effects that have no count, and the third question.
    NO_EXTRAS = auto()
    # The rare counts of a list stand together, and are said only once to be under 1 in 100.
    SHORT_COUNTS = auto()
    FIRST_CAUTION = auto()
    # What is true of everyone goes. Other deaths are told only where she or the change moves them.
    NO_ASIDES = auto()
    # A carrier's other cancers are named, with no figures.
    CANCERS_NAMED = auto()
    LARGEST_GAIN = auto()
    NO_GAINS = auto()
