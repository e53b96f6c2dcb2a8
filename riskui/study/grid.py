"""The study page's column of inputs: the design, its grid of counts and the options."""

from html import escape

import riskcore as rc
from riskui.study import editing, questions, sheet, study_link
from riskui.study.designs import DESIGNS, Box, Design
from riskui.widgets import controls
from riskui.widgets.frame import Frame, notice
from riskui.widgets.text import paragraph


def html(frame: Frame, design: Design | None) -> str:
    """`design` is None if the link's is unknown."""
    buttons = (
        controls.button(each.label, "load", key) for key, each in rc.example_studies().items()
    )
    menu = controls.radios(
        frame,
        "design",
        "Design of the study",
        {key: each.name for key, each in DESIGNS.items()},
        "case_control",
        help="A cohort or trial follows exposed and unexposed people to see who falls ill, and "
        "person-time counts their years at risk. A case-control study starts from people with and "
        "without the disease and looks back. Matched pairs give each case its own control. Strata "
        "split a study by something else, such as age.",
    )
    level = controls.radios(
        frame,
        "confidence",
        "Confidence level",
        {each: f"{each}%" for each in study_link.LEVELS},
        study_link.USUAL_LEVEL,
    )
    return frame.part(
        "inputs",
        controls.row(paragraph("Examples:", "small"), *buttons, style="examples")
        + menu
        + (_study(frame, design) if design else "")
        + controls.folded("More options", level, opened="confidence" in frame.inputs),
    )


def _study(frame: Frame, design: Design) -> str:
    example, refused = study_link.intact_example(design, frame.inputs), editing.REFUSED
    guide = f"{design.guide} You can paste a block from a spreadsheet into the first box."
    parts = [
        _boxes(frame, design, [] if example else study_link.left_over(design, frame.inputs)),
        frame.result("question", questions.pending(design, frame.inputs)),
        notice(frame.inputs[refused], kind="refusal") if refused in frame.inputs else "",
        controls.row(paragraph(guide, "small"), controls.button("Clear", "clear"), style="guide"),
    ]
    if example:
        about = f"{example.label}. {example.note} Source: {example.source}."
        parts.append(paragraph(about, "small", strong=example.label))
    if study_link.takes_incidence(design):
        parts.append(
            controls.box(
                frame,
                "incidence",
                "Overall incidence, if known (%)",
                help="The share of the whole population who fall ill in some period; 75 per "
                "100,000 is 0.075%. With it, the table gives both groups' risks and the exact "
                "relative risk, which shows how well the odds ratio stands in for it.",
            )
        )
    return "".join(parts)


def _boxes(frame: Frame, design: Design, left_over: list[str]) -> str:
    def typed(box: Box) -> str:
        more = f'aria-label="{escape(box.label)}" data-paste="{editing.PASTE}{box.name}"'
        more += ' class="left-over"' if box.name in left_over else ""
        more += ' placeholder="Name"' if box.holds == "name" else ""
        keyboard = {"count": "numeric", "time": "decimal", "name": "text"}[box.holds]
        return controls.bare_box(frame, box.name, "", more, keyboard=keyboard)

    if design.stratified:
        texts = sheet.filled(design, frame.inputs)
        used = [at for at, row in enumerate(design.grid) if any(box.name in texts for box in row)]
        # Two empty rows, so that quick typing never reaches the end before the server adds more.
        rows = design.grid[: max(used, default=-1) + 3]
        cells = [
            f'<span aria-hidden="true">{escape(heading)}</span>'
            for heading in ("Stratum", *design.cells.values())
        ]
        cells += [typed(box) for row in rows for box in row]
    else:
        cells = [f"<label>{escape(box.label)}{typed(box)}</label>" for box in design.boxes.values()]
    style = "counts strata" if design.stratified else "counts"
    return f'<div class="{style}" data-key="{design.id}">{"".join(cells)}</div>'
