"""Her whole page: her view, and what paper adds to it so that it stands alone as a decision aid.

With a change it has what IPDAS v4.0 asks of one: the condition, the decision, the options with
doing nothing among them, their good and bad sides, and what they are like.
"""

from dataclasses import dataclass, replace
from datetime import date

import riskcore as rc
from riskui import wording
from riskui.counselling import view
from riskui.counselling.brevity import Brevity
from riskui.counselling.effects import Listing, Row
from riskui.counselling.view import View
from riskui.sources.common.case import Applied, Case
from riskui.state import switches
from riskui.state.languages import ENGLISH, Language
from riskui.wording.voice import Voice

# In words. They leave a margin below 220 and 400, since people count them in different ways.
_MOST_ON_SCREEN, _MOST_ON_PAPER = 216, 391


@dataclass(frozen=True)
class Sheet:
    """`notice` says that it is a translation. `condition` says what the disease is."""

    language: str
    notice: str
    view: View
    title: str
    condition: str
    sections: tuple[Listing, ...]

    def on_screen(self) -> list[str]:
        return [*self.view.texts(), self.notice]

    def on_paper(self) -> list[str]:
        more = [text for e in self.sections for text in (e.heading, *(r.text for r in e.rows))]
        return [self.title, self.condition, *self.on_screen(), *more]


def of(case: Case, language: Language, today: date) -> Sheet:
    """Refused if it needs a sentence that is switched off: without one, the rest could mislead."""
    for brevity in Brevity:
        voice = Voice(language, case.subject.sex)
        sheet = _sheet(case, voice, today, brevity)
        if (
            _words(sheet.on_screen()) <= _MOST_ON_SCREEN
            and _words(sheet.on_paper()) <= _MOST_ON_PAPER
        ):
            break
    switches.check(
        switches.Use("sentence", key, f"A sentence that this patient's page needs ({key})")
        for key in sorted(voice.said)
    )
    return sheet


def _words(texts: list[str]) -> int:
    return len(" ".join(texts).split())


def _sheet(case: Case, voice: Voice, today: date, brevity: Brevity) -> Sheet:
    code, shown = voice.language.code, view.of(case, voice, brevity)
    what = f"what.{case.subject.told[1]}"
    what = what if voice.has(what) else "what.cancer" * ("cancer" in what)
    condition = [voice.either(each) for each in (what, case.excluded) if each]
    asked = ["worry", "worth", "hard"] if case.change else ["worry", "next"]
    asked = asked[: 3 if brevity < Brevity.NO_EXTRAS else 2]
    sections = {
        "paper.choices": _choices(case, case.change, voice, shown, brevity) if case.change else [],
        "paper.mention": view.facts(case.change, voice, "must not", "avoid"),
        "paper.matters": [voice.sentence(f"matters.{each}") for each in asked],
    }
    return Sheet(
        code,
        "" if code == ENGLISH else voice.sentence("translated"),
        shown,
        voice.sentence("paper.title", date=voice.date(today)),
        " ".join(condition),
        tuple(
            Listing(voice.sentence(key), tuple(map(Row, rows)))
            for key, rows in sections.items()
            if rows
        ),
    )


def _choices(case: Case, change: Applied, voice: Voice, shown: View, brevity: Brevity) -> list[str]:
    harms = any(row.side == "harm" for row in case.others) or change.facts_of("downside")
    nothing = voice.sentence("paper.nothing" if harms else "paper.nothing_no_harms")
    return [*(_choice(each, voice, shown, brevity) for each in _apart(change)), nothing]


def _apart(change: Applied) -> list[Applied]:
    """Changes that were chosen together, each with its own name and facts."""
    if len(change.ids) < 2:
        return [change]
    return [
        replace(
            change,
            plain=each.plain,
            ids=(each.id,),
            facts=tuple(fact for fact in change.facts if fact in each.facts),
        )
        for each in map(rc.change, change.ids)
    ]


def _choice(change: Applied, voice: Voice, shown: View, brevity: Brevity) -> str:
    name = view.change_name(change, voice) or voice.phrase("paper.unnamed")
    like = [voice.sentence(f"like.{each}") for each in change.ids if voice.has(f"like.{each}")]
    like += view.facts(change, voice, "experience")
    said = [
        voice.sentence("paper.change", change=name),
        *([] if shown.purpose else view.facts(change, voice, "purpose")),
        *(like or [voice.sentence("like.other")]),
        *view.facts(change, voice, *["common"] * (brevity < Brevity.NO_EXTRAS), "serious"),
    ]
    return wording.sentences(said)
