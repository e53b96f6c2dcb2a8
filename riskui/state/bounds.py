"""What the server makes of any text before a page sees it, whatever the browser did.

A text that is too long is cut and ends in "…", so that it is refused and never misread. The page
then holds the short text, and does not send the long one again.
"""

from urllib.parse import urlencode

import orjson

from riskcore.common import undirected
from riskui.state.inputs import Edit, Inputs

# The longest in a link is a list of factors or of bands.
LONGEST = 2_000
LONGEST_PASTE = 10_000
# Outside the link, a page may keep a whole study or patient in one text.
LONGEST_ASIDE = 30_000
# In bytes. All the inputs go in each request, with room for a paste, and deploy/nginx.conf takes a
# link of 64 kB.
MOST_IN_ALL, LONGEST_LINK = LONGEST_ASIDE, 60_000
TOO_MUCH = (
    "The last change was not made, because the page would hold more text than a link can. "
    "Shorten the longest names."
)


def inputs(given: Inputs) -> dict[str, str]:
    return {
        name: _cut(text, LONGEST_ASIDE if name[:1] == "_" else LONGEST)
        for name, text in given.items()
    }


def edit(given: Edit) -> Edit:
    return given._replace(value=_cut(given.value, LONGEST_PASTE))


def outgrown(before: Inputs, after: Inputs) -> bool:
    """Whether an edit has made the inputs too many to send back, or to open again as a link."""
    size = len(orjson.dumps(after))
    # In a link, a byte takes up to three.
    if 3 * size <= LONGEST_LINK or size <= len(orjson.dumps(before)):
        return False
    linked = {name: text for name, text in after.items() if name[:1] != "_"}
    return size > MOST_IN_ALL or len(urlencode(linked)) > LONGEST_LINK


def _cut(text: str, most: int) -> str:
    return undirected(text if len(text) <= most else f"{text[:most]}…")
