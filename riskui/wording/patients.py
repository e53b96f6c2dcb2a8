"""A person's relative risk in words, for charts, lessons and consultations."""

import riskcore as rc
from riskui import wording
from riskui.wording.subjects import Subject


def people(patient: rc.Patient) -> str:
    return wording.people(patient.population, patient.age)


def average(patient: rc.Patient) -> str:
    return f"Average {wording.person(patient.population, patient.age)}"


def span(patient: rc.Patient | Subject) -> str:
    """What a chart's axis calls the risk: "20-year risk", "Risk by age 80"."""
    if isinstance(patient.years, rc.ToAge):
        return f"Risk {wording.period(patient.years)}"
    return "Lifetime risk" if patient.years == "lifetime" else f"{patient.span:g}-year risk"


def compared_with(patient: rc.Patient) -> str:
    who = people(patient)
    return f"all {who}" if patient.prevalence is None else f"{who} without the risk factor"


def relative_risk(patient: rc.Patient) -> str:
    return f"relative risk of {_ratio(patient.rr)} compared with {compared_with(patient)}"


def exposure(patient: rc.Patient) -> str:
    """What the conversion rests on; empty where none is needed."""
    return "" if patient.prevalence is None else f"{_exposure(patient.prevalence, patient)}."


def conversion(patient: rc.Patient) -> str:
    """Dupont's equation (1) with this patient's numbers; empty where none is needed."""
    if patient.prevalence is None:
        return ""
    said = (
        f"{_exposure(patient.prevalence, patient)}, so the relative risk compared with all "
        f"{people(patient)} is"
    )
    if isinstance(patient.rr, rc.ByAge | rc.ByYears):
        return f"{said} R ÷ (1 + {patient.prevalence:g} × (R − 1)) for each band's R."
    return (
        f"{said} {patient.rr:g} ÷ (1 + {patient.prevalence:g} × "
        f"({patient.overall_rr:g} − 1)) = {wording.ratio(patient.converted_rr)}."
    )


def assumptions(patient: rc.Patient) -> list[str]:
    """The folded-away options that are in use. None may change a number unseen."""
    found = []
    if patient.power:
        found.append(f"The relative risk rises with age, to the power {patient.power:g}.")
    if patient.competing_rr != 1:
        found.append(f"Other deaths are at {_ratio(patient.competing_rr)} times the average rate.")
    if patient.baseline == "as_published" and not patient.population.incidence_is_death:
        found.append("Incidence is taken as published, which makes the risk a little low.")
    return found


def factors(patient: rc.Patient) -> str:
    """ "Smokes now; Has diabetes"."""
    return "; ".join(each.name for each in patient.exposures)


def _ratio(rr: rc.RelativeRisk) -> str:
    if not isinstance(rr, rc.ByAge | rc.ByYears):
        return f"{rr:g}"
    clock = "age" if isinstance(rr, rc.ByAge) else "year"
    bands = [f"{v:g} from {clock} {start:g}" for start, v in zip(rr.starts, rr.values, strict=True)]
    return wording.listed([f"1 before {clock} {rr.starts[0]:g}", *bands] if rr.starts[0] else bands)


def _exposure(prevalence: float, patient: rc.Patient) -> str:
    said = f"The factor's prevalence is {100 * prevalence:g}%"
    if patient.exposed_rr is not None:
        said += f", and those who have it average a relative risk of {_ratio(patient.exposed_rr)}"
    return said
