"""`risk-dashboard review`: its options, and what it says at the end."""

import argparse
import sys
from collections.abc import Sequence
from datetime import date
from pathlib import Path

from riskui.review import pack
from riskui.sources.common import switchable
from riskui.state import population_folder, settings

_ABOUT = f"""\
Writes one HTML file, to read and print, of every model, risk factor, change and sentence for
patients, each with the id that switches it off. Run it with the server's own
{population_folder.VARIABLE} and {settings.OFF}. The exit status is 1 if either has a fault."""


def run(arguments: Sequence[str]) -> int:
    """The exit status."""
    parser = argparse.ArgumentParser(prog="risk-dashboard review", description=_ABOUT)
    parser.add_argument(
        "file", nargs="?", default="review-pack.html", help="a new file (default: %(default)s)"
    )
    file = Path(parser.parse_args(arguments).file)
    if file.suffix.lower() not in (".html", ".htm"):
        parser.error("the pack is a web page, so its name must end in .html")
    contents = pack.html(date.today())
    try:
        # An earlier pack may be the record of what was approved.
        with file.open("x", encoding="utf-8") as opened:
            opened.write(contents)
    except OSError as error:
        print(f"{file} was not written: {error.strerror}.", file=sys.stderr)
        return 1
    print(f"Wrote {file}. Open it in a browser to read or print it.")
    # The folder's own problems were logged as it was read.
    for fault in switchable.faults():
        print(fault, file=sys.stderr)
    return 1 if pack.problems() else 0


if __name__ == "__main__":
    sys.exit(run(sys.argv[2:]))
