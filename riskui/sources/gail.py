"""The Gail model: six answers, on its own rates."""

from dataclasses import replace
from typing import Any

import riskcore as rc
from riskui import wording
from riskui.figures import levels
from riskui.figures.chart import Chart
from riskui.figures.entry_age import Room
from riskui.sources.common import genes, on_rates, words
from riskui.sources.common.case import Case
from riskui.sources.common.questions import Choice
from riskui.state import link
from riskui.state.inputs import (
    DROP,
    Edit,
    Inputs,
    Range,
    Refusal,
    Unanswered,
    changed,
    choice,
)
from riskui.state.offer import Populations
from riskui.widgets import controls
from riskui.widgets.frame import Frame
from riskui.widgets.text import paragraph
from riskui.wording.tables import Table

_NOT_FOR = (
    "The model is not for BRCA carriers, or for women who have had invasive or in situ breast "
    "cancer."
)
_OWN_RATES = (
    "It counts invasive cancer on its own US rates, which are older than this dashboard's, so its "
    "results differ from the others here."
)
_OURS = "This is our implementation, which NCI has not endorsed."
# The ages that NCI's own page takes.
_AGES = Range("age for the Gail model", 35, 85)
_COUNTS = {"0": "None", "1": "One", "2": "Two or more"}


def _question(answer: str, label: str, options: dict[str, str]) -> Choice:
    return Choice(f"gail_{answer}", label, options, placeholder="Unknown")


def _ages(youngest: int, oldest: int) -> dict[str, str]:
    return {str(age): str(age) for age in range(youngest, oldest + 1)}


_GROUP = Choice("gail_group", "Her group", rc.gail_groups())
_MENARCHE = _question("menarche", "Age at first period", _ages(7, 20))
_BIRTH = _question("first_birth", "Age at first live birth", {"never": "No births"} | _ages(12, 55))
_RELATIVES = _question("relatives", "Mother, sisters and daughters with breast cancer", _COUNTS)
_BIOPSIES = _question("biopsies", "Benign breast biopsies", _COUNTS)
_ATYPIA = _question("atypia", "Any atypical hyperplasia?", {"no": "No", "yes": "Yes"})


class _Woman(on_rates.RateCase):
    asks_genes = True
    sureness, excluded = "sure.model", "not_for.gail"

    def __init__(self, inputs: Inputs, known: Populations) -> None:
        # The model would give a carrier far too low a risk.
        for gene in genes.read(inputs):
            raise Refusal(
                f"“{gene.factor.name}” was entered as a gene test, and the Gail model is not "
                "for carriers. Go back to Risk factors, or use a family model.",
                ("She is not a carrier", DROP, "\n".join(genes.EVERYWHERE)),
            )
        scenario, self.answers = link.read(inputs), _read(inputs)
        woman = rc.gail_patient(scenario.age, scenario.age + 1, **vars(self.answers))
        super().__init__(replace(woman, years=scenario.horizon), inputs, known)

    def basis(self) -> str:
        return f"From the Gail model: {_in_words(self.answers)}."

    def assumptions(self) -> list[str]:
        return []

    def reservations(self) -> list[str]:
        return ["mind.unknown"] * bool(self.answers.unknown)

    def cautions(self) -> list[str]:
        return [_NOT_FOR, _OWN_RATES, _OURS]

    def warnings(self) -> list[str]:
        said = super().warnings()
        if unknown := list(self.answers.unknown.values()):
            said.append(
                f"Unknown: {wording.listed(unknown)}. The model counts an unknown answer as low "
                "risk, so this result is likely to be too low."
            )
        return said

    def usual_risks(self) -> Table:
        """Over five years and to the model's last age, beside the average woman's."""
        horizons: list[float | rc.ToAge] = [5.0]
        if self.patient.oldest_end:
            horizons.append(rc.ToAge(self.patient.oldest_end.age))
        people = [replace(self.patient, years=years) for years in horizons]
        return Table(
            ["Invasive breast cancer", *(wording.capital(wording.period(e)) for e in horizons)],
            [
                ["This woman", *(wording.decimal(each.risk()) for each in people)],
                [
                    "Average woman of her age and group",
                    *(wording.decimal(each.average().risk()) for each in people),
                ],
            ],
        )

    def family(self, inputs: Inputs, room: Room) -> Chart:
        people = levels.curves_for(self.patient, None)
        return levels.by_entry_age(people, words.about(self), 330, allowed=_AGES, room=room)


class _Gail(on_rates.RateSource):
    id, label, rank = "gail", "The Gail model (NCI)", 30
    scope = "for breast cancer in women alone"
    questions = (_GROUP, _MENARCHE, _BIRTH, _RELATIVES, _BIOPSIES, _ATYPIA)
    ages, validated = _AGES, True
    papers = ("gail",)
    example = (
        "age=50&years=5&gail_group=white&gail_menarche=12&gail_first_birth=27&gail_relatives=1"
        "&gail_biopsies=0"
    )

    def fits(self, population: rc.Population) -> bool:
        about = (population.disease.lower(), population.outcome, population.sex)
        return about == ("breast cancer", "diagnosis", "female")

    def case(self, inputs: Inputs, known: Populations) -> Case:
        return _Woman(inputs, known)

    def edited(self, inputs: Inputs, edit: Edit) -> Inputs | None:
        if edit.name == _BIOPSIES.name and edit.value in ("", "0"):
            inputs = changed(inputs, gail_atypia="")
        return super().edited(inputs, edit)

    def controls(self, frame: Frame, population: rc.Population | None) -> str:
        asked = frame.inputs.get(_BIOPSIES.name, "0") != "0" or _ATYPIA.name in frame.inputs
        return (
            paragraph(_NOT_FOR, "small")
            + _GROUP.control(frame)
            + controls.row(_MENARCHE.control(frame), _BIRTH.control(frame))
            + _RELATIVES.control(frame)
            + controls.row(_BIOPSIES.control(frame), _ATYPIA.control(frame) if asked else "")
        )

    def options(self, frame: Frame, population: rc.Population | None, curves: bool) -> str:
        return ""


def _read(inputs: Inputs) -> rc.GailAnswers:
    def number(question: Choice, name: str) -> Any:
        text = inputs.get(question.name, "").strip()
        return None if text in ("", "unknown") else Range(name, 0, 90).read(question.name, text)

    if not inputs.get(_GROUP.name):
        raise Unanswered("Choose her group. The model has its own rates for each.")
    atypia = choice(inputs, _ATYPIA.name, ("yes", "no", "unknown"), "unknown")
    never = inputs.get(_BIRTH.name) == "never"
    return rc.GailAnswers(
        _GROUP.read(inputs),
        menarche=number(_MENARCHE, "age at her first period"),
        first_birth="never" if never else number(_BIRTH, "age at her first live birth"),
        relatives=number(_RELATIVES, "number of relatives"),
        biopsies=number(_BIOPSIES, "number of biopsies"),
        atypia=None if atypia == "unknown" else atypia == "yes",
    )


def _in_words(given: rc.GailAnswers) -> str:
    """The answers that are known."""
    said = [rc.gail_groups()[given.group]]
    if given.menarche is not None:
        said.append(f"first period at {given.menarche:g}")
    if given.first_birth is not None:
        never = given.first_birth == "never"
        said.append("no live births" if never else f"first live birth at {given.first_birth:g}")
    if given.relatives is not None:
        said.append(f"{_count(given.relatives, 'close relative', 'close relatives')} with it")
    if given.biopsies is not None:
        said.append(_count(given.biopsies, "breast biopsy", "breast biopsies"))
    if given.atypia is not None:
        said.append("atypical hyperplasia" if given.atypia else "no atypical hyperplasia")
    return "; ".join(said)


def _count(count: int, one: str, many: str) -> str:
    return {0: f"no {many}", 1: f"1 {one}"}.get(count, f"2 or more {many}")


SOURCE = _Gail()
