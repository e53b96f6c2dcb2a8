import os
import sys

import pytest
from streamlit.web import cli

import riskcore as rc
from riskui.server import command
from tests import made_up_registry as made


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    """Returns the exit status, and all that was printed."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("RISK_DASHBOARD_DATA", raising=False)
    (tmp_path / "made-up.txt").write_bytes(made.cdc())

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["risk-dashboard", *arguments])
        try:
            status = command.main()
        except SystemExit as stop:
            status = stop.code
        return status or 0, "".join(capsys.readouterr())

    return run


IMPORT = ("import", "made-up.txt", "--borrow-deaths", "--place", "Land", "--years", "2015-2017")


def test_help_and_version_are_our_own(run):
    assert run("--version") == (0, f"risk-dashboard {rc.__version__}\n")
    assert "RISK_DASHBOARD_START" in run("--help")[1]
    assert "2,000,000 rows" in run("import", "--help")[1]
    assert "--server.baseUrlPath" in run("--server-help")[1]
    assert "no command 'improt'" in run("improt")[0]


def test_server_options_are_passed_on(run, monkeypatch):
    passed = []
    monkeypatch.setattr(cli, "main", lambda arguments, **_: passed.extend(arguments))
    run("--server.port", "8502", "--server.headless=true")
    assert passed[2:] == ["--server.port", "8502", "--server.headless=true"]


def test_a_dry_run_reports_and_writes_nothing(run, tmp_path):
    status, said = run(*IMPORT, "--folder", "out", "--dry-run")
    assert status == 0
    assert "Building: 6 of 6" in said
    assert "6 files would be written" in said
    assert not (tmp_path / "out").exists()
    first = rc.read_populations("made-up.txt", None, "death-male", years=(2015, 2017))[0]
    assert f"Site A women {100 * rc.developing(first, 0):.2f}%" in " ".join(said.split())


def test_files_go_to_the_folder_and_none_is_overwritten(run, tmp_path, monkeypatch):
    assert run(*IMPORT)[0] == 2
    monkeypatch.setenv("RISK_DASHBOARD_DATA", str(folder := tmp_path / "out"))
    assert run(*IMPORT)[0] == 0
    before = {file.name: file.read_bytes() for file in folder.iterdir()}
    assert rc.open_population(folder / "land-site-a-male-2015-2017.json").title == "Site A"
    assert "0 files were written, and 6 were already there" in run(*IMPORT)[1]
    status, said = run(*IMPORT, "--disease", "Site A=lung cancer")
    assert status == 1
    assert "NOT written" in said
    assert {file.name: file.read_bytes() for file in folder.iterdir()} == before


@pytest.mark.parametrize("fault", [OSError(28, "No space left on device"), KeyboardInterrupt()])
def test_no_file_is_left_half_written(run, tmp_path, monkeypatch, fault):
    calls = []

    def failing_third(_file):
        calls.append(_file)
        if len(calls) == 3:
            raise fault

    monkeypatch.setattr(os, "fsync", failing_third)
    assert run(*IMPORT, "--folder", "out")[0] == 1
    assert len([rc.open_population(file) for file in (tmp_path / "out").iterdir()]) == 2


def test_a_sites_name_stays_text(run, tmp_path):
    sites = ["../../\x1b[2Jup", "肺", "胃"]
    (tmp_path / "made-up.txt").write_bytes(made.cdc(made.cdc_rows(sites)))
    status, said = run(*IMPORT, "--folder", "out")
    assert status == 0
    assert "\x1b" not in said
    assert len(list(tmp_path.glob("out/*.json"))) == 9


def test_a_question_names_the_option_that_answers_it(run):
    status, said = run(*IMPORT[:-2], "--dry-run")
    assert status == 1
    assert "--years FIRST-LAST" in said
    assert "could not be read" in run("import", "absent.csv", *IMPORT[2:], "--dry-run")[1]
