"""The dashboard, saying on its log what it must not do, and on SIGUSR1 what it has in memory.

Its look-ups of the machine's addresses are mocked, so none leaves the process.
"""

import gc
import signal
import sys
import tempfile

import streamlit
from streamlit import net_util
from streamlit.web import cli

AGE = 61.37
# The Rates page fails on a link to this population, with a message that quotes it.
FAILING = "a-rare-disease"


def telling(word, then=lambda *_, **__: None):
    return lambda *arguments, **options: print(word, flush=True) or then(*arguments, **options)


def census(*_):
    """Any upload, and whatever is or mentions a patient of that age."""
    gc.unfreeze()
    found = set()
    for each in gc.get_objects():
        kind = type(each).__name__
        if kind in ("Shelf", "UploadedFileRec") or (kind == "Patient" and each.age == AGE):
            found.add(kind)
        if kind == "Population" and each.disease == "made-up disease":
            found.add(kind)
        for part in gc.get_referents(each):
            texts = part.values() if type(part) is dict else [part]
            if any(type(text) is str and str(AGE) in text[:500] for text in texts):
                found.add(f"text in {kind}")
    print("CENSUS", sorted(found), flush=True)


def failing(widget):
    def fail_or_draw(*arguments, **options):
        if streamlit.query_params.get("dataset") == FAILING:
            raise ZeroDivisionError(streamlit.query_params["dataset"])
        return widget(*arguments, **options)

    return fail_or_draw


if __name__ == "__main__":
    streamlit.selectbox = failing(streamlit.selectbox)
    net_util.get_external_ip = net_util.get_internal_ip = telling("LOOK-UP")
    tempfile.TemporaryFile = telling("TEMPORARY FILE", tempfile.TemporaryFile)
    signal.signal(signal.SIGUSR1, census)
    cli.main(sys.argv[1:], prog_name="streamlit")
