"""The `risk-dashboard` command."""

import sys
from pathlib import Path

# A wheel holds the app inside this package; a checkout holds it alongside.
_PACKAGE = Path(__file__).resolve().parent.parent
HOME = _PACKAGE / "dashboard" if (_PACKAGE / "dashboard").is_dir() else _PACKAGE.parent


def main() -> None:
    """Run the dashboard, passing every option on to `streamlit run`."""
    from streamlit.web import cli

    cli.main(["run", str(HOME / "app.py"), *sys.argv[1:]], prog_name="streamlit")
