// A chart's layout, fitted to the room that it has: narrow, compact, and with no label cut off.
import { extent, scales, widthOf } from "./sketch.js";

// With less room than this between its margins, a chart takes its narrow layout.
const CRAMPED = 260;
// A compact chart's type, and the least height between its margins, in pixels.
const [TYPE, LOWEST] = [12, 105];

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
    annotations: annotations.map((note) => ({ ...note, font: atMost(TYPE + 1, { size: TYPE, ...note.font }) })),
  };
}

// `font`, made smaller if `words` would be longer than `room`.
function within(room, words, font) {
  const length = widthOf(words, font);
  return length > room ? { ...font, size: Math.floor((2 * font.size * room) / length) / 2 } : font;
}

// Titles and labels that would run off the paper are moved back on to it, or made smaller.
function whole(layout) {
  const { width, height, margin, font, annotations = [] } = layout;
  const titled = (axis, length, before, after) => {
    if (!axis.title?.text) return axis;
    const room = length - Math.abs(before - after) - 4;
    return { ...axis, title: { ...axis.title, font: within(room, axis.title.text, { ...font, ...axis.title.font }) } };
  };
  const [across] = scales(layout);
  const inside = (note) => {
    if (note.showarrow || note.text.includes("<") || (note.xref !== "paper" && !layout.xaxis.range)) return note;
    const sized = { ...note, font: within(width - 6, note.text, { ...font, ...note.font }) };
    const [left, wide] = extent(sized, across, font);
    return { ...sized, xshift: (note.xshift ?? 0) + Math.max(0, -left) - Math.max(0, left + wide - width) };
  };
  return {
    ...layout,
    xaxis: titled(layout.xaxis, width, margin.l, margin.r),
    yaxis: titled(layout.yaxis, height, margin.t, margin.b),
    annotations: annotations.map(inside),
  };
}

// With a `height`, the chart is compact and about that high.
export function fitted(layout, width, height) {
  const cramped = height || width - layout.margin.l - layout.margin.r < CRAMPED;
  const narrow = { ...overlaid(layout, cramped ? layout.meta?.narrow : null), width };
  return whole(height ? compact(narrow, height) : narrow);
}
