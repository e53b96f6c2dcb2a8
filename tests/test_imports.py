"""Imports run one way: pages → riskui → riskcore, and down the list of each one's parts."""

import ast
import importlib
import re
import subprocess
import sys
from importlib.metadata import packages_distributions
from itertools import chain

import pytest

from tests.places import ROOT

OUTER = {"app", "pages", "tests", "benchmarks"}
FORBIDDEN = {
    "riskcore/**/*.py": OUTER | {"riskui", "streamlit", "plotly", "reportlab"},
    "riskui/**/*.py": OUTER | {"scipy"},
    "pages/*.py": OUTER | {"numpy", "scipy", "math"},
    "app.py": OUTER | {"numpy", "scipy", "math"},
}
PAGES = ["curves", "counselling", "registry", "study", "classroom", "rates", "review"]
SHARED = ["sources", "widgets", "figures", "wording", "state", "server"]

# A part may import those in the rows below its own.
CORE = [
    ["importing", "teaching", "studies", "models"],
    ["consultation"],
    ["reading", "registry", "library"],
    ["dupont"],
    ["populations"],
    ["common"],
]


def imported(path):
    """Each imported name in full, and the name that the file knows it by."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from ((alias.name, alias.asname or alias.name) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import, which this test cannot follow"
            for alias in node.names:
                yield f"{node.module}.{alias.name}", alias.asname or alias.name


def packages(path):
    return {name.split(".")[0] for name, _ in imported(path)}


@pytest.mark.parametrize(("pattern", "forbidden"), FORBIDDEN.items())
def test_imports_run_one_way(pattern, forbidden):
    wrong = {path: forbidden & packages(path) for path in ROOT.glob(pattern)}
    assert wrong
    assert not {path: names for path, names in wrong.items() if names}


def test_the_interface_has_no_loose_modules():
    found = {path.relative_to(ROOT).parts[1] for path in ROOT.glob("riskui/**/*.py")}
    assert found == {*PAGES, *SHARED, "__init__.py"}


@pytest.mark.parametrize("part", PAGES + SHARED)
def test_a_part_imports_only_itself_and_the_shared_parts_below_it(part):
    allowed = {part, *(SHARED[SHARED.index(part) :] if part in SHARED else SHARED)}
    assert not [
        (path.name, name)
        for path in ROOT.glob(f"riskui/{part}/**/*.py")
        for name, _ in imported(path)
        if name.startswith("riskui.") and name.split(".")[1] not in allowed
    ]


def test_the_core_has_no_loose_modules():
    found = {path.relative_to(ROOT).parts[1] for path in ROOT.glob("riskcore/**/*.py")}
    assert found == {*chain(*CORE), "__init__.py", "aliases.py"}


@pytest.mark.parametrize(("row", "part"), [(at, e) for at, row in enumerate(CORE) for e in row])
def test_a_part_of_the_core_imports_only_itself_and_the_rows_below(row, part):
    allowed = {part, *chain(*CORE[row + 1 :])}
    used = {name for path in ROOT.glob(f"riskcore/{part}/**/*.py") for name, _ in imported(path)}
    ours = {name for name in used if name.split(".")[0] == "riskcore"}
    assert ours
    assert {name.partition(".")[2].partition(".")[0] for name in ours} <= allowed


def exported(name):
    """Whether each step from riskcore is to a subpackage, until one is to a name in `__all__`."""
    package = importlib.import_module("riskcore")
    for step in name.split(".")[1:]:
        if (ROOT.joinpath(*package.__name__.split("."), step, "__init__.py")).exists():
            package = importlib.import_module(f"{package.__name__}.{step}")
        else:
            return step in getattr(package, "__all__", ())
    return True


def test_the_interface_uses_only_what_the_core_exports():
    used = set()
    for path in [*ROOT.glob("riskui/**/*.py"), *ROOT.glob("pages/*.py")]:
        core = {known: name for name, known in imported(path) if name.startswith("riskcore")}
        used |= set(core.values())
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Attribute) and getattr(node.value, "id", None) in core:
                used.add(f"{core[node.value.id]}.{node.attr}")
    assert "riskcore.Patient" in used
    assert not exported("riskcore.common.quadrature")
    assert not [name for name in used if not exported(name)]


@pytest.mark.parametrize(
    ("folders", "lists"),
    [
        (["riskcore", "riskui", "pages"], "requirements.txt"),
        (["tests", "benchmarks"], "require*.txt"),
    ],
)
def test_all_that_is_imported_is_declared(folders, lists):
    def plain(name):
        return re.match(r"[\w-]*", name)[0].lower().replace("_", "-")

    declared = {plain(line) for file in ROOT.glob(lists) for line in file.read_text().splitlines()}
    used = {
        name for top in folders for path in ROOT.glob(f"{top}/**/*.py") for name in packages(path)
    }
    # pyicare runs in an environment of its own.
    outside = used - sys.stdlib_module_names - OUTER - {"riskcore", "riskui", "icare"}
    known = packages_distributions()
    assert not [name for name in outside if declared.isdisjoint(map(plain, known[name]))]


def test_importing_the_core_loads_nothing_heavy():
    code = "import sys, riskcore; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert "numpy" in loaded
    assert not {"streamlit", "plotly", "pandas", "scipy", "openpyxl"} & set(loaded)
