"""Counselling: her view first, with the course over time and the workings a tab away."""

from functools import partial
from html import escape

import riskcore as rc
from riskui.counselling import change_words, note, patient_view, sheet, workings
from riskui.sources.common import consulting, edits, panel
from riskui.sources.common import words as case_words
from riskui.sources.common.case import Case
from riskui.state import link, population_folder, switches
from riskui.state.inputs import DROP, Edit, FieldError, Inputs, blaming, changed, choice
from riskui.state.languages import ENGLISH, NAME, Language
from riskui.state.offer import Populations
from riskui.widgets import controls, downloads
from riskui.widgets.frame import Frame, Page, notice
from riskui.wording.voice import Voice

_TAB, _TURNED = "_tab", "_turned"
_TABS = {"": "Your chance", "time": "Over time", "workings": "Workings"}
_WITHHELD = "The chosen change is not counted yet. See “What if?”."


def draw(frame: Frame) -> str:
    case, notices = consulting.consult(frame)
    shown = tab = ""
    try:
        language = _language(frame.inputs)
        if case:
            tab = _tab(frame.inputs, case)
            shown = _shown(frame, case, tab, language)
    except rc.InputError as error:
        bad = isinstance(error, FieldError) and error.field == link.LANGUAGE
        way_out = controls.button("Use English", DROP, link.LANGUAGE) * bad
        case, notices, language = None, frame.refusal(error, way_out), _languages()[ENGLISH]
    if case and case.change_withheld:
        notices += notice(_WITHHELD, kind="hint")
    turned = bool(case) and _TURNED in frame.inputs
    opened = f'<div class="stack" role="tabpanel" aria-label="{_TABS[tab]}" data-key="tab">'
    main = frame.part("bar", _bar(frame, case, tab, language, turned)) + notices
    main += f"{opened}{shown}</div>"
    inputs = _beside_sliders(frame, case) + panel.html(frame, what_if=_what_if(frame, case))
    return controls.columns(inputs, main, f"counselling{' turned' * turned}")


def _languages() -> dict[str, Language]:
    spoken = population_folder.current().languages
    return {ENGLISH: spoken[ENGLISH]} | switches.offered("language", spoken)


def _language(inputs: Inputs) -> Language:
    if (code := inputs.get(link.LANGUAGE, ENGLISH).strip()) != ENGLISH:
        with blaming(link.LANGUAGE):
            switches.check([switches.Use("language", code, f"The language “{code[:20]}”")])
    return _languages()[choice(inputs, link.LANGUAGE, _languages(), ENGLISH)]


def _tab(inputs: Inputs, case: Case) -> str:
    tab = inputs.get(_TAB, "")
    return tab if tab in _TABS and (tab != "time" or case.has_course) else ""


def _shown(frame: Frame, case: Case, tab: str, language: Language) -> str:
    """Only the tab that is open is worked out. The note is always there to be copied."""
    lines = f'<pre class="to-copy" hidden>{escape(note.text(case, frame.today))}</pre>'
    if tab:
        if switches.any_off("sentence"):
            # Every tab offers the handout, so each refuses what her view would.
            _sheets(frame, case, language)
        drawn = (workings.over_time if tab == "time" else workings.html)(frame, case)
    else:
        own, english = _sheets(frame, case, language)
        drawn = patient_view.html(frame, own, english)
    return drawn + frame.result("note", lines)


def _sheets(frame: Frame, case: Case, language: Language) -> tuple[sheet.Sheet, sheet.Sheet | None]:
    """Her page, and the English one if that is another."""
    own, english = sheet.of(case, language, frame.today), _languages()[ENGLISH]
    return own, None if language is english else sheet.of(case, english, frame.today)


def _what_if(frame: Frame, case: Case | None) -> str:
    """With the clinician's own warnings, which go from view with the inputs."""
    warnings = [*case.warnings(), *change_words.warnings(case)] if case else []
    return panel.what_if(frame, case) + frame.result("warnings", "".join(map(notice, warnings)))


def _beside_sliders(frame: Frame, case: Case | None) -> str:
    """On a phone her view is below the inputs, so this line stays in sight as they move."""
    said = escape(case_words.headline(case)) if case else ""
    if case and case.result.treated:
        said += f" With the change: {escape(change_words.own_difference(case))}."
    return frame.result("glimpse", f'<p aria-hidden="true">{said}</p>' * bool(said))


def _bar(frame: Frame, case: Case | None, tab: str, language: Language, turned: bool) -> str:
    tabs = "".join(
        f'<button role="tab" data-edit="{_TAB}" value="{key}" '
        f'aria-selected="{str(key == tab).lower()}"'
        f"{'' if case and (key != 'time' or case.has_course) else ' disabled'}>{title}</button>"
        for key, title in _TABS.items()
    )
    named = {code: Voice(each, "").phrase(NAME) for code, each in _languages().items()}
    menu = controls.menu(frame, link.LANGUAGE, "Her language", named, ENGLISH)
    turn = (
        f'<button data-key="turn" data-edit="{_TURNED}" value="{"" if turned else "yes"}"'
        f"{' disabled' * (not case)}>{'Show the inputs' if turned else 'Show the patient'}</button>"
    )
    actions = ['<button data-key="copy" data-copy=".to-copy">Copy note</button>']
    for paper, label, style in (("A4", "Handout (A4)", "primary"), ("Letter", "US Letter", "")):
        # A handout would leave out a change that is chosen and not counted.
        if case and not case.change_withheld:
            make = partial(_handout, frame, case, language, paper)
            actions.append(frame.download(f"handout_{paper}", label, make, style))
        else:
            actions.append(f'<button data-download="handout_{paper}" disabled>{label}</button>')
    return (
        f'<div role="tablist" aria-label="Views">{tabs}</div>'
        f'<div class="actions">{menu}<div class="buttons">{turn}{"".join(actions)}</div></div>'
    )


def _handout(frame: Frame, case: Case, language: Language, paper: str) -> downloads.File:
    # ReportLab is slow to import, and most sessions never print.
    from riskui.counselling import handout

    sheets = list(filter(None, _sheets(frame, case, language)))
    contents = handout.pdf(case, sheets, frame.today, paper)
    return downloads.File(f"risk-handout-{paper.lower()}.pdf", "application/pdf", contents)


def _edited(inputs: Inputs, edit: Edit, known: Populations) -> Inputs:
    if edit.name == _TURNED:
        return changed(inputs, **{_TURNED: edit.value, _TAB: ""})
    if edit.name == _TAB:
        return changed(inputs, **{_TAB: edit.value})
    if edit == Edit(link.LANGUAGE, ENGLISH):
        edit = Edit(link.LANGUAGE, "")
    return edits.apply(inputs, edit, known)


PAGE = Page("counselling", draw, _edited, quick=True)
