// A chart under the hand: its point can be dragged, and its axis holds still during any drag.
// Both are edits, which the chart names in its layout's `meta`. The server works out what they mean.
import { make } from "./elements.js";
import { scales } from "./sketch.js";
import { hand } from "./turn.js";

// A press that moves less than this many pixels is a click, which changes nothing.
const STILL = 4;

// live.js hears this.
const edit = (element, name, value) =>
  element.dispatchEvent(new CustomEvent("risk-edit", { bubbles: true, detail: [name, String(value)] }));

// The top of an axis that the hand can hold.
export const topOf = ({ meta, yaxis }) => meta?.holds && yaxis.range[1];

export function holdAxes(views) {
  let held = [];
  hand.addEventListener("press", () => {
    for (const { layout, paper } of views) {
      // A refusal may take the chart away before release, so it is the page that is told.
      const page = layout?.meta?.holds && paper.closest(".live");
      if (!page) continue;
      edit(page, layout.meta.holds, topOf(layout));
      held.push([page, layout.meta.holds]);
    }
  });
  hand.addEventListener("release", () => {
    for (const [page, name] of held) edit(page, name, "");
    held = [];
  });
}

const between = (low, value, high) => Math.min(Math.max(value, low), high);

function drag(view, down) {
  if (down.button || !down.isPrimary) return;
  down.preventDefault();
  const { handle, layout: { xaxis, yaxis, meta: { point } } } = view;
  const [across, up] = scales(view.layout);
  const perPixel = (scale, { range: [low, high] }) => (high - low) / (scale.paper(1) - scale.paper(0));
  let sent;
  handle.setPointerCapture(down.pointerId);
  handle.onlostpointercapture = () => (handle.onpointermove = null);
  handle.onpointermove = ({ clientX, clientY }) => {
    const [right, lower] = [clientX - down.clientX, clientY - down.clientY];
    if (!hand.down || (!sent && Math.hypot(right, lower) < STILL)) return;
    const x = between(point.from, Math.round(point.x + right * perPixel(across, xaxis)), point.to);
    const y = between(0, point.y + lower * perPixel(up, yaxis), Math.max(point.y, 0.94 * yaxis.range[1]));
    const place = point.free ? `${x} ${y}` : `${x}`;
    if (place !== sent) edit(handle, point.edit, (sent = place));
  };
  hand.press();
}

// The handle is all that takes a touch from the page, so a swipe that starts elsewhere scrolls.
export function placeHandle(view) {
  const point = view.layout.meta?.point;
  if (!point?.edit) return view.handle?.remove();
  view.handle ??= make("div", { className: "handle", onpointerdown: (down) => drag(view, down) });
  if (!view.handle.isConnected) view.paper.append(view.handle);
  const [across, up] = scales(view.layout);
  view.handle.classList.toggle("free", point.free);
  view.handle.style.translate = `${across.at(point.x)}px ${up.at(point.y)}px`;
}
