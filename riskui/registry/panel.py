"""The registry page's column of inputs."""

from riskui.registry import choices
from riskui.registry.choices import EVER, USUAL
from riskui.sources.common import looking
from riskui.widgets import controls, population_menu
from riskui.widgets.frame import Frame
from riskui.wording.probabilities import MODEL_NAMES


def html(frame: Frame) -> str:
    end = choices.end_text(frame.inputs)
    ages = controls.row(
        controls.box(frame, "start", "Start age", choices.start_text(frame.inputs)),
        controls.box(
            frame,
            "end",
            "End age",
            end,
            disabled=end == EVER,
            help="Ages are exact: 40 to 50 runs from the 40th birthday to the 50th.",
        ),
        style="pair",
    )
    ever = controls.checkbox(frame, "ever", "Ever (no end age)", end == EVER)
    more = controls.folded(
        "More options", *_options(frame), opened=any(name in frame.faults for name in USUAL)
    )
    return frame.part(
        "inputs", population_menu.html(frame, looking.at(frame.inputs)) + ages + ever + more
    )


def _options(frame: Frame) -> list[str]:
    return [
        controls.radios(
            frame,
            "model",
            "Rate model",
            MODEL_NAMES,
            USUAL["model"],
            help="How a rate runs within an age group. DevCan uses the stepped joinpoint, and the "
            "risk curves the joinpoint. The life table works only at the age groups' first ages.",
        ),
        controls.box(frame, "step", "Step of the stepped joinpoint (years)", USUAL["step"]),
        controls.checkbox(
            frame,
            "net",
            "Net probability (no other deaths)",
            help="As if nobody died of anything else. It compares populations whose other deaths "
            "differ, and is higher than anyone's real chance. It needs an end age.",
        ),
        controls.radios(
            frame,
            "method",
            "Confidence interval",
            {"gamma": "Gamma", "delta": "Delta"},
            USUAL["method"],
            help="DevCan uses the gamma interval. The delta interval is poor when cases are few.",
        ),
        controls.box(frame, "level", "Confidence level (%)", USUAL["level"]),
    ]
