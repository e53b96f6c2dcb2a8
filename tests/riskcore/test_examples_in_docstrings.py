import doctest
import inspect

import pytest

import riskcore as rc

PUBLIC = {name: getattr(rc, name) for name in rc.__all__}
PUBLIC |= {
    f"{module.__name__}.{name}": member
    for module in (rc.frequencies, rc.ingredients)
    for name, member in vars(module).items()
    if getattr(member, "__module__", "") == module.__name__
}
PUBLIC |= {name: getattr(part, name) for part in (rc.importing, rc.models) for name in part.__all__}
EXAMPLES = {
    name: examples
    for name, member in PUBLIC.items()
    if callable(member) and getattr(member, "__module__", "").startswith("riskcore")
    if (examples := [each for each in doctest.DocTestFinder().find(member, name) if each.examples])
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_example_gives_what_it_shows(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for example in EXAMPLES[name]:
        example.globs = {"rc": rc}
        assert not doctest.DocTestRunner().run(example).failed


def test_every_public_function_has_an_example():
    functions = {name for name, each in PUBLIC.items() if inspect.isfunction(inspect.unwrap(each))}
    assert "absolute_risk" in functions
    assert not functions - EXAMPLES.keys()
