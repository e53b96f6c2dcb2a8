"""An input changes only when the user changes it, however hasty the user is."""

import re
from html import unescape

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule

from riskui.counselling.page import PAGE as COUNSELLING
from riskui.curves.page import PAGE as CURVES
from riskui.registry.page import PAGE as REGISTRY
from riskui.sources.common import names, switching
from riskui.state.inputs import without
from tests.pages.live import Screen

LINKS = [
    "",
    "age=61&years=10&rr=3&rr_name=Atypia&treatment_rr=0.5",
    "age=45&to_age=70&factors=family_breast:one,density:d&change=tamoxifen",
    "dataset=lung-male&age=55&years=25&factors=smoking:former&stopped=40",
    "age=40&years=15&model_risk=12",
    "age=55&years=5&gail_group=white&gail_relatives=1",
    "source=prevent&sex=male&age=52&systolic=148&hdl=1.1&smoker=yes&change=stop_smoking",
    "source=bach&dataset=lung-male&age=60&cigarettes=40&started=18",
]
STARTING = {("age", "50"), ("years", "10"), ("years", "20")}
DATASETS = {"breast-female", "ovary-female", "lung-male", "cardiovascular-male", "heart"}
# What belongs to the input that an edit names, besides that input itself.
PARTS = {
    "horizon": "years to_age",
    "what_if": "change continued confirmed",
    "rr": "rr_low rr_high preset odds_ratio entered_for",
    "treatment_rr": "treatment_low treatment_high",
    "rising": "power",
    "steps": "rr rr_low rr_high exposed_rr power preset rr_by_age rr_by_years",
    "band": "rr_by_age rr_by_years",
    "factor": "factors factors_aside stopped carrier",
    "z": "factors",
    "_centile": "factors",
    "_curves": "curves",
    "gail_biopsies": "gail_atypia",
    "cholesterol_unit": "total_cholesterol hdl ldl",
    "hba1c_unit": "hba1c",
    "country": "region",
    "statin": "change",
    "lower_pressure": "change pressure_fall",
    "stop_smoking": "change",
}


def possible_edits(screen):
    """All that the controls on this screen can send, with a few texts for each box."""
    html, found = screen.html(), []
    for name, options in re.findall(r'<select [^>]*name="([^"]+)"[^>]*>(.*?)</select>', html):
        options = re.sub(r"<optgroup[^>]* disabled>.*?</optgroup>", "", options)
        values = re.findall(r'<option value="([^"]*)">', options)
        found += [(name, each) for each in values[:40] if name != "dataset" or each in DATASETS]
    found += [pair[::-1] for pair in re.findall(r'"radio" value="(\w+)" name="(\w+)"', html)]
    for name in re.findall(r'type="checkbox" name="([^"]+)"', html):
        found += [(name, "yes"), (name, "no")]
    for name in re.findall(r'<input type="text"[^>]* name="([^"]+)"', html):
        found += [(name, "7"), (name, "52")]
    by_name = {}
    for name, value in [*found, ("new_patient", "")]:
        by_name.setdefault(name, []).append(unescape(value))
    return by_name


def shown(screen):
    whole = without(names.spelt_out(screen.link), names.AGE_ASSUMED)
    return whole | {"source": names.source(screen.link).id}


class HastyUser(RuleBasedStateMachine):
    @initialize(link=st.sampled_from(LINKS), page=st.sampled_from([CURVES, COUNSELLING]))
    def opens(self, link, page):
        self.screen = Screen(page, link)
        self.controls = possible_edits(self.screen)

    @rule(data=st.data(), answered=st.booleans(), reaching=st.booleans())
    def edits(self, data, answered, reaching):
        """Until an edit is `answered`, the user goes on with the controls that were there."""
        far = {"source", "dataset", "horizon", "steps", "what_if"} & self.controls.keys()
        name = data.draw(st.sampled_from(sorted(far if reaching and far else self.controls)))
        before, held = shown(self.screen), dict(self.screen.frame.inputs)
        self.screen.edit(name, data.draw(st.sampled_from(self.controls[name])))
        after, inputs = shown(self.screen), self.screen.frame.inputs
        own = {name, *PARTS.get(name.partition(":")[0], "").split()}
        moved = {each for each in before.keys() - own if before[each] != after.get(each)}
        if switching.UNCHOSEN in held:
            # A new patient's starting values are nobody's answers.
            moved -= {"source", *(each for each in moved if (each, before[each]) in STARTING)}
        aside = {(key.rpartition(":")[2], text) for key, text in inputs.items() if "_aside" in key}
        lost = {each for each in moved if (each, before[each]) not in aside}
        assert "source" not in moved or name in ("dataset", "new_patient")
        if name in ("dataset", "source"):
            lost -= {"entered_for", "factors", "factors_aside", "carrier"}
        if lost or moved & {"age", "years", "to_age", "dataset"}:
            assert "_undo" in inputs, (lost, moved, before, after)
            undone = Screen(self.screen.page, **inputs).press("Undo")
            assert shown(undone) == before
            assert {k: v for k, v in held.items() if "_undo" not in k}.items() <= (
                undone.frame.inputs.items()
            )
        if answered:
            self.controls = possible_edits(self.screen)

    @rule(source=st.sampled_from(["rr", "factors", "model"]))
    def looks_at_another_source(self, source):
        before = shown(self.screen)
        if source in possible_edits(self.screen)["source"] and "rr" in before.keys() | {
            before["source"]
        }:
            away = Screen(self.screen.page, **self.screen.frame.inputs).edit("source", source)
            assert before.items() <= shown(away.edit("source", before["source"])).items()

    @rule(dataset=st.sampled_from(sorted(DATASETS - {"heart"})))
    def browses_the_registry(self, dataset):
        registry = Screen(REGISTRY, **self.screen.link).edit("dataset", dataset)
        assert {name: text for name, text in registry.link.items() if name != "look"} == (
            self.screen.link
        )

    @invariant()
    def the_link_never_contradicts_itself(self):
        assert not re.search("contradict|no setting", self.screen.alerts)


@pytest.mark.parametrize(
    ("link", "name", "value"),
    [
        ("age=66&to_age=80&model_risk=40", "horizon", "years"),
        ("age=55&years=5&gail_group=white", "gail_group", ""),
        ("dataset=lung-male&age=60&cigarettes=40", "cigarettes", ""),
        ("sex=male&age=64&heart_risk=15", "heart_risk", ""),
    ],
)
def test_clearing_the_answer_that_implied_a_source_keeps_that_source(link, name, value):
    screen = Screen(COUNSELLING, link)
    source = shown(screen)["source"]
    assert shown(screen.edit(name, value))["source"] == source != "rr"
    assert "answer" not in screen.frame.parts


def test_a_late_edit_of_a_typed_change_leaves_the_one_that_replaced_it():
    screen = Screen(COUNSELLING, "age=55&rr=3&treatment_rr=0.5").edit("what_if", "tamoxifen")
    before = screen.link
    assert screen.edit("treatment_high", 7).link == before


HastyUser.TestCase.settings = settings(max_examples=25, stateful_step_count=12)
TestHastyUser = HastyUser.TestCase
