"""`present=1` in any page's link: large type and thick lines, for a projector.

It says nothing about the patient, so no page sees it among its inputs and no edit loses it.
`assets/address.js` takes it from page to page, and switches `assets/present.css` on.
"""

import streamlit as st

NAME = "present"


def is_on() -> bool:
    """On a page made of Streamlit's own widgets."""
    return linked() == "1"


def linked() -> str:
    return " and ".join(dict.fromkeys(st.query_params.get_all(NAME)))


def problem(text: str) -> str:
    """What is wrong with the link's value, if anything is."""
    if text in ("", "0", "1"):
        return ""
    return f"The link's {NAME}={text[:60]} could not be used. It must be 1 or 0."
