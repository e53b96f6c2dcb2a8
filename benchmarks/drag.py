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
KEPT = f"{SCENARIO}&keep_a=rr%3D2&keep_b=rr%3D8&keep_c=dataset%3Dlung-female"
POINT = "_point"
SECONDS = 4
# So that every event brings another value, even on a slider of forty stops.
STRIDE = 0.028
# Each drag's page, slider, and where the sentence gives that slider's value.
DRAGS = {
    "Curves, age": (SCENARIO, "age", r"aged ([\d.]+)"),
    "Curves, relative risk": (SCENARIO, "rr", r"elative risk of ([\d.]+)"),
    "Curves, prevalence": (SCENARIO, "prevalence", r"prevalence is ([\d.]+)%"),
    "Curves, the point": (SCENARIO, POINT, r"aged ([\d.]+)"),
    "Curves, relative risk, three kept": (KEPT, "rr", r"elative risk of ([\d.]+)"),
    "Curves, years": (SCENARIO, "years", r"next ([\d.]+) years"),
    "Curves, age, two factors": (FACTORS, "age", r"aged ([\d.]+)"),
    "Counselling, age": (f"counselling{SCENARIO}", "age", r"aged ([\d.]+)"),
    "Counselling, relative risk": (f"counselling{SCENARIO}", "rr", r"elative risk of ([\d.]+)"),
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


def grab_point(visitor: Any) -> Callable[..., None]:
    """Like a slider that runs aslant over the chart, so that both age and relative risk change."""
    axes = visitor.page.locator(".nsewdrag").first.bounding_box()
    visitor.page.locator(".handle").hover()
    visitor.page.mouse.down()

    def move(to: float, steps: int = 8) -> None:
        x, y = axes["x"] + to * axes["width"], axes["y"] + (1 - 0.4 * to) * axes["height"]
        visitor.page.mouse.move(x, y, steps=steps)

    return move


def drag(visitor: Any, name: str) -> Frames:
    """Back and forth, with a mouse event for each picture that the browser paints."""
    move = grab_point(visitor) if name == POINT else visitor.grab(name)
    move(place := 0.2)
    visitor.page.wait_for_timeout(500)
    visitor.page.evaluate(RECORDER, name)
    end, stride = time.monotonic() + SECONDS, STRIDE
    while time.monotonic() < end:
        if not 0.19 < place + stride < 0.9:
            stride = -stride
        move(place := place + stride, steps=1)
    frames: Frames = visitor.page.evaluate("window.recorded.slice()")
    visitor.page.evaluate("window.recorded = null")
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
