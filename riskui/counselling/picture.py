"""The icon arrays, side by side, on the page."""

from functools import cache
from html import escape

from riskui.counselling import icon_array, words
from riskui.counselling.icon_array import Cell, IconArray, Layer
from riskui.sources.common.case import Case


def html(case: Case) -> str:
    figures = []
    for group in words.pictured(case):
        many = words.counts(case, group.course)
        told = "; ".join(f"{many[kind]} will {name}" for kind, name in words.outcomes(case).items())
        label = f'role="img" aria-label="{escape(f"Of {case.out_of:,}, {told}.")}"'
        figures.append(
            f"<figure><figcaption>{escape(group.name)} <small>{escape(group.factors)}</small>"
            f"<strong>{words.amount(case, group.course)}</strong></figcaption>"
            f"{_svg(icon_array.arrange(case.result, group.course), label)}</figure>"
        )
    key = "".join(
        f"<li>{_sample(kind)}{escape(meaning)}</li>"
        for kind, meaning in icon_array.key(case).items()
    )
    style = f"of-{case.out_of}{' with-change' if case.change else ''}"
    return (
        f'<div class="icon-arrays {style}">{"".join(figures)}</div><ul class="icon-key">{key}</ul>'
    )


def _sample(kind: str) -> str:
    layer = Layer(kind, icon_array.LOOKS[kind], ((0, 0),))
    return _svg(IconArray(1, 1, (layer,)), 'aria-hidden="true"')


def _svg(array: IconArray, attributes: str) -> str:
    """Each icon is the cap of a very short line, so that one path draws a thousand of them.

    With no length at all, Poppler would leave the square ones out of a printed page.
    """
    layers = []
    for layer in array.layers:
        points = "".join(map(_move_to, layer.cells))
        paths = "".join(
            f'<path d="{points}" stroke="{stamp.colour}" stroke-width="{stamp.size}" '
            f'stroke-linecap="{"round" if stamp.round else "square"}"/>'
            for stamp in layer.stamps
        )
        layers.append(f'<g class="{layer.kind}">{paths}</g>')
    box = f"-0.5 -0.5 {array.columns} {array.rows}"
    return (
        f'<svg viewBox="{box}" preserveAspectRatio="xMinYMin" {attributes}>{"".join(layers)}</svg>'
    )


@cache
def _move_to(cell: Cell) -> str:
    return "M{} {}h.001".format(*cell)
