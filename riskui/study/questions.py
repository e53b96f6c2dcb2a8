"""What the page must ask before the counts on it can be trusted."""

from riskui.state.inputs import DROP, Inputs
from riskui.study import pasting, study_link
from riskui.study.designs import Design
from riskui.study.editing import PASTED, PASTED_AT, UNSETTLED
from riskui.study.pasting import Reading
from riskui.widgets import controls
from riskui.widgets.frame import notice


def pending(design: Design, inputs: Inputs) -> str:
    """The HTML of the question that waits for an answer, if any does."""
    return _about_the_paste(design, inputs) or _about_the_example(design, inputs)


def _about_the_paste(design: Design, inputs: Inputs) -> str:
    """Empty unless a paste can be read in more than one way."""
    if inputs.get(PASTED_AT) not in design.boxes:
        return ""
    found = pasting.readings(design, inputs[PASTED_AT], inputs.get(PASTED, ""))
    first = inputs[PASTED].strip().splitlines()[0]
    return notice(
        f"How should the pasted row “{first[:60]}” be read?",
        *(controls.button(_label(each), "reading", str(at)) for at, each in enumerate(found)),
        controls.button("Cancel", DROP, "\n".join(UNSETTLED)),
    )


def _about_the_example(design: Design, inputs: Inputs) -> str:
    """Empty unless the user's counts stand among an example's."""
    example = study_link.source(inputs)
    mixed = study_link.left_over(design, inputs) and not study_link.intact_example(design, inputs)
    if not (example and mixed):
        return ""
    return notice(
        f"The yellow boxes still hold the example “{example.label}”. Type over them, or choose:",
        controls.button("Empty them", "empty_left_over"),
        controls.button("Keep them", DROP, "example"),
    )


def _label(reading: Reading) -> str:
    cells = next(row for row in reading.block if any(row))
    if len(cells) == 1:
        return f"As one cell: {cells[0]}"
    return f"As {len(cells)} cells: {' | '.join(cells)}"
