"""Keep this curve. A kept curve is the link that gave it, held whole in one input of this link."""

from dataclasses import dataclass
from html import escape
from urllib.parse import parse_qsl, urlencode

import riskcore as rc
from riskui import wording
from riskui.figures import entry_age
from riskui.figures.chart import Chart
from riskui.sources.common import consulting, names, words
from riskui.sources.common.case import Case
from riskui.state import link
from riskui.state.inputs import DROP, Inputs, as_text, without
from riskui.state.offer import Populations
from riskui.widgets import controls
from riskui.widgets.frame import Frame, notice
from riskui.widgets.text import paragraph

KEEP = "keep"
_LETTERS = dict(zip(link.KEPT, "ABC", strict=True))
# A longer name would not fit a phone's chart. The list below the chart has the rest.
_LABEL = 60


@dataclass(frozen=True)
class Copy:
    """A kept curve, worked out. `field` is its name in the link, and `span` its horizon."""

    field: str
    inputs: Inputs
    case: Case
    name: str
    span: str
    points: entry_age.Points
    breaks: list[float]

    @property
    def letter(self) -> str:
        return _LETTERS[self.field]

    @property
    def about(self) -> str:
        case = self.case
        whose = f"{case.subject.title}; {self.span.lower()}."
        return wording.sentences([whose, case.basis(), *case.assumptions(), *case.warnings()])

    def beside(self, case: Case, span: str) -> entry_age.Kept:
        """Its label always gives a disease, a sex or a horizon that is not the chart's own."""
        own, parts = self.case, []
        if own.subject.title != case.subject.title:
            parts.append(own.subject.title)
        elif own.population and own.population != case.population:
            parts.append(wording.rates(own.population))
        if self.span != span:
            parts.append(self.span.lower())
        name = self.name if 0 < len(self.name) <= _LABEL else names.source(self.inputs).label
        if len("; ".join([*parts, name])) <= _LABEL or not parts:
            parts.append(name)
        about = wording.sentences([self.about, *own.cautions(), words.rates(own)])
        return entry_age.Kept(self.letter, "; ".join(parts), about, self.points, self.breaks)

    def risk_at(self, age: float, known: Populations) -> float | None:
        """None where the curve does not reach that age."""
        if not min(self.points) <= age <= max(self.points):
            return None
        try:
            return consulting.case_of({**self.inputs, "age": as_text(age)}, known).risk
        except rc.InputError:
            return None


def kept(inputs: Inputs, known: Populations) -> Inputs:
    """With the present curve in the first free place, if it has a result and is not kept yet."""
    inputs = names.spelt_out(inputs)
    try:
        own = _own(inputs, consulting.case_of(inputs, known))
    except rc.InputError:
        return inputs
    free = [field for field in link.KEPT if field not in inputs]
    if not free or _already(inputs, own):
        return inputs
    return {**inputs, free[0]: urlencode(own, safe=":,")}


def read(frame: Frame) -> tuple[list[Copy], str]:
    """The kept curves, and a notice for each that cannot be drawn."""
    copies, notices = [], ""
    for field in link.KEPT:
        try:
            if field in frame.inputs:
                copies.append(_copy(field, _parsed(frame.inputs[field]), frame.populations))
        except rc.InputError as error:
            said = f"The kept curve {_LETTERS[field]} cannot be drawn. {error}"
            notices += notice(said, _remover(field))
    return copies, notices


def html(frame: Frame, case: Case, copies: list[Copy]) -> str:
    """The list of kept curves, and the button."""
    rows, age = [], case.subject.age
    for each in copies:
        risk = each.risk_at(age, frame.populations)
        value = "" if risk is None else f": {wording.decimal(risk)} from age {age:g}"
        said = f"<b>{each.letter}{value}.</b> {escape(each.about)}"
        rows.append(f'<li>{_remover(each.field)}<p class="small">{said}</p></li>')
    hint, button = "Drag the point, or keep its curve to compare with another.", ""
    if letter := _already(frame.inputs, _own(names.spelt_out(frame.inputs), case)):
        hint = f"Kept as {letter}. Now change an input, and compare."
    elif all(field in frame.inputs for field in link.KEPT):
        hint = "Three are kept. Remove one to keep another."
    else:
        button = controls.button("Keep this curve", KEEP)
    button = button or "<button disabled>Keep this curve</button>"
    return f'<ul class="kept"><li>{button}{paragraph(hint, "small")}</li>{"".join(rows)}</ul>'


def _remover(field: str) -> str:
    return controls.button(f"Remove {_LETTERS[field]}", DROP, field)


def _own(inputs: Inputs, case: Case) -> dict[str, str]:
    """The inputs that the curve depends on, with the horizon that it was drawn for."""
    source = names.source(inputs)
    wanted = {*link.PERSON, "source", *source.names} - {"curves", *link.KEPT}
    own = {name: text for name, text in inputs.items() if name in wanted}
    if isinstance(years := case.subject.years, rc.ToAge):
        return without(own, "years") | {"to_age": as_text(float(years.age))}
    return own


def _already(inputs: Inputs, own: Inputs) -> str:
    """The letter under which this curve is kept, if it is. The age only picks a point on it."""
    for field, letter in _LETTERS.items():
        if field in inputs and without(_parsed(inputs[field]), "age") == without(own, "age"):
            return letter
    return ""


def _parsed(text: str) -> dict[str, str]:
    """A name that is given twice keeps both values, and so is refused, as in a link."""
    found: dict[str, str] = {}
    for name, value in parse_qsl(text, keep_blank_values=True):
        found[name] = f"{found[name]} and {value}" if name in found else value
    return found


def _copy(field: str, inputs: Inputs, known: Populations) -> Copy:
    if strange := sorted(inputs.keys() - (set(names.of_scenario()) - set(link.KEPT))):
        raise rc.InputError(f"“{strange[0][:40]}” is no setting of a curve.")
    if not inputs:
        raise rc.InputError("The link gives no inputs for it.")
    case = consulting.case_of(inputs, known)
    figure = case.family(inputs, entry_age.ANY_ROOM)
    if not (own := entry_age.own_curve(figure)):
        raise rc.InputError("Its source gives no curve by entry age.")
    breaks = entry_age.own_breaks(figure)
    return Copy(field, _own(inputs, case), case, own[0], span_of(figure), own[1], breaks)


def span_of(figure: Chart) -> str:
    return str(figure.layout["yaxis"]["title"]["text"])
