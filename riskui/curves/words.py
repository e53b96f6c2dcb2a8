"""The words of the curves page."""

from functools import partial

import riskcore as rc
from riskui import wording
from riskui.sources.common import words as case_words
from riskui.sources.common.case import Case
from riskui.widgets.text import paragraph

PURPOSE = (
    "This dashboard turns “twice the risk” into so many in 100 people like you. Move a slider, or "
    "press New patient."
)
SHAPE = (
    "Risk climbs with age while the disease grows more common. It falls again once other causes "
    "of death leave little time to develop it, unless the disease is itself a leading cause."
)

CAUTIONS = """<ol>
<li><b>The relative risk may be wrong.</b> Chance and bias in the study carry straight into this
result.</li>
<li><b>The study's comparison group may not be like this population.</b> The conversion allows for a
group that lacks the factor, and for no other difference.</li>
<li><b>The relative risk may not stay the same.</b> If it fades or grows over the years, the answer
can change greatly.</li>
<li><b>The factor may bring other deaths too.</b> Smoking and diabetes from the library bring
theirs. With a typed relative risk they are average unless you say so under More options, which
overstates the risk for someone like a smoker.</li>
<li><b>Rates change.</b> These are a snapshot of one period, applied to years still to come.</li>
</ol><p class="detail">After Dupont, <i>Statistics in Medicine</i> 1989;8:641–651. This is an
estimate for a group, not a diagnosis. It has had no clinical validation and is not a certified
medical device.</p>"""


def answer(case: Case) -> str:
    """The HTML above the chart."""
    # The figures beside the sentence are percentages here, so they have no say in its denominator.
    amount = partial(wording.frequency, out_of=rc.frequencies.denominator(case.risk))
    details = [
        f"That is {wording.decimal(case.risk)}.",
        case_words.comparison(case, wording.decimal),
        case.also(wording.decimal),
        case.variant(),
    ]
    small = [case.basis(), *case.workings()]
    said = (
        paragraph(case_words.headline(case, amount), "answer", strong=amount(case.risk))
        + paragraph(wording.sentences(details))
        + paragraph(wording.sentences(small), "small")
    )
    if usual := case.usual_risks():
        said += usual.html("The model's usual risks")
    return f'<div class="steady" role="status">{said}</div>'


def footnote(case: Case) -> str:
    """The HTML below the chart: how sure the result is, and what it rests on."""
    small = [
        *case.curve_notes(),
        case.origin(),
        *case.cautions(),
        case_words.rates(case),
    ]
    said = case_words.risk_range(case, wording.decimal, beside_change=False)
    return paragraph(said) + paragraph(wording.sentences(small), "small")
