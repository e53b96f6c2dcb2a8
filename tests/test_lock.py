"""requirements.lock holds one version of all that is needed. `scripts/lock` refreshes it."""

import re

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.places import ROOT


def listed(pattern):
    lines = [line for file in ROOT.glob(pattern) for line in file.read_text().splitlines()]
    return [Requirement(line) for line in lines if line[:1].isalnum()]


@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13"])
def test_the_lock_satisfies_the_ranges(python):
    here = {"python_version": python, "python_full_version": f"{python}.0"}
    locked = {
        canonicalize_name(pin.name): str(pin.specifier).removeprefix("==")
        for pin in listed("requirements.lock")
        if not pin.marker or pin.marker.evaluate(here)
    }
    wanted = {canonicalize_name(each.name): each.specifier for each in listed("requirements*.txt")}
    assert "streamlit" in wanted
    unmet = [name for name in wanted if name not in locked or locked[name] not in wanted[name]]
    assert not unmet, "Run scripts/lock."


def test_the_lock_holds_exact_versions_and_no_address():
    lines = (ROOT / "requirements.lock").read_text().splitlines()
    assert not [line for line in lines if not re.fullmatch(r"#(?!.*//).*|[\w.-]+==\d[^/]*", line)]
