"""The patient's view as plain data, in her language. The screen and the handout both set it."""

from dataclasses import dataclass

import riskcore as rc
from riskui.counselling import amounts, effects
from riskui.counselling.brevity import Brevity
from riskui.counselling.effects import Listing
from riskui.counselling.icon_array import IconArray
from riskui.sources.common.case import Applied, Case
from riskui.wording.voice import Voice

# From this share, those who escape the disease must not all be taken to be alive.
_MANY_DIE = 1 / 3


@dataclass(frozen=True)
class Picture:
    """`ill` and `rest` say what it shows. `changed` is the difference that a change makes."""

    title: str
    array: IconArray
    ill: str
    rest: str
    changed: str = ""


@dataclass(frozen=True)
class View:
    """`purpose` leads where a change raises this risk. `stress` is the part of `answer` in bold."""

    question: str
    purpose: str
    answer: str
    stress: str
    cautions: tuple[str, ...]
    pictures: tuple[Picture, ...]
    listings: tuple[Listing, ...]
    closing: tuple[str, ...]

    def texts(self) -> list[str]:
        said = [self.question, self.purpose, self.answer, *self.cautions]
        said += [text for e in self.pictures for text in (e.title, e.ill, e.changed, e.rest)]
        said += [text for e in self.listings for text in (e.heading, *(r.text for r in e.rows))]
        return list(filter(None, [*said, *self.closing]))


def of(case: Case, voice: Voice, brevity: Brevity) -> View:
    change, total = case.change, case.out_of
    downsides = facts(change, voice, "downside")
    if change and change.typed:
        downsides.append(voice.sentence("else.unknown"))
    closing = [effects.whose(case, voice, brevity)] if change else []
    closing += facts(change, voice, "caution")[: 1 if brevity >= Brevity.FIRST_CAUTION else None]
    closing += map(voice.either, change.assumptions if change else ())
    asides = ["sure.nobody", *["sure.choice"] * bool(change)] if brevity < Brevity.NO_ASIDES else []
    closing += map(voice.sentence, [case.sureness, *asides])
    listings = effects.of_change(case, voice, brevity, downsides) if change else []
    ill = case.whole_people(case.result.person)[0]
    minded = [*case.reservations(), *(change.reservations if change else ())]
    return View(
        question=_decision(change, voice) if change else _question(case, voice),
        purpose=" ".join(facts(change, voice, "purpose")) if case.result.difference > 0 else "",
        answer=_answer(case, voice, ill),
        stress=amounts.amount(voice, ill, total),
        cautions=tuple(dict.fromkeys(map(voice.either, minded))),
        pictures=_pictures(case, voice, brevity),
        listings=(*listings, *effects.of_genes(case, voice, brevity)),
        closing=tuple(dict.fromkeys(filter(None, closing))),
    )


def facts(change: Applied | None, voice: Voice, *kinds: str) -> list[str]:
    found = change.facts_of(*kinds) if change else []
    return list(dict.fromkeys(voice.name(each.plain) for each in found if each.plain))


def change_name(change: Applied, voice: Voice) -> str:
    """Empty for a typed change that was given none."""
    if len(change.ids) > 1:
        return voice.listed([voice.name(rc.change(each).plain).lower() for each in change.ids])
    return change.plain if change.typed else voice.name(change.plain or change.name)


def _decision(change: Applied, voice: Voice) -> str:
    if len(change.ids) == 1 and voice.has(key := f"ask.{change.ids[0]}"):
        return voice.sentence(key)
    name = change_name(change, voice)
    key = "ask.several" if len(change.ids) > 1 else "ask.named" if name else "ask.unnamed"
    return voice.sentence(key, change=name)


def _question(case: Case, voice: Voice) -> str:
    verb, disease = case.subject.told
    return voice.sentence(f"ask.{verb}", disease=voice.name(disease))


def _answer(case: Case, voice: Voice, ill: int) -> str:
    subject, (verb, disease) = case.subject, case.subject.told
    places = {
        "amount": amounts.amount(voice, ill, case.out_of),
        "people": amounts.people(voice, subject),
        "aged": voice.phrase("aged", subject.age, age=subject.age),
        "disease": voice.name(disease),
        "when": amounts.when(voice, subject.years),
    }
    key = f"chance.{verb}.{'you' if case.is_personal else 'all'}"
    if case.is_example:
        return voice.sentence("chance.example", chance=voice.phrase(key, max(ill, 1), **places))
    return voice.sentence(key, max(ill, 1), **places)


def _pictures(case: Case, voice: Voice, brevity: Brevity) -> tuple[Picture, ...]:
    """Without and with the change; or else she, and any average person beside her."""
    result, people = case.result, amounts.people(voice, case.subject)
    if (change := case.change) and result.treated:
        key = f"group.{change.ids[0]}" if len(change.ids) == 1 else "group.with_several"
        groups = {"group.without": result.person}
        groups[key if change.ids and voice.has(key) else "group.with"] = result.treated
    elif case.is_average:
        groups = {"group.all": result.person}
    else:
        groups = {"group.you" if case.is_personal else "group.these": result.person}
        groups |= {"group.all": result.average} if result.average else {}
    # Dying sooner of something else must never look like protection.
    dying = [course.final[1] for course in groups.values()]
    many_die = max(dying) >= _MANY_DIE and brevity < Brevity.NO_ASIDES
    tell_deaths = many_die or case.alters_other_deaths
    return tuple(
        _picture(case, voice, voice.sentence(key, people=people), course, tell_deaths)
        for key, course in groups.items()
    )


def _picture(case: Case, voice: Voice, title: str, course: rc.Course, tell_deaths: bool) -> Picture:
    total, (verb, disease) = case.out_of, case.subject.told
    ill, dead, _ = case.whole_people(course)

    def counted(key: str, many: int, **places: str | float) -> str:
        return voice.sentence(key, max(many, 1), count=amounts.count(voice, many, total), **places)

    rest = counted("will.not", total - ill)
    if tell_deaths and dead >= total - ill > 0:
        rest = counted("will.not_all_die", total - ill)
    elif tell_deaths and dead:
        many = amounts.count(voice, total - ill, total)
        rest = voice.sentence("will.not_and_die", dead, count=many, dead=dead)
    changed, said = 0, ""
    if course is case.result.treated:
        changed = ill - case.whole_people(case.result.person)[0]
        same = "will.hardly_differ" if case.result.difference else "will.not_differ"
        key = "will.more" if changed > 0 else "will.fewer" if changed else same
        said = voice.sentence(key, abs(changed), count=abs(changed), total=total)
    key = "will.die_at_all" if disease == "any cause" else f"will.{verb}"
    return Picture(title, IconArray(total, ill, changed), counted(key, ill), rest, said)
