"""The widgets that take a study's design and counts. Each design keeps counts of its own."""

from collections import Counter

import streamlit as st

import riskcore as rc
from riskcore.studies import ExampleStudy, example_studies
from riskui.study import designs, sheet
from riskui.study.designs import DESIGNS, Design
from riskui.study.sheet import Sheet
from riskui.widgets import text
from riskui.widgets.components import component

_DESIGN = "study_design"
_PASTE = "study_paste"
_PASTE_FAULT = "_study_paste_fault"
_CLEARINGS = "_study_clearings"
_FIRST_EXAMPLE = "lung"


def design_menu() -> Design:
    if _DESIGN not in st.session_state:
        _load(example_studies()[_FIRST_EXAMPLE])
    chosen = st.radio(
        "Design of the study",
        list(DESIGNS),
        format_func=lambda design: DESIGNS[design].name,
        horizontal=True,
        help="A cohort follows exposed and unexposed people to see who falls ill. A case-control "
        "study starts from people with and without the disease and looks back. Matched pairs give "
        "each case its own control. Strata split a study by something else, such as age.",
        key=_DESIGN,
        persist_state="session",
    )
    return DESIGNS[chosen]


def example_buttons() -> None:
    with st.container(
        key="study_examples", horizontal=True, vertical_alignment="center", gap="xxsmall"
    ):
        st.html(text.paragraph("Examples:", "small"), width="content")
        for example in example_studies().values():
            st.button(
                example.label, key=f"study_load_{example.id}", on_click=_load, args=(example,)
            )


def boxes(design: Design) -> Sheet:
    """Draw the grid, and return what it holds."""
    current = _held(design)
    used = max((row + 1 for row, texts in enumerate(current) if any(texts)), default=0)
    with st.container(key="study_grid", gap="xxsmall"):
        component("paste")(key=_PASTE, on_block_change=lambda: _paste(design))
        if design.stratified:
            headings = "".join(
                f"<span>{cell.replace(' ', ' <br>', 1)}</span>"
                for cell in ("Stratum", *design.cells)
            )
            st.html(f'<div class="study-headings" aria-hidden="true">{headings}</div>')
        # Strata always end in an empty row, to type the next one in.
        for row, texts in enumerate(current[: max(used + 1, 2)]):
            with st.container(horizontal=True, wrap=False, gap="xxsmall"):
                for column in range(len(texts)):
                    st.text_input(
                        sheet.label(design, row, column),
                        placeholder="Name" if design.stratified and not column else None,
                        label_visibility="collapsed" if design.stratified else "visible",
                        autocomplete="off",
                        key=_key(design, row, column),
                        persist_state="session",
                    )
    if fault := st.session_state.pop(_PASTE_FAULT, ""):
        text.refuse(fault)
    with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
        guide = f"{design.guide} You can paste a block from a spreadsheet into the first box."
        st.html(text.paragraph(guide, "small"))
        st.button("Clear", key="study_clear", on_click=_clear, args=(design,))
    return current


def example_in(design: Design, current: Sheet) -> ExampleStudy | None:
    """The example whose counts these still are."""
    for example in example_studies().values():
        if designs.of(example) == design and sheet.of(example) == current:
            return example
    return None


def prefix(design: Design, example: ExampleStudy | None) -> str:
    """For the keys of a study's other widgets, so that its disease never passes to the next."""
    return f"study_{design.id}_{example.id if example else _clearings()[design.id]}"


def _clearings() -> Counter[str]:
    counter: Counter[str] = st.session_state.setdefault(_CLEARINGS, Counter())
    return counter


def _clear(design: Design) -> None:
    _clearings()[design.id] += 1
    _hold(design, sheet.blank(design))


def _load(example: ExampleStudy) -> None:
    design = designs.of(example)
    st.session_state[_DESIGN] = design.id
    _hold(design, sheet.of(example))


def _paste(design: Design) -> None:
    block = st.session_state[_PASTE].get("block")
    current = _held(design)
    places = {
        _key(design, row, column): (row, column)
        for row, texts in enumerate(current)
        for column in range(len(texts))
    }
    if isinstance(block, dict) and (place := places.get(str(block.get("box")))):
        try:
            _hold(design, sheet.pasted(design, current, str(block.get("text")), *place))
        except rc.InputError as error:
            st.session_state[_PASTE_FAULT] = str(error)


def _held(design: Design) -> Sheet:
    return [
        [st.session_state.get(_key(design, row, column), "") for column in range(len(texts))]
        for row, texts in enumerate(sheet.blank(design))
    ]


def _hold(design: Design, wanted: Sheet) -> None:
    for row, texts in enumerate(wanted):
        for column, value in enumerate(texts):
            if value or _key(design, row, column) in st.session_state:
                st.session_state[_key(design, row, column)] = value


def _key(design: Design, row: int, column: int) -> str:
    return f"study_box_{design.id}_{row}_{column}"
