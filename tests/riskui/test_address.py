import pytest
from hypothesis import given
from hypothesis import strategies as st

import riskcore as rc
from riskui.state import address
from riskui.state.scenario import RANGES, Scenario


def read(**query):
    return address.read({name: [text] for name, text in query.items()})


@given(
    st.builds(
        Scenario,
        dataset=st.sampled_from(rc.datasets()),
        compared=st.sampled_from(["unexposed", "population"]),
        baseline=st.sampled_from(["disease_free", "as_published"]),
        odds_ratio=st.booleans(),
        curves=st.sets(st.floats(0.01, 100), min_size=1, max_size=12).map(sorted).map(tuple),
        **{name: st.floats(limits.low, limits.high) for name, limits in RANGES.items()},
    )
)
def test_a_link_gives_back_the_very_same_scenario(scenario):
    assert read(**address.write(scenario)) == (scenario, [])


def test_the_promised_link():
    scenario, notices = read(dataset="lung-male", age="49", rr="4.4", prevalence="10", years="20")
    lung = rc.load("lung-male")
    assert (scenario.patient(lung), notices) == (rc.Patient(lung, 49, 20, 4.4, prevalence=0.1), [])


def test_lifetime_travels_as_years():
    assert address.write(Scenario(lifetime=True))["years"] == "lifetime"
    assert read(years="lifetime") == (Scenario(lifetime=True), [])


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("age", "101"),
        ("age", ""),
        ("age", "nan"),
        ("rr", "4,4"),
        ("rr", "4_4"),
        ("rr", "0"),
        ("rr", "inf"),
        ("prevalence", "-1"),
        ("years", "41"),
        ("compared", "nobody"),
        ("curves", "1,x"),
        ("odds_ratio", "maybe"),
        ("Age", "60"),
        ("sex", "male"),
    ],
)
def test_a_bad_value_gets_a_notice_and_spoils_nothing_else(name, text):
    scenario, (notice,) = read(**{name: text}, power="2")
    assert scenario == Scenario(power=2)
    assert name in notice


def test_two_values_for_one_name_are_not_guessed_between():
    scenario, (notice,) = address.read({"age": ["40", "60"]})
    assert scenario == Scenario()
    assert "40 and 60" in notice


def test_a_preset_is_credited_only_while_its_relative_risk_stands():
    (dcis,) = (preset for preset in rc.presets() if preset.id == "breast-dcis")
    chosen = Scenario(age=61, rr_low=1, rr_high=3, power=3.5).with_preset(dcis)
    assert (chosen.age, chosen.rr, chosen.rr_low, chosen.power) == (61, 11, None, 0)
    assert chosen.preset_in_use() == dcis
    assert read(**address.write(chosen) | {"rr": "10"})[0].preset_in_use() is None
