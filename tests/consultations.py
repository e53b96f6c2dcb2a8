"""A seeded sweep of consultations, as links: every source, disease and change, at many ages."""

import random
from functools import cache

import riskcore as rc
from riskui.counselling.page import PAGE
from tests.pages.live import Screen

HEART = "total_cholesterol=5.8&hdl=1.1&egfr=80&on_pressure_drug=no&on_statin=no&ldl=3.9"
STATIN, PRESSURE = "statin=atorvastatin_80", "pressure_fall=10"
# The fullest of each kind.
FULLEST = [
    "age=45&years=35&factors=family_breast:one,density:d&change=tamoxifen&uterus=yes",
    "age=38&to_age=80&factors=family_breast:one_young&change=tamoxifen",
    "age=66&years=20&factors=family_breast:one&change=hormone_therapy&confirmed=yes",
    "age=66&years=20&gail_group=black&change=raloxifene&confirmed=yes",
    "age=55&to_age=80&factors=brca2:clinic&change=tamoxifen",
    "age=55&years=20&factors=brca2:clinic&change=hormone_therapy&confirmed=yes",
    "age=35&to_age=80&factors=brca1:clinic&change=mastectomy",
    "dataset=ovary-female&age=40&to_age=80&factors=brca2:clinic&change=salpingo_oophorectomy",
    "dataset=cardiovascular-male&age=60&years=20&factors=smoking:current&change=stop_smoking",
    f"source=prevent&sex=male&age=64&systolic=148&diabetes=no&smoker=yes&{HEART}&{STATIN}"
    f"&{PRESSURE}&change=statin,lower_pressure,stop_smoking",
    f"source=score2&country=Poland&sex=female&age=78&systolic=160&diabetes=yes&smoker=yes&{HEART}"
    f"&{STATIN}&{PRESSURE}&change=statin,lower_pressure,stop_smoking",
    "source=bach&sex=male&age=60&years=10&cigarettes=40&started=18&change=stop_smoking",
    "age=40&to_age=80&model_risk=30&model_name=CanRisk&change=tamoxifen",
    "age=49&rr=11&compared=population&preset=breast-dcis&treatment_rr=0.9&treatment_competing_rr=3",
    "dataset=acute-lymphocytic-leukaemia-both&age=1&years=1&rr=1",
    "dataset=death-male&age=90&years=lifetime&source=factors",
    "",
    "age=66&years=5&factors=brca2:clinic&factors_aside=smoking:current&change=hormone_therapy"
    "&confirmed=yes",
    "dataset=colorectal-female&age=66&years=lifetime&factors_aside=brca2:clinic,smoking:current"
    "&change=hormone_therapy&confirmed=yes",
    "age=66&to_age=80&model_risk=40&carrier=brca2:clinic&change=raloxifene&confirmed=yes",
]


def _on_rates(chance):
    dataset = chance.choice([*rc.datasets(), *["breast-female", "cardiovascular-male"] * 9])
    rates = rc.load(dataset)
    link = f"dataset={dataset}&age={chance.randint(25, 84)}&"
    link += chance.choice(["years=5", "years=10", "years=30", "to_age=85", "years=lifetime"])
    library = list(rc.factors(rates).values())
    asked = chance.sample(library, min(len(library), chance.randint(0, 2)))
    answers = [
        f"{each.id}:{chance.choice([*each.levels_for(rates)])}{':1.5' * each.is_score}"
        for each in asked
    ]
    link += chance.choice(
        [f"&source=factors&factors={','.join(answers)}"] * 3
        + [f"&rr={chance.choice([0.5, 1, 3, 12])}", "&model_risk=12&model_counts=deaths"]
    )
    fitting = [
        f"&change={e.id}&confirmed=yes" for e in rc.changes().values() if e.effects_on(rates)
    ]
    return link + chance.choice(["", "&treatment_rr=0.7&treatment_competing_rr=0.8", *fitting])


def _by_model(chance):
    sex, smoker = chance.choice(["female", "male"]), chance.choice(["yes", "no"])
    if chance.random() < 0.25:
        link = f"source=bach&sex={sex}&age={chance.randint(52, 70)}&cigarettes=30&started=20"
        return link + chance.choice(["", "&change=stop_smoking", "&stopped=50&years=3"])
    source = chance.choice(["prevent", "score2&region=high", "heart_model&heart_risk=15"])
    changes = {"statin": f"&{STATIN}", "lower_pressure": f"&{PRESSURE}", "stop_smoking": ""}
    chosen = chance.sample(list(changes), chance.randint(0, 2))
    return (
        f"source={source}&sex={sex}&age={chance.randint(40, 79)}&diabetes=no&smoker={smoker}"
        f"&systolic={chance.randint(130, 180)}&{HEART}{''.join(map(changes.get, chosen))}"
        + f"&change={','.join(chosen)}"
        * bool(chosen)
    )


@cache
def sweep(count=160):
    """Those of the drawn links that have a result and a handout, after the fullest."""
    chance = random.Random(26)
    drawn = [chance.choice([_on_rates, _on_rates, _by_model])(chance) for _ in range(count)]
    links = FULLEST + [link for link in drawn if "handout_A4" in Screen(PAGE, link).frame.files]
    assert len(links) > count / 2
    return links
