"""The icon arrays, side by side, on the page."""

from html import escape

import riskcore as rc
from riskui import wording
from riskui.counselling import icon_array, words
from riskui.counselling.icon_array import IconArray, Layer


def html(result: rc.Counselling) -> str:
    figures = []
    for group in words.groups(result):
        told = zip(result.counts(group.course), words.outcome_names(result), strict=True)
        outcomes = "; ".join(
            f"{wording.how_many(n, result.out_of)} will {name}" for n, name in told
        )
        label = f'role="img" aria-label="{escape(f"Of {result.out_of:,}, {outcomes}.")}"'
        figures.append(
            f"<figure><figcaption>{escape(group.name)}"
            f"<strong>{words.amount(result, group.course)}</strong></figcaption>"
            f"{_svg(icon_array.arrange(result, group.course), label)}</figure>"
        )
    key = "".join(
        f"<li>{_sample(kind)}{escape(meaning)}</li>"
        for kind, meaning in icon_array.key(result).items()
    )
    crowded = " four-of-1000" * (len(figures) == 4 and result.out_of == 1000)
    arrays = f'<div class="icon-arrays{crowded}">{"".join(figures)}</div>'
    return f'{arrays}<ul class="icon-key">{key}</ul>'


def _sample(kind: str) -> str:
    layer = Layer(kind, icon_array.LOOKS[kind], ((0, 0),))
    return _svg(IconArray(1, 1, (layer,)), 'aria-hidden="true"')


def _svg(array: IconArray, attributes: str) -> str:
    """Each icon is the cap of a very short line, so that one path draws a thousand of them.

    With no length at all, Poppler would leave the square ones out of a printed page.
    """
    layers = []
    for layer in array.layers:
        points = "".join(f"M{column} {row}h.001" for column, row in layer.cells)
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
