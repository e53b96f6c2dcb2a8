"""The words of the curves page."""

from dataclasses import replace

import riskcore as rc
from riskcore import at_limits, frequencies
from riskui import wording
from riskui.state.scenario import Scenario
from riskui.widgets.text import paragraph
from riskui.wording import patients

SHAPE = (
    "Risk climbs with age while the disease grows more common. It falls again once other causes "
    "of death leave little time to develop it, unless the disease is itself a leading cause."
)

_SAME_DIVISOR = "The grey curves are other levels of the same factor, and share that divisor."

CAUTIONS = """<ol>
<li><b>The relative risk may be wrong.</b> Chance and bias in the study carry straight into this
result.</li>
<li><b>The study's comparison group may not be like this population.</b> The conversion allows for a
group that lacks the factor, and for no other difference.</li>
<li><b>The relative risk may not stay the same.</b> If it fades or grows over the years, the answer
can change greatly. The rising model is only one possibility.</li>
<li><b>The factor may bring other deaths too.</b> Unless you say so under More options, they are
taken as average, which overstates the risk for someone like a smoker.</li>
<li><b>Rates change.</b> These are a snapshot of one period, applied to years still to come.</li>
</ol><p class="detail">After Dupont, <i>Statistics in Medicine</i> 1989;8:641–651. This is an
estimate for a group, not a diagnosis. It has had no clinical validation and is not a certified
medical device.</p>"""


def answer(patient: rc.Patient) -> str:
    """The HTML above the chart."""
    risk, average = patient.risk(), patient.average().risk()
    out_of = _out_of(patient)
    amount = wording.frequency(risk, out_of)
    headline = patients.headline(patient, amount)
    details = [
        f"That is {wording.percent(risk)}, for a {patients.relative_risk(patient)}.",
        f"For the average {wording.person(patient.population, patient.age)} of that age it is "
        f"{wording.frequency(average, out_of)}.",
    ]
    if patient.power:
        constant = wording.frequency(replace(patient, power=0).risk(), out_of)
        details.append(f"Dashed curves rise with age; held constant (solid), it is {constant}.")
    small = [
        patients.conversion(patient),
        _SAME_DIVISOR * (patient.prevalence is not None),
        *patients.assumptions(patient),
        wording.rates_sentence(patient.population),
    ]
    if patients.is_average(patient):
        details, small = [f"That is {wording.percent(risk)}.", patients.AVERAGE], small[-1:]
    said = (
        paragraph(headline, "answer", strong=amount)
        + paragraph(wording.sentences(details))
        + paragraph(wording.sentences(small), "small")
    )
    return f'<div class="steady" role="status">{said}</div>'


def footnote(patient: rc.Patient, scenario: Scenario) -> str:
    """The HTML below the chart: how sure the relative risk is, and where it came from."""
    if not (scenario.preset or scenario.odds_ratio) and scenario.rr_low is scenario.rr_high is None:
        return ""
    try:
        limits, said = scenario.limits(), patients.lone_limit(scenario)
        if limits:
            low, high = (each.risk() for each in at_limits(patient, limits))
            said = patients.risk_range(limits, low, high, _out_of(patient))
            said += " That allows only for chance in the study."
    except rc.InputError as error:
        said = f"No range is shown. {error}"
    return paragraph(said) + paragraph(patients.origin(scenario), "small")


def _out_of(patient: rc.Patient) -> int:
    return frequencies.denominator(patient.risk(), patient.average().risk())
