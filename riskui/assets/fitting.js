// A chart's layout, fitted to the room that it has: narrow, compact, and with no label cut off.
import { extent, scales, widthOf } from "./sketch.js";

// With less room than this between its margins, a chart takes its narrow layout.
const CRAMPED = 260;
// A compact chart's type, and the least height between its margins, in pixels.
const [TYPE, LOWEST] = [12, 105];
// The moves that are tried for a label, in pixels down: 0, −4, 4, −8 and so on.
const NUDGES = Array.from({ length: 41 }, (_, index) => 4 * Math.ceil(index / 2) * (index % 2 ? -1 : 1));

// `layout` with one of the alternatives in its `meta` laid over it.
function overlaid(layout, other) {
  const [xaxis, yaxis] = ["xaxis", "yaxis"].map((name) => ({ ...layout[name], ...other?.[name] }));
  return { ...layout, ...other, xaxis, yaxis };
}

const atMost = (size, font) => ({ ...font, size: Math.min(font?.size ?? size, size) });

// Small type and margins, for the top of a phone's screen. Margins that hold labels are left alone.
function compact(layout, height) {
  const { margin, xaxis, yaxis, font, annotations = [] } = layout;
  const small = (axis) => ({ ...axis, title: { ...axis.title, font: { size: TYPE }, standoff: 4 } });
  const tight = { ...margin, l: margin.l <= 101 ? Math.min(margin.l, 56) : margin.l, b: 38 };
  return {
    ...layout,
    height: Math.min(layout.height, Math.max(height, tight.t + tight.b + LOWEST)),
    margin: tight,
    font: atMost(TYPE, font),
    xaxis: small(xaxis),
    yaxis: small(yaxis),
    annotations: annotations.map((note) => ({ ...note, font: atMost(note.yref === "paper" ? TYPE : TYPE + 1, { size: TYPE, ...note.font }) })),
  };
}

// `font`, made smaller if `words` would be longer than `room`.
function within(room, words, font) {
  const length = widthOf(words, font);
  return length > room ? { ...font, size: Math.floor((2 * font.size * room) / length) / 2 } : font;
}

function titled(axis, font, length, before, after) {
  if (!axis.title?.text) return axis;
  const room = length - Math.abs(before - after) - 4;
  return { ...axis, title: { ...axis.title, font: within(room, axis.title.text, { ...font, ...axis.title.font }) } };
}

// A line of type is taller than its letters, so boxes may overlap unharmed: those of figures most.
const middle = ({ top, height }) => top + height / 2;
const covers = (a, b) => a.left < b.left + b.width && b.left < a.left + a.width
  && Math.abs(middle(a) - middle(b)) < ((a.spare && b.spare ? 0.42 : 0.8) * (a.height + b.height)) / 2;

// Each label is moved back on to the paper, or made smaller, if it would run off it. One that would
// cover an earlier label, or the point, is left out if it is named "spare" and moved if "movable".
function labels(layout) {
  const { width, font, annotations = [], meta } = layout;
  const [across, up] = scales(layout);
  const taken = [];
  if (meta?.point) taken.push({ left: across.at(meta.point.x) - 6, top: up.at(meta.point.y) - 6, width: 12, height: 12 });
  const free = (box) => !taken.some((other) => covers(box, other));
  return annotations.flatMap((given) => {
    if (given.showarrow || given.text.includes("<")) return given;
    const note = { ...given, font: within(width - 6, given.text, { ...font, ...given.font }) };
    const box = extent(note, across, up, font);
    if (!box) return given;
    const right = Math.max(0, -box.left) - Math.max(0, box.left + box.width - width);
    Object.assign(box, { left: box.left + right, spare: note.name === "spare" });
    if (box.spare && !free(box)) return [];
    const fits = (down) => box.top + down >= up.paper(1) && box.top + down + box.height <= up.paper(0) + 1
      && free({ ...box, top: box.top + down });
    const down = (note.name === "movable" && NUDGES.find(fits)) || 0;
    taken.push({ ...box, top: box.top + down });
    return { ...note, xshift: (note.xshift ?? 0) + right, yshift: (note.yshift ?? 0) - down };
  });
}

// A round step that leaves the numbers on a vertical axis well apart.
function step({ yaxis, height, margin, font }) {
  const least = (yaxis.range[1] * 2.2 * font.size) / (height - margin.t - margin.b);
  const decade = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((each) => each * decade).find((each) => each >= least);
}

function whole(layout) {
  const { width, height, margin, font, meta } = layout;
  // The sketch draws such an axis too, so its numbers cannot be left to Plotly.
  const ticks = meta?.holds && { dtick: step(layout) };
  return {
    ...layout,
    xaxis: titled(layout.xaxis, font, width, margin.l, margin.r),
    yaxis: { ...titled(layout.yaxis, font, height, margin.t, margin.b), ...ticks },
    annotations: labels(layout),
  };
}

// With a `height`, the chart is compact and about that high.
export function fitted(layout, width, height) {
  const cramped = height || width - layout.margin.l - layout.margin.r < CRAMPED;
  const narrow = { ...overlaid(layout, cramped ? layout.meta?.narrow : null), width };
  return whole(height ? compact(narrow, height) : narrow);
}
