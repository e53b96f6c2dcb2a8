"""Counts, people and times as the patient reads them."""

import riskcore as rc
from riskui.wording import ADULT
from riskui.wording.subjects import Subject
from riskui.wording.voice import Voice


def people(voice: Voice, subject: Subject) -> str:
    return voice.phrase(f"{'people' if subject.age >= ADULT else 'children'}.{subject.sex}")


def when(voice: Voice, years: float | str | rc.ToAge) -> str:
    if isinstance(years, rc.ToAge):
        return voice.phrase("when.age", age=years.age)
    if isinstance(years, str):
        return voice.phrase("when.life")
    return voice.phrase("when.years", years, years=years)


def amount(voice: Voice, many: int, total: int) -> str:
    """ "about 18 in 100". Rounding to none or to all does not rule the event out, or in."""
    if many <= 0:
        return voice.phrase("amount.fewer", total=total)
    if many >= total:
        return voice.phrase("amount.most", count=total - 1, total=total)
    return voice.phrase("amount.about", many, count=many, total=total)


def count(voice: Voice, many: int, total: int) -> str | int:
    """The same without its total."""
    if many <= 0:
        return voice.phrase("count.fewer")
    return voice.phrase("count.most", count=total - 1) if many >= total else many


def figure(voice: Voice, key: str, chance: float, total: int, *, brief: bool = False) -> str:
    """`chance` in the message `key`. One that is under 1 in 100 is given in 1,000 too.

    With `brief`, it is given in 1,000 alone.
    """
    thousandths = rc.frequencies.count(chance, 1000)
    if not thousandths:
        return voice.phrase("amount.fewer", total=1000)
    if total == 1000 or (brief and thousandths < 10):
        return voice.phrase(key, count=thousandths, total=1000)
    if thousandths < 10:
        return voice.phrase("else.rare", total=100, count=thousandths, many=1000)
    return voice.phrase(key, count=rc.frequencies.count(chance, 100), total=100)
