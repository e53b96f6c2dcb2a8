"""The controls of a live page, as HTML. `assets/controls.js` turns their use into edits.

Each has a `name`, which is that of its edits. It shows the input of that name, or else `default`.
A control that stands for no input of its own is always given its text as `default`.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from html import escape

from riskui.widgets.frame import Frame

# Texts by their values. A mapping in place of a text is a group under a heading.
Options = Mapping[str, str | Mapping[str, str]]


def box(
    frame: Frame,
    name: str,
    label: str,
    default: str = "",
    *,
    placeholder: str = "",
    help: str = "",
    keyboard: str = "decimal",
    disabled: bool = False,
) -> str:
    """A box for a number, or with `keyboard="text"` for anything. The server reads its text."""
    more = f'id="control-{name}" placeholder="{escape(placeholder)}"'
    typed = bare_box(frame, name, default, more, keyboard=keyboard, disabled=disabled)
    return _field(frame, name, _label(name, label, help) + typed)


def bare_box(
    frame: Frame,
    name: str,
    default: str,
    attributes: str,
    *,
    keyboard: str = "decimal",
    disabled: bool = False,
) -> str:
    """A box with no label in sight. Its `attributes` must name it for a screen reader."""
    return (
        f'<input type="text" inputmode="{keyboard}" autocomplete="off" spellcheck="false" '
        f"{attributes} {_bound(frame, name, default, disabled)}>"
    )


def slider(
    frame: Frame,
    name: str,
    label: str,
    default: str,
    stops: Sequence[float],
    *,
    exact: str,
    log: bool = False,
    unit: str = "",
    help: str = "",
    disabled: bool = False,
) -> str:
    """A slider that stops at `stops`, and beside it a box, named `exact`, for any other value."""
    track = (
        f'<input type="range" id="control-{name}" min="0" max="1" step="0.00001" '
        f'data-stops="{_listed(tuple(stops))}" data-unit="{escape(unit)}" '
        f"{'data-log' if log else ''} {_bound(frame, name, default, disabled)}>"
    )
    typed = bare_box(frame, name, default, f'aria-label="{escape(exact)}"', disabled=disabled)
    row = f'<div class="slider">{track}<span class="exact">{typed}{escape(unit)}</span></div>'
    return _field(frame, name, _label(name, label, help) + row)


@lru_cache(maxsize=128)
def steps(low: float, high: float, step: float = 1) -> tuple[float, ...]:
    """A slider's stops, from `low` to `high` and both included."""
    between = range(round((high - low) / step))
    return (*(round(low + index * step, 9) for index in between), high)


def menu(
    frame: Frame,
    name: str,
    label: str,
    options: Options,
    default: str = "",
    *,
    help: str = "",
    prompt: str = "",
    key: str = "",
    barred: Options | None = None,
) -> str:
    """With a `prompt`, the menu starts on that and its label is for screen readers alone.

    `key` tells apart several menus that make the same edit. `barred` are options that cannot be
    chosen, in groups that are each headed by the reason.
    """
    key = key or name
    first = f'<option value="" hidden>{escape(prompt)}</option>' if prompt else ""
    chooser = (
        f'<select id="control-{key}" {_bound(frame, name, default)}>'
        f"{first}{_options(options)}{_options(barred or {}, ' disabled')}</select>"
    )
    return _field(frame, key, _label(key, label, help, unseen=bool(prompt)) + chooser)


def radios(
    frame: Frame,
    name: str,
    label: str,
    options: Mapping[str, str],
    default: str,
    *,
    help: str = "",
    disabled: bool = False,
) -> str:
    bound = _bound(frame, name, default, disabled)
    choices = "".join(
        f'<label class="choice"><input type="radio" value="{escape(value)}" {bound}>'
        f"{escape(text)}</label>"
        for value, text in options.items()
    )
    heading = f'<span id="control-{name}">{escape(label)}</span>{_help(name, help)}'
    group = f'<div role="radiogroup" aria-labelledby="control-{name}">{choices}</div>'
    return _field(frame, name, f'<div class="label">{heading}</div>{group}')


def checkbox(frame: Frame, name: str, label: str, default: bool = False, *, help: str = "") -> str:
    """Its edits are "yes" and "no"."""
    tick = f'<input type="checkbox" {_bound(frame, name, "yes" if default else "no")}>'
    row = f'<label class="choice">{tick}{escape(label)}</label>{_help(name, help)}'
    return _field(frame, name, f'<div class="label">{row}</div>')


def button(label: str, name: str, value: str = "", style: str = "") -> str:
    return (
        f'<button class="{style}" data-edit="{escape(name)}" value="{escape(value)}">'
        f"{escape(label)}</button>"
    )


def folded(summary: str, *contents: str, opened: bool = False) -> str:
    """`opened` unfolds it when it turns true; the user may still fold it."""
    return (
        f'<details data-key="{escape(summary)}"{" open" if opened else ""}>'
        f'<summary>{escape(summary)}</summary><div class="stack">{"".join(contents)}</div>'
        "</details>"
    )


def row(*contents: str, style: str = "") -> str:
    return f'<div class="row {style}">{"".join(contents)}</div>'


def columns(inputs: str, result: str, style: str = "") -> str:
    """The inputs beside the result, or on a narrow screen above it."""
    return (
        f'<div class="columns {style}" data-key="columns"><div class="inputs stack">{inputs}</div>'
        f'<div class="main stack">{result}</div></div>'
    )


@lru_cache(maxsize=128)
def _listed(stops: tuple[float, ...]) -> str:
    return " ".join(f"{stop:g}" for stop in stops)


def _bound(frame: Frame, name: str, default: str, disabled: bool = False) -> str:
    frame.values[name] = frame.inputs.get(name, default)
    invalid = ' aria-invalid="true"' if name in frame.faults else ""
    return f'name="{name}"{invalid}{" disabled" if disabled else ""}'


def _field(frame: Frame, name: str, html: str) -> str:
    if fault := frame.faults.get(name):
        html += f'<p class="fault">{escape(fault)}</p>'
    return f'<div class="field" data-key="{name}">{html}</div>'


def _label(name: str, label: str, help: str, unseen: bool = False) -> str:
    return (
        f'<div class="label{" unseen" if unseen else ""}">'
        f'<label for="control-{name}">{escape(label)}</label>{_help(name, help)}</div>'
    )


def _help(name: str, help: str) -> str:
    if not help:
        return ""
    return (
        f'<button class="help" aria-label="Help" aria-describedby="help-{name}">?</button>'
        f'<span role="tooltip" id="help-{name}">{escape(help)}</span>'
    )


def _options(options: Options, state: str = "") -> str:
    return "".join(
        f'<option value="{escape(value)}">{escape(text)}</option>'
        if isinstance(text, str)
        else f'<optgroup label="{escape(value)}"{state}>{_options(text)}</optgroup>'
        for value, text in options.items()
    )
