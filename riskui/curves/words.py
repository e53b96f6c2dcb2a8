"""The words of the curves page."""

from dataclasses import replace

from riskui import wording
from riskui.state.consultation import Consultation
from riskui.widgets.text import paragraph
from riskui.wording import consultations, gail

SHAPE = (
    "Risk climbs with age while the disease grows more common. It falls again once other causes "
    "of death leave little time to develop it, unless the disease is itself a leading cause."
)

_SAME_DIVISOR = (
    "The grey curves are other levels of the same factor, and share this person's divisor."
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


def answer(case: Consultation) -> str:
    """The HTML above the chart."""
    patient, amount = case.patient, consultations.in_people(case)
    details = [
        f"That is {wording.decimal(patient.risk())}.",
        consultations.comparison(case, wording.decimal),
        consultations.any_death(case, wording.decimal),
    ]
    if patient.power:
        constant = wording.decimal(replace(patient, power=0).risk())
        details.append(f"Dashed curves rise with age; held constant (solid), it is {constant}.")
    small = [consultations.basis(case), *consultations.workings(case)]
    said = (
        paragraph(consultations.headline(case), "answer", strong=amount(patient.risk()))
        + paragraph(wording.sentences(details))
        + paragraph(wording.sentences(small), "small")
    )
    if case.scenario.gail:
        said += gail.usual_risks(patient).html("The Gail model's two usual risks")
    return f'<div class="steady" role="status">{said}</div>'


def footnote(case: Consultation) -> str:
    """The HTML below the chart: how sure the result is, and what it rests on."""
    shared = case.patient.prevalence is not None and not case.scenario.bands
    limit = None if case.cut else case.patient.oldest_end
    small = [
        limit.reason if limit else "",
        _SAME_DIVISOR if shared else "",
        consultations.origin(case),
        *consultations.cautions(case),
        wording.rates_sentence(case.patient.population),
    ]
    said = consultations.risk_range(case, wording.decimal, beside_change=False)
    return paragraph(said) + paragraph(wording.sentences(small), "small")
