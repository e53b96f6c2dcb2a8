"""What else a change does, and a carrier's other cancers, as short lists for the patient."""

from collections import Counter
from dataclasses import dataclass

import riskcore as rc
from riskui.counselling import amounts, balance
from riskui.counselling.brevity import Brevity
from riskui.sources.common.case import Case
from riskui.wording.voice import Voice


@dataclass(frozen=True)
class Row:
    """`text` is a whole sentence, and `figure` the part of it that takes its `side`'s colour.

    One that `leads` speaks of those after it.
    """

    text: str
    figure: str = ""
    side: str = ""
    leads: bool = False


@dataclass(frozen=True)
class Listing:
    heading: str
    rows: tuple[Row, ...]


def _shown(case: Case, brevity: Brevity) -> list[rc.EffectCount]:
    rows = balance.others(case, case.out_of)
    if brevity < Brevity.LARGEST_GAIN:
        return rows
    gains = [row for row in rows if row.side == "benefit"]
    gains.sort(key=lambda row: row.difference or 0)
    dropped = gains if brevity >= Brevity.NO_GAINS else gains[1:]
    return [row for row in rows if row not in dropped]


def of_change(case: Case, voice: Voice, brevity: Brevity, downsides: list[str]) -> list[Listing]:
    """The harms, then the other gains."""
    rows, brief = _shown(case, brevity), brevity >= Brevity.SHORT_COUNTS
    harms = [row for side in ("harm", "unclear") for row in rows if row.side == side]
    gains = [row for row in rows if row.side == "benefit"]
    found = [
        _listing(case, voice, "else.harms", harms, brief, downsides),
        _listing(case, voice, "else.gains", gains, brief, []),
    ]
    return [each for each in found if each.rows]


def whose(case: Case, voice: Voice, brevity: Brevity) -> str:
    """Whose the counts are: hers, or a study's people's."""
    counted = [row for row in _shown(case, brevity) if row.counted]
    own = [row for row in counted if row.personal]
    studied = {row.plain_whose for row in counted if not row.personal}
    if own and studied:
        return voice.sentence("whose.mixed", when=amounts.when(voice, case.subject.years))
    if own:
        hers = case.is_personal and all(row.allows_for or not row.population for row in own)
        people = amounts.people(voice, case.subject)
        return voice.sentence("whose.you" if hers else "whose.age", people=people)
    if len(studied) == 1 and all(studied):
        return voice.sentence("whose.these", whose=voice.name(*studied))
    return voice.sentence("whose.studies") if studied else ""


def of_genes(case: Case, voice: Voice, brevity: Brevity) -> list[Listing]:
    if case.other_cancers and brevity >= Brevity.CANCERS_NAMED:
        names = ". ".join(voice.name(each.plain) for each in case.other_cancers)
        return [Listing(voice.sentence("gene.heading"), (Row(f"{names}."),))]
    rows = []
    for cancer in case.other_cancers:
        name = voice.name(cancer.plain)
        if cancer.risk is None or cancer.years is None:
            rows.append(_row(voice, name, "", voice.phrase("else.likelier"), ""))
            continue
        figure = amounts.figure(voice, "else.among", cancer.risk, case.out_of)
        row = _row(voice, name, amounts.when(voice, cancer.years), figure, "")
        said = [row.text, *(voice.name(each.plain) for each in cancer.cautions)]
        rows.append(Row(" ".join(said), figure))
    return [Listing(voice.sentence("gene.heading"), tuple(rows))] if rows else []


def _listing(
    case: Case, voice: Voice, key: str, rows: list[rc.EffectCount], brief: bool, more: list[str]
) -> Listing:
    """The time that most counts share stands in the heading, unless a count has none.

    With `brief`, the counts in 1,000 stand apart, or 6 of those would look like more than 1 in 100.
    """
    times = [_time(case, voice, row) for row in rows]
    timed = zip(times, rows, strict=True)
    shared = Counter(time for time, row in timed if row.counted and row.side != "unclear")
    usual = next((time for time, _ in shared.most_common(1) if "" not in shared), "")
    rare = [row for row in rows if _is_rare(row)] if brief and case.out_of == 100 else []
    listed, rarer = list[Row](), list[Row]()
    for row, time in zip(rows, times, strict=True):
        apart = len(rare) > 1 and row in rare
        figure = _figure(case, voice, row, apart)
        side = "" if row.side == "unclear" else row.side
        said = _row(voice, voice.name(row.plain), time * (time != usual), figure, side)
        (rarer if apart else listed).append(said)
    if rarer:
        rarer.insert(0, Row(voice.sentence("else.rarer", total=100), leads=True))
    heading = voice.sentence(f"{key}_when", when=usual) if usual else voice.sentence(key)
    return Listing(heading, (*listed, *map(Row, more), *rarer))


def _is_rare(row: rc.EffectCount) -> bool:
    chance = row.treated_risk if row.difference is None else abs(row.difference)
    return row.side != "unclear" and chance is not None and rc.frequencies.count(chance, 1000) < 10


def _row(voice: Voice, name: str, time: str, figure: str, side: str) -> Row:
    key = "else.row_when" if time else "else.row"
    return Row(voice.sentence(key, name=name, when=time, figure=figure), figure, side)


def _time(case: Case, voice: Voice, row: rc.EffectCount) -> str:
    if not row.counted or row.side == "unclear":
        return ""
    if row.personal:
        return amounts.when(voice, case.subject.years)
    if not row.years:
        return ""
    years = round(row.years) or row.years
    return voice.phrase("when.over" if years == row.years else "when.about", years, years=years)


def _figure(case: Case, voice: Voice, row: rc.EffectCount, brief: bool) -> str:
    if row.side == "unclear":
        return voice.phrase("else.unclear")
    if row.difference is not None:
        key = "else.more" if row.side == "harm" else "else.fewer"
        return amounts.figure(voice, key, abs(row.difference), case.out_of, brief=brief)
    if row.treated_risk is not None:
        return amounts.figure(voice, "else.among", row.treated_risk, case.out_of, brief=brief)
    if row.side == "harm" and row.age_from and case.subject.age < row.age_from:
        return voice.phrase("else.likelier_later", age=row.age_from)
    return voice.phrase("else.likelier" if row.side == "harm" else "else.less_likely")
