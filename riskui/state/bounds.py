"""What the server makes of any text before a page sees it, whatever the browser did.

A text that is too long is cut and ends in "…", so that it is refused and never misread. The page
then holds the short text, and does not send the long one again.
"""

from riskcore.common import undirected
from riskui.state.inputs import Edit, Inputs

# The longest in a link is a list of factors or of bands.
LONGEST = 2_000
LONGEST_PASTE = 10_000
# Outside the link, a page may keep a whole study or patient in one text.
LONGEST_ASIDE = 30_000


def inputs(given: Inputs) -> dict[str, str]:
    return {
        name: _cut(text, LONGEST_ASIDE if name[:1] == "_" else LONGEST)
        for name, text in given.items()
    }


def edit(given: Edit) -> Edit:
    return given._replace(value=_cut(given.value, LONGEST_PASTE))


def _cut(text: str, most: int) -> str:
    return undirected(text if len(text) <= most else f"{text[:most]}…")
