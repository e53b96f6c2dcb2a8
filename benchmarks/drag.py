"""Redraws and lag while a slider is dragged in Chromium, beside a bare slider in the same run.

Arguments choose the drags whose titles begin with them.
"""

import re
import statistics
import sys
import time
from collections.abc import Callable
from itertools import pairwise
from typing import Any

from benchmarks.yardstick import yardstick
from tests.browser.visitor import Visitor
from tests.server import chromium, dashboard

SCENARIO = "?dataset=breast-female&age=49&rr=4.4&prevalence=10&years=20"
FACTORS = "?dataset=breast-female&age=45&years=20&factors=family_breast:one,density:d"
TAMOXIFEN = f"{FACTORS}&change=tamoxifen&uterus=yes"
PREVENT = (
    "?source=prevent&sex=male&age=64&systolic=148&diabetes=no&smoker=yes&total_cholesterol=5.8"
    "&hdl=1.1&egfr=80&on_pressure_drug=no&on_statin=no&ldl=3.9&change=statin&statin=atorvastatin_80"
)
AGE = ("age", r"aged ([\d.]+)")
KEPT = f"{SCENARIO}&keep_a=rr%3D2&keep_b=rr%3D8&keep_c=dataset%3Dlung-female"
POINT = "_point"
SECONDS = 4
# So that every event brings another value, even on a slider of forty stops.
STRIDE = 0.028
# Each drag's page, slider, and where the sentence gives that slider's value.
DRAGS = {
    "Curves, age": (SCENARIO, *AGE),
    "Curves, relative risk": (SCENARIO, "rr", r"elative risk of ([\d.]+)"),
    "Curves, prevalence": (SCENARIO, "prevalence", r"prevalence is ([\d.]+)%"),
    "Curves, the point": (SCENARIO, POINT, r"aged ([\d.]+)"),
    "Curves, relative risk, three kept": (KEPT, "rr", r"elative risk of ([\d.]+)"),
    "Curves, years": (SCENARIO, "years", r"next ([\d.]+) years"),
    "Curves, two factors and tamoxifen": (TAMOXIFEN, *AGE),
    "Curves, PREVENT and a statin": (PREVENT, *AGE),
    "Counselling, a typed ratio": (f"counselling{SCENARIO}", *AGE),
    "Counselling, two factors and tamoxifen": (f"counselling{TAMOXIFEN}", *AGE),
    "Counselling, PREVENT and a statin": (f"counselling{PREVENT}", *AGE),
    "Lesson 1, two charts": ("classroom?lesson=two-diseases", "_slider_age", r"man of ([\d.]+)"),
    "Lesson 4": ("classroom?lesson=rising-risk", "_slider_age", r"smoker of ([\d.]+)"),
}
BARE = """<div class="live"><input type="range" name="age" min="0" max="1" step="0.01"
    style="width: 300px" oninput="answer.textContent = box.value = this.value">
    <input name="age" id="box"><p role="status"><b class="answer" id="answer">0.5</b></p></div>"""

# Once for each picture painted: the slider's value, and what the sentence and the chart show.
RECORDER = """(name) => {
    const frames = (window.recorded = []);
    const box = [...document.getElementsByName(name)].at(-1);
    // The point has no box, so its value is the age that the pointer last asked for.
    let asked;
    addEventListener('risk-edit', ({ detail }) => (asked = parseFloat(detail[1])));
    const look = () => {
        const words = document.querySelector('[role=status]:has(.answer)')?.textContent ?? '';
        const icons = document.querySelector('.icon-arrays');
        const paper = icons ? null : document.querySelector('.paper');
        const marks = paper?.querySelector(paper.matches('.sketched') ? '.sketch' : '.plot');
        const placed = [...marks?.querySelectorAll('.point') ?? []];
        frames.push({
            time: performance.now(),
            slider: box ? Number(box.value) : asked ?? 0,
            words,
            drawn: paper ? placed.map((point) => point.getAttribute('transform')).join() : words,
            axes: JSON.stringify(paper?.firstChild.layout.yaxis.range),
        });
        if (window.recorded === frames) requestAnimationFrame(look);
    };
    look();
}"""

Frames = list[dict[str, Any]]


def grab(visitor: Any, name: str) -> Callable[[float], dict[str, float]]:
    """Press on a slider or the point; returns a function that moves the mouse to 0..1 along it.

    The point goes aslant over the chart, so that both age and relative risk change.
    """
    page, free = visitor.page, name == POINT
    if free:
        page.locator(".handle").hover()
        page.mouse.down()
    else:
        visitor.grab(name)
    box = page.locator(".nsewdrag" if free else f'[type=range][name="{name}"]').first.bounding_box()
    # Playwright's own mouse runs scripts in the page at each move, to look for drag and drop.
    # On two cores those hold back the next move, as no hand is held back.
    devtools = page.context.new_cdp_session(page)

    def move(to: float) -> dict[str, float]:
        down = 1 - 0.4 * to if free else 0.5
        place = {"x": box["x"] + to * box["width"], "y": box["y"] + down * box["height"]}
        held = {"type": "mouseMoved", "button": "left", "buttons": 1}
        devtools.send("Input.dispatchMouseEvent", held | place)
        return place

    return move


def drag(visitor: Any, name: str) -> Frames:
    """Back and forth, with a mouse event for each picture that the browser paints."""
    move = grab(visitor, name)
    move(place := 0.2)
    visitor.page.wait_for_timeout(500)
    visitor.page.evaluate(RECORDER, name)
    end, stride = time.monotonic() + SECONDS, STRIDE
    while time.monotonic() < end:
        if not 0.19 < place + stride < 0.9:
            stride = -stride
        move(place := place + stride)
    frames: Frames = visitor.page.evaluate("window.recorded.slice()")
    visitor.page.evaluate("window.recorded = null")
    visitor.page.mouse.move(**move(place))
    visitor.page.mouse.up()
    return frames


def measure(frames: Frames, pattern: str) -> tuple[float, float]:
    """Redraws of both sentence and picture a second, and their median lag in milliseconds."""
    reached: dict[float, float] = {}
    lags = []
    for before, frame in pairwise(frames):
        if frame["slider"] != before["slider"]:
            reached[frame["slider"]] = frame["time"]
        shown = re.findall(pattern, frame["words"])
        changed = all(frame[part] != before[part] for part in ("words", "drawn"))
        if changed and shown and float(shown[0]) in reached:
            lags.append(frame["time"] - reached[float(shown[0])])
    return 1000 * len(lags) / (frames[-1]["time"] - frames[0]["time"]), statistics.median(lags)


def moves(frames: Frames) -> float:
    count = sum(before["slider"] != frame["slider"] for before, frame in pairwise(frames))
    return float(1000 * count / (frames[-1]["time"] - frames[0]["time"]))


def main() -> None:
    print(f"Yardstick: {yardstick():.1f} ms")
    with dashboard() as server, chromium() as browser:
        visitor = Visitor(browser, server.url)
        visitor.page.set_content(BARE)
        bare, _ = measure(drag(visitor, "age"), r"[\d.]+")
        print(f"A bare slider: {bare:.0f} redraws a second")
        for title, (path, name, pattern) in DRAGS.items():
            if not title.startswith(tuple(sys.argv[1:]) or ""):
                continue
            visitor.open(path)
            if "lesson" in path:
                visitor.click("Go straight on")
            frames = drag(visitor, name)
            rate, lag = measure(frames, pattern)
            visitor.settle()
            words = visitor.page.locator("[role=status]:has(.answer)").text_content()
            right = float(re.findall(pattern, words)[0]) == visitor.slider(
                "age" if name == POINT else name
            )
            print(
                f"{title}: {rate:.0f} redraws a second, {rate / bare:.0%} of bare; "
                f"the slider itself took {moves(frames):.0f} values a second; "
                f"median lag {lag:.0f} ms (target 35); "
                f"{sum(not (frame['drawn'] and frame['words']) for frame in frames)} blank; "
                f"{len({frame['axes'] for frame in frames})} scale(s); "
                f"last frame {'right' if right else 'WRONG'}"
            )


if __name__ == "__main__":
    main()
