"""A whole registry on the Rates page: its files, what they leave open, and the report."""

from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import riskcore as rc
from riskcore import importing
from riskcore.importing import FILE_OF, Report, Request
from riskcore.reading import ALL_DEATHS, DISEASE_DEATHS, INCIDENCE, Question, quoted
from riskui import wording
from riskui.rates import (
    intake,
    pointing,
    questions,
    registry_cells,
    registry_files,
    registry_report,
)
from riskui.rates.registry_files import Work
from riskui.rates.state import LONGEST_TYPED, kept
from riskui.widgets import text

_LENDER = "death-female"
_EACH = "Each of them"
_START = (
    "Upload an agency's files of every site, unedited, to get a population for each site and sex. "
    "They need new cases and deaths by site, sex and age, with populations or rates. A national "
    "life table gives the deaths from all causes.",
    "A file may have 20 MB, unpacked. For a larger one, such as CDC's national file, use the "
    "command: risk-dashboard import --help",
)


def show(inputs: DeltaGenerator, result: DeltaGenerator) -> None:
    with inputs:
        intake.hide_server_limit()
        cases = st.file_uploader(INCIDENCE, key="rates_registry_cases")
        deaths = st.file_uploader(
            f"{DISEASE_DEATHS}, if in another file", key="rates_registry_deaths"
        )
        borrow = st.session_state.get(kept("registry_borrow")["key"], False)
        everything = st.file_uploader(ALL_DEATHS, key="rates_registry_all", disabled=borrow)
        st.checkbox("Borrow them from the United States", **kept("registry_borrow"))
        with st.container(horizontal=True):
            place = st.text_input("Place", max_chars=80, **kept("registry_place")).strip()
            years = st.text_input(
                "Years", max_chars=LONGEST_TYPED, placeholder="First-last", **kept("registry_years")
            )
    try:
        work = registry_files.work([cases, deaths, None if borrow else everything])
    except rc.InputError as error:
        with result:
            text.refuse(error)
        return
    needs = {
        "the file of incidence": cases,
        "deaths from all causes": borrow or everything,
        "the place": place,
    }
    missing = [name for name, given in needs.items() if not given]
    top = result.container(gap="xsmall")
    if missing:
        title = f"Still needed: {wording.listed(missing)}." if cases else "Import a whole registry"
        top.html(text.paragraph(title, "answer") + "".join(map(text.paragraph, _START)))
        return
    report, was_troubled = None, work.troubled
    try:
        request = Request(_years(years), place, _by(work), diseases=_diseases(work))
        with result.expander(pointing.TITLE, work.troubled):
            request = registry_cells.show(work, request)
        report = _answered(work, request, top)
    except rc.InputError as error:
        with top:
            questions.refuse(error)
        work.troubled = True
    if report:
        work.troubled |= not report.populations
        with top:
            registry_report.headline(report, place)
        with result.container(gap="xsmall"):
            registry_report.show(report)
    with inputs:
        _refinements(work)
    if work.troubled != was_troubled:
        st.rerun()


def _years(typed: str) -> tuple[int, int] | None:
    if typed.strip() and not importing.span_of(typed):
        raise rc.InputError(f"The years must be like 2016 or 2015-2017; got {quoted(typed)}.")
    return importing.span_of(typed)


def _answered(work: Work, request: Request, asking: DeltaGenerator) -> Report | None:
    """None while a question waits for its answer."""
    with asking:
        while isinstance(outcome := work.outcome(request, _LENDER), Question):
            if not (answered := _ask(outcome, request, work)):
                return None
            request = answered
    if isinstance(outcome, rc.InputError):
        raise rc.InputError(str(outcome))
    return outcome


def _ask(asked: Question, request: Request, work: Work) -> Request | None:
    label, about = text.literal(asked.text), (work.ids, asked.column, asked.role)
    work.troubled |= asked.keyword in ("columns", "site") or asked.column == "Sheet"
    if asked.keyword in ("years", "columns") or _is_answered(asked, request):
        questions.refuse(asked)
        return None
    if asked.keyword == "site":
        site = st.text_input(label, max_chars=80, **kept("registry_site", work.ids)).strip()
        return replace(request, site=site) if site else None
    if asked.keyword == "same_columns":
        same = {**request.same_columns, asked.column: asked.choices[0]}
        st.html(text.paragraph(asked.text))
        agreed = st.checkbox("Yes, they are the same", **kept("registry_same", about))
        return replace(request, same_columns=same) if agreed else None
    if asked.keyword == "all_deaths_years":
        typed = st.text_input(
            f"{label} Change the years, or give others for this file alone:",
            max_chars=LONGEST_TYPED,
            **kept("registry_other_years", about, request.years),
        )
        return replace(request, all_deaths_years=span) if (span := _years(typed)) else None
    if asked.keyword == "select":
        choices = [*asked.choices, *([] if asked.column == "Sheet" else [_EACH])]
        value = st.selectbox(label, choices, None, **kept("registry_select", about))
        if value == _EACH:
            return replace(request, by=(*request.by, asked.column))
        return replace(request, select={**request.select, asked.column: value}) if value else None
    # The unit serves every file that states none, and so is asked for once.
    shared = asked.keyword in ("per", "carry_on")
    if (answer := questions.ask(asked, INCIDENCE, work.ids if shared else about)) is None:
        return None
    if shared:
        return replace(request, **{asked.keyword: answer})
    key = _file(asked, request)
    own = request.descriptions[key].given(**questions.described(asked, answer))
    return replace(request, descriptions={**request.descriptions, key: own})


def _file(asked: Question, request: Request) -> str:
    """The deaths may be in the file of cases."""
    return key if (key := FILE_OF[asked.role]) in request.descriptions else FILE_OF[INCIDENCE]


def _is_answered(asked: Question, request: Request) -> bool:
    """Then the answer did not do, and its control is already on the page."""
    if asked.keyword == "select":
        return asked.column in (*request.select, *request.by)
    if asked.keyword == "same_columns":
        return asked.column in request.same_columns
    if asked.keyword in ("decimal", "figures", "ages", "age_codes"):
        (field,) = questions.described(asked, None)
        return getattr(request.descriptions[_file(asked, request)], field) is not None
    return getattr(request, asked.keyword, None) not in (None, "")


def _by(work: Work) -> list[str]:
    return list(st.session_state.get(kept("registry_by", work.ids)["key"], []))


def _diseases(work: Work) -> dict[str, str]:
    said: dict[str, str] = {}
    for disease in importing.built_in_diseases():
        for site in st.session_state.get(kept("registry_is", work.ids, disease)["key"], []):
            if said.setdefault(site, disease) != disease:
                raise rc.InputError(f"{quoted(site)} cannot be both {said[site]} and {disease}.")
    return said


def _refinements(work: Work) -> None:
    """Drawn last, since a report says what they can offer. Their values were read before it."""
    if work.groups:
        st.multiselect(
            "Also a population for each",
            work.groups,
            placeholder="Only the totals",
            select_all=False,
            **kept("registry_by", work.ids),
        )
    if work.sites:
        with st.expander("Say which sites are built-in diseases"):
            for disease in importing.built_in_diseases():
                st.multiselect(
                    wording.capital(disease),
                    list(work.sites),
                    format_func=work.sites.__getitem__,
                    placeholder="No site",
                    select_all=False,
                    **kept("registry_is", work.ids, disease),
                )
