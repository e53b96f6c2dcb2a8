"""What each edit does to the study's inputs. None of them touches the scenario."""

from contextlib import suppress
from urllib.parse import parse_qsl

import riskcore as rc
from riskui.state.inputs import Edit, Inputs, as_text, changed, tidied, without
from riskui.state.offer import Populations
from riskui.study import pasting, sheet, study_link
from riskui.study.designs import DESIGNS, Box, Design
from riskui.study.study_link import ABOUT, ONE_STUDY

# A block pasted into a box is an edit named with this, and then the box's name.
PASTE = "paste_"
# A paste that waits for an answer and its box, and why the last paste was refused.
PASTED, PASTED_AT, REFUSED = UNSETTLED = ("_pasted", "_pasted_at", "_refused")
# Only these, in a study that is put away: a Cyrillic letter would take six bytes as in a link.
_ESCAPES = str.maketrans({sign: f"%{ord(sign):X}" for sign in "%&+"})


def apply(inputs: Inputs, edit: Edit, known: Populations) -> Inputs:
    name, value = edit.name, edit.value
    inputs = study_link.spelt_out(inputs)
    if name == "design" and value in DESIGNS:
        return _with_design(inputs, value)
    if name == "load" and (example := rc.example_studies().get(value)):
        loaded = study_link.of(example)
        return _emptied(_with_design(inputs, loaded["design"])) | loaded
    if name == "confidence":
        return changed(inputs, confidence="" if value == study_link.USUAL_LEVEL else value)
    if name in ABOUT:
        text = value if name == "study_dataset" else tidied(edit, "%")
        # An emptied prevalence stays empty, or its starting value would jump back into the box.
        keep = name == "study_prevalence"
        return {**inputs, name: text} if keep else changed(inputs, **{name: text})
    try:
        design = study_link.design(inputs)
    except rc.InputError:
        return inputs
    return _on_the_grid(design, {**inputs, "design": design.id}, edit)


def _on_the_grid(design: Design, inputs: Inputs, edit: Edit) -> Inputs:
    name, value = edit.name, edit.value
    if box := design.boxes.get(name):
        # Leaving a box sends its text once more, which must not dismiss a question.
        same = value == inputs.get(name, "")
        text = _as_read(box, value) if edit.done else value
        return _with_texts(design, inputs if same else without(inputs, *UNSETTLED), {name: text})
    if name.startswith(PASTE) and (at := name.removeprefix(PASTE)) in design.boxes:
        return _with_paste(design, inputs, at, value)
    if name == "reading" and PASTED in inputs:
        return _with_paste(design, inputs, inputs[PASTED_AT], inputs[PASTED], value)
    if name == "empty_left_over":
        return _without_example(design, inputs)
    return _emptied(inputs) if name == "clear" else inputs


def _with_design(inputs: Inputs, wanted: str) -> Inputs:
    """Each design keeps a study of its own. Those not on show stay out of the link."""
    if (before := inputs.get("design", "case_control").strip()) == wanted:
        return inputs
    if before not in DESIGNS:
        return {**inputs, "design": wanted}
    put_away = "&".join(
        f"{name}={inputs[name].translate(_ESCAPES)}" for name in ONE_STUDY if name in inputs
    )
    taken_out = dict(parse_qsl(inputs.get(f"_{wanted}", ""), keep_blank_values=True))
    swapped = {f"_{before}": put_away, f"_{wanted}": "", "design": wanted}
    return changed(_emptied(inputs), **swapped) | taken_out


def _with_paste(design: Design, inputs: Inputs, at: str, text: str, chosen: str = "") -> Inputs:
    inputs = without(inputs, *UNSETTLED)
    try:
        found = pasting.readings(design, at, text)
    except rc.InputError as error:
        return {**inputs, REFUSED: str(error)}
    if len(found) > 1 and not chosen:
        return {**inputs, PASTED: text, PASTED_AT: at}
    reading = found[int(chosen or 0)]
    inputs = _emptied(inputs) if reading.whole else _without_example(design, inputs)
    texts = {name: _as_read(design.boxes[name], cell) for name, cell in reading.texts.items()}
    return _with_texts(design, inputs, texts)


def _with_texts(design: Design, inputs: Inputs, texts: Inputs) -> Inputs:
    after = changed(inputs, **texts)
    if study_link.intact_example(design, inputs) and not study_link.intact_example(design, after):
        after = without(after, *ABOUT)
    return after if study_link.left_over(design, after) else without(after, "example")


def _without_example(design: Design, inputs: Inputs) -> Inputs:
    if study_link.intact_example(design, inputs):
        return _emptied(inputs)
    return without(inputs, "example", *study_link.left_over(design, inputs))


def _emptied(inputs: Inputs) -> dict[str, str]:
    return without(inputs, *ONE_STUDY, *UNSETTLED)


def _as_read(box: Box, text: str) -> str:
    """Once typing is over, a box shows how its number was read: 1,250 becomes 1250."""
    with suppress(rc.InputError):
        if box.holds != "name":
            read = as_text(sheet.number(box, text.strip()))
            return text if sheet.AMBIGUOUS.fullmatch(read) else read
    return text
