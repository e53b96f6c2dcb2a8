"""One drawing of a live page: inputs in, HTML and charts out. It needs no Streamlit session."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from html import escape

import riskcore as rc
from riskui.figures.chart import Chart
from riskui.state.inputs import Edit, FieldError, Inputs
from riskui.state.offer import Populations
from riskui.widgets.downloads import File


@dataclass
class Frame:
    """What a page is drawn from, and what it has drawn so far.

    `today` is the date where the browser is. `values` holds what each control shows: that travels
    apart from the HTML, which then need not be sent again as a slider moves.
    """

    inputs: Inputs
    populations: Populations
    today: date
    parts: dict[str, str | Chart] = field(default_factory=dict)
    values: dict[str, str] = field(default_factory=dict)
    faults: dict[str, str] = field(default_factory=dict)
    files: dict[str, Callable[[], File]] = field(default_factory=dict)

    def part(self, name: str, html: str) -> str:
        """A place for `html`, which is sent again only when it changes. Parts may nest."""
        self.parts[name] = html
        return f'<div data-part="{name}"></div>'

    def result(self, name: str, html: str) -> str:
        """A part that depends on the inputs. It is hidden whenever they have moved on."""
        self.parts[name] = html
        return f'<div data-part="{name}" class="result"></div>'

    def chart(self, chart: Chart, name: str = "") -> str:
        """`name` tells apart two charts of one name on a page."""
        name = f"chart_{name or chart.name}"
        self.parts[name] = chart
        return f'<div data-part="{escape(name)}" class="result chart"></div>'

    def download(self, name: str, label: str, make: Callable[[], File], style: str = "") -> str:
        """A button. `make` is called only for the frame that follows its press."""
        self.files[name] = make
        return f'<button class="{style}" data-download="{name}">{escape(label)}</button>'

    def refusal(self, error: rc.InputError, *buttons: str) -> str:
        """Why there is no result. Call it before drawing the controls, which mark the culprit."""
        if isinstance(error, FieldError):
            self.faults[error.field] = str(error)
        return notice(str(error), *buttons, kind="refusal")


@dataclass(frozen=True)
class Page:
    """A page, or a part of one, that is a function of its inputs.

    `own` are the names in its link besides the scenario's. The browser keeps those while another
    page is open, but drops the `fleeting` ones if the scenario's ages change meanwhile.
    A `quick` page takes a few milliseconds; any other is drawn in a thread, so that nobody waits.
    """

    name: str
    draw: Callable[[Frame], str]
    edit: Callable[[Inputs, Edit, Populations], Inputs]
    own: tuple[str, ...] = ()
    fleeting: tuple[str, ...] = ()
    quick: bool = False


def notice(text: str, *buttons: str, kind: str = "warning") -> str:
    """`kind` is "warning", "refusal" or "hint". `buttons` are HTML."""
    role = "note" if kind == "hint" else "alert"
    return (
        f'<div class="notice {kind}" data-key="{kind}"><p role="{role}">{escape(text)}</p>'
        f"{''.join(buttons)}</div>"
    )
