"""Taking in files and pasted tables. A saved population opens; a table joins the draft."""

import streamlit as st
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFile

import riskcore as rc
from riskcore import reading
from riskcore.common import undirected
from riskui.rates import choices, saving, state
from riskui.server import uploads
from riskui.widgets import downloads, text
from riskui.wording import tables

# "0 to 4", since a spreadsheet would turn 5-9 into a date.
_AGES = [*(f"{age} to {age + 4}" for age in range(0, 85, 5)), "85 and over"]
TEMPLATE = tables.Table(
    ["Age", "New cases", reading.DISEASE_DEATHS, reading.ALL_DEATHS, "Person-years"],
    [[age, None, None, None, None] for age in _AGES],
)


def uploader(label: str) -> None:
    """The widget forgets its files on another page, so they move to the draft at once."""
    draft = state.draft()
    key = f"rates_files_{draft.round}"
    hide_server_limit()
    st.file_uploader(
        label,
        accept_multiple_files=True,
        key=key,
        on_change=_take_files,
        args=(key,),
    )
    for problem in draft.problems:
        text.refuse(problem)
    draft.problems.clear()


def hide_server_limit() -> None:
    """It is above the reader's, and is not the one for an uploader to announce."""
    st.html("<style>[data-testid=stFileUploaderDropzoneInstructions] {display: none}</style>")


def other_ways() -> None:
    with st.container(horizontal=True, gap="xsmall"):
        with st.popover("Paste a table"), st.form("rates_paste", border=False):
            st.text_area("Table, with its header", height=200, key="rates_pasted", width=420)
            st.form_submit_button("Add the table", on_click=_take_pasted)
        downloads.button(
            "Template", "rates_template", lambda: downloads.csv(TEMPLATE, "rates-template")
        )
        if names := list(state.draft().files):
            labels = {text.literal(name): name for name in names}
            st.menu_button(
                "Remove",
                list(labels),
                key="rates_remove",
                on_click=lambda: _remove(labels[st.session_state["rates_remove"]]),
            )


def _take_files(key: str) -> None:
    for file in st.session_state[key]:
        _take(file.name, file.getvalue())
        _release(file)
    state.draft().round += 1


def _take_pasted() -> None:
    if _take("Pasted table", st.session_state["rates_pasted"].encode(errors="replace")):
        st.session_state["rates_pasted"] = ""


def _take(name: str, data: bytes) -> bool:
    try:
        if reading.looks_saved(uploads.contents(data)) or name.lower().endswith(".json"):
            saving.use(reading.from_bytes(data))
        else:
            choices.suggest(state.draft().add(" ".join(undirected(name).split())[-100:], data))
            state.show_next(state.BUILD)
    except rc.InputError as error:
        state.draft().problems.append(f"{reading.quoted(name)} was not added. {error}")
        return False
    return True


def _remove(name: str) -> None:
    state.draft().files.pop(name, None)
    choices.forget(name)


def _release(file: UploadedFile) -> None:
    """Streamlit would keep a replaced uploader's files in memory until the session ends."""
    context = get_script_run_ctx()
    if context and isinstance(context.uploaded_file_mgr, MemoryUploadedFileManager):
        context.uploaded_file_mgr.remove_file(context.session_id, file.file_id)
