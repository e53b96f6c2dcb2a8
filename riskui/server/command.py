"""The `risk-dashboard` command."""

import runpy
import sys
from pathlib import Path

import riskcore as rc
from riskui.server import import_command

# A wheel holds the app inside this package; a checkout holds it alongside.
_PACKAGE = Path(__file__).resolve().parent.parent
HOME = _PACKAGE / "dashboard" if (_PACKAGE / "dashboard").is_dir() else _PACKAGE.parent

_HELP = """\
usage: risk-dashboard [server options]
       risk-dashboard import ...
       risk-dashboard review [FILE]

Starts the dashboard, which turns a relative risk into a person's absolute risk.

commands:
  import                    turn a registry's downloads into saved populations;
                            see risk-dashboard import --help
  review                    write the review pack: every model, factor, change
                            and sentence for patients, with its id

options:
  -h, --help                show this help
  --version                 show the version
  --server-help             list every server option

server options, which are passed on to `streamlit run`, such as:
  --server.port=8502        the port (8501 unless given)
  --server.address=0.0.0.0  serve other machines too (only this one unless given)
  --server.headless=true    do not open a browser

environment:
  RISK_DASHBOARD_DATA       a folder of saved populations, offered to all users
  RISK_DASHBOARD_START      the population that "New patient" starts on: its id,
                            or the name of its file in that folder
  RISK_DASHBOARD_MODEL      the model to start on, such as prevent or score2
  RISK_DASHBOARD_UNITS      the units to start in: mg_dl, percent (HbA1c) or both
  RISK_DASHBOARD_OFF        the ids, from the review pack, of what is switched off"""


def main() -> None:
    """Run the dashboard, passing every option that is not our own on to `streamlit run`."""
    arguments = sys.argv[1:]
    if arguments[:1] == ["import"]:
        sys.exit(import_command.run(arguments[1:]))
    elif arguments[:1] == ["review"]:
        # Like the app, it stands on every other part, so it is run and not imported.
        runpy.run_module("riskui.review", run_name="__main__")
    elif {"-h", "--help"} & set(arguments):
        print(_HELP)
    elif "--version" in arguments:
        print(f"risk-dashboard {rc.__version__}")
    elif arguments and not arguments[0].startswith("-"):
        # Streamlit would take a misspelt "import" for the script's argument, and start serving.
        sys.exit(f"risk-dashboard has no command {arguments[0]!r}. See risk-dashboard --help.")
    else:
        from streamlit.web import cli

        passed = ["--help" if each == "--server-help" else each for each in arguments]
        cli.main(["run", str(HOME / "app.py"), *passed], prog_name="streamlit")
