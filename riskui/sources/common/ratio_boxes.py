"""A box for a ratio, with two more for its confidence limits."""

from riskui.state import typed
from riskui.state.inputs import Edit, Inputs, as_text, tidied, without


def own_limits(ratio: str) -> str:
    """The input which says that the limits of `ratio` were typed in their own boxes."""
    return f"_own_limits:{ratio}"


def edited(inputs: Inputs, edit: Edit, ratio: str, limits: tuple[str, str]) -> dict[str, str]:
    """A pasted "0.62 (0.50–0.77)" fills the limits too.

    Limits that came with one ratio go with it. Those typed in their own boxes stay.
    """
    own = own_limits(ratio)
    if edit.name in limits:
        text = tidied(edit)
        return without(inputs, edit.name) | {own: "yes"} | ({edit.name: text} if text else {})
    pasted = typed.ratio(edit.value) if edit.done else None
    text = as_text(pasted.value) if pasted else tidied(edit)
    if pasted and pasted.low is not None:
        given = dict(zip(limits, map(as_text, (pasted.low, pasted.high)), strict=True))
        return without(inputs, own) | given | {ratio: text}
    outdated = text != inputs.get(ratio) and own not in inputs
    return without(inputs, *(limits if outdated else ())) | {ratio: text}
