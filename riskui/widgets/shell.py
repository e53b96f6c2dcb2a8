"""What every page starts with: its title, the menu, and word of a lost connection."""

from collections.abc import Mapping, Sequence
from uuid import uuid4

import streamlit as st

from riskui.server import forgetting
from riskui.server.command import HOME
from riskui.widgets import components, presenting, session, text
from riskui.widgets.frame import Page

# Each page's address. Its script is pages/<address>.py, and the first one's pages/curves.py.
PAGES = {
    "Risk curves": "",
    "Counselling": "counselling",
    "Registry": "registry",
    "Study": "study",
    "Classroom": "classroom",
    "Rates": "data",
}
_FOR_PATIENTS = ("Risk curves", "Counselling")


def pages() -> list[st.Page]:
    """For `st.navigation`.

    Until that is first called, Streamlit goes by the folder `pages`, and knows the first page as
    "app". So a deep link may run a page's script alone, and each calls `begin` for itself.
    """
    return [
        st.Page(
            HOME / "pages" / f"{path or 'curves'}.py",
            title=title,
            url_path=path or "app",
            default=not path,
        )
        for title, path in PAGES.items()
    ]


def begin(
    title: str, page: Page | None = None, *, own: Sequence[str] = (), fleeting: Sequence[str] = ()
) -> None:
    """Set up one of `PAGES`, and show `page` if it is a live one.

    Otherwise `own` and `fleeting` are as a `Page` has them.
    """
    forgetting.watch_this_session()
    st.set_page_config(f"{title} · Risk dashboard", components.asset("icon.svg"), layout="wide")
    components.style("page.css", "controls.css", "questions.css", "present.css")
    shelf = session.shelf()
    handed = components.mount(
        "shell",
        "shell",
        pages=PAGES,
        current=title,
        own=page.own if page else own,
        fleeting=page.fleeting if page else fleeting,
        newPatient=title in _FOR_PATIENTS,
        live=page is not None,
        token=shelf.token,
        uploads=shelf.files,
        dropped=sorted(shelf.dropped),
        # The script is called only when its data changes, and must hear of every run.
        run=uuid4().hex,
    )
    match handed:
        case {"id": str(dataset), "file": str(file)} if dataset and shelf.take_back(dataset, file):
            st.rerun()
    if page:
        components.mount("live", page.name, page=page.name, forPatient=title in _FOR_PATIENTS)
    elif problem := presenting.problem(presenting.linked()):
        text.warn(problem)


def embed(page: Page, key: str, given: Mapping[str, str], linked: Mapping[str, str]) -> None:
    """A live part among Streamlit's own widgets. The `given` inputs are not its to change.

    `linked` has the link's name for each of its other inputs, which start from the link. The
    browser then keeps them, and writes them there, for as long as `key` is the same.
    """
    given = {**given, presenting.NAME: "1" if presenting.is_on() else ""}
    components.mount("live", key, page=page.name, given=given, linked=linked, memory=key)
