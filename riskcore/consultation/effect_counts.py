"""A change's counts and facts for one person, whatever the source of their risk."""

from riskcore.consultation import change_files
from riskcore.consultation.change import Change
from riskcore.library.counts import ChangeFact, EffectCount, Person


def effect_counts(
    change: str | Change,
    age: float,
    sex: str,
    *,
    uterus: bool | None = None,
    diabetes: bool | None = None,
    ldl_fall: float | None = None,
) -> list[EffectCount]:
    """Each effect of a change, as its studies counted it in people of this `age` and `sex`.

    change: an id from `changes`, or a change from `read_changes`.
    uterus, diabetes: whether the person has one, or has it. An effect that they cannot have is
        left out. With None it stays, and its `only` names the condition.
    ldl_fall: the fraction by which a statin's dose lowers LDL. From 0.5 it is a strong dose.

    A row that is not `counted` is to be told in words. A count belongs to its own people and
    years: do not stretch it over another time, add rows up, or rank drugs by it.

    >>> womb, *others = rc.effect_counts("tamoxifen", 65, "female", uterus=True)
    >>> womb.plain, womb.side, womb.difference, womb.years
    ('Cancer of the womb', 'harm', 0.021, 5.0)
    >>> strong = rc.effect_counts("statin", 64, "male", diabetes=False, ldl_fall=0.55)
    >>> [(each.name, round(1000 * each.difference, 1)) for each in strong if each.counted]
    [('Muscle pain or weakness', 11.0), ('New diabetes', 15.7)]
    """
    return Person(age, sex, uterus, diabetes, ldl_fall).counts(_named(change).counts)


def change_facts(
    change: str | Change, age: float, sex: str, *, statin: str | None = None
) -> list[ChangeFact]:
    """A change's purpose, what it is like, who must not have it and its cautions, for this person.

    `statin`, such as "atorvastatin", leaves out what holds for other statins only.
    No list is complete.

    >>> facts = rc.change_facts("tamoxifen", 50, "female")
    >>> next(each.plain for each in facts if each.kind == "must not")
    'You have had a blood clot in a leg or lung.'
    """
    return Person(age, sex, statin=statin).facts(_named(change).facts)


def _named(change: str | Change) -> Change:
    return change if isinstance(change, Change) else change_files.change(change)
