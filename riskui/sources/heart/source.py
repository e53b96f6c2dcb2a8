"""What every source for a heart attack or stroke does alike."""

from collections.abc import Sequence

from riskui.sources.common.questions import Question
from riskui.sources.heart import questions, what_if
from riskui.sources.measured import units
from riskui.sources.measured.model import ModelSource
from riskui.state import settings
from riskui.state.inputs import Edit, Inputs, changed
from riskui.wording.subjects import Subject

TOPIC, TITLE = "heart", "Heart attack and stroke"


def subject(sex: str, age: float, years: float) -> Subject:
    title = f"{TITLE}, {'men' if sex == 'male' else 'women'}"
    return Subject(
        sex, age, years, "heart attack or stroke", "have a heart attack or stroke", title
    )


class HeartSource(ModelSource):
    scope = "for a heart attack or stroke alone"
    topics = {TOPIC: TITLE}  # noqa: RUF012
    horizons: tuple[float, ...] = (10.0,)
    questions: Sequence[Question] = questions.ALL
    lasting = tuple(each.name for each in units.ALL)
    more_names = (*lasting, "country", "region")
    changes = what_if.CHANGES

    def defaults(self, inputs: Inputs) -> dict[str, str]:
        return {units.CHOLESTEROL.name: units.CHOLESTEROL.first}

    def begun(self, inputs: Inputs) -> Inputs:
        """The administrator's units, unless that would change what a value means."""
        for choice in units.ALL:
            shared = (each for each in questions.WITH_UNITS if each.units is choice)
            if choice.name not in inputs and not any(each.given(inputs) for each in shared):
                inputs = changed(inputs, **{choice.name: choice.starting()})
        return inputs

    def edited(self, inputs: Inputs, edit: Edit) -> Inputs | None:
        for choice in units.ALL:
            if edit.name == choice.name:
                shared = (each.measure for each in questions.WITH_UNITS if each.units is choice)
                return choice.switched(inputs, edit.value, shared)
        return super().edited(inputs, edit)

    def faulty_settings(self) -> list[str]:
        return settings.faults(settings.UNITS, [key for each in units.ALL for key in each.options])
