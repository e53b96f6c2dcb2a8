// A chart's lines, markers and labels as SVG, to lie over the axes that Plotly has drawn.
// Plotly takes about 28 ms to redraw and this about 1. Sizes and offsets follow Plotly's, so that
// nothing jumps when it takes over; a browser test holds the two together.
const DASHES = { dot: [1, 1], dash: [3, 3], dashdot: [3, 1, 1, 1], longdash: [5, 5] };
const SYMBOLS = {
  circle: (r) => `M${r},0A${r},${r} 0 1,1 0,${-r}A${r},${r} 0 0,1 ${r},0Z`,
  square: (r) => `M${r},${r}H${-r}V${-r}H${r}Z`,
  diamond: (r) => `M${1.3 * r},0L0,${1.3 * r}L${-1.3 * r},0L0,${-1.3 * r}Z`,
  "triangle-left": (r) => `M${r / 2},${-1.155 * r}V${1.155 * r}L${-r},0Z`,
  "triangle-right": (r) => `M${-r / 2},${-1.155 * r}V${1.155 * r}L${r},0Z`,
};
export const SVG = "http://www.w3.org/2000/svg";
const CLEAR = "rgba(0,0,0,0)";
const ruler = document.createElement("canvas").getContext("2d");

// Plotly's text is HTML already, with its ampersands and angle brackets escaped.
export const plain = (text) => text.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
const css = ({ family, size, weight = 400 }) => `${weight} ${size}px ${family}`;

// Plotly takes a trace's values, but on a log axis an annotation's position is their logarithm.
function scale({ type, range: [low, high] = [] }, from, to) {
  const position = type === "log" ? Math.log10 : (value) => value;
  const along = (at) => from + ((at - low) / (high - low)) * (to - from);
  const holds = (at) => (at - low) * (at - high) <= 1e-12;
  return {
    along,
    holds,
    at: (value) => along(position(value)),
    inside: (value) => holds(position(value)),
    paper: (share) => from + share * (to - from),
  };
}

export const scales = ({ xaxis, yaxis, margin, width, height }) =>
  [scale(xaxis, margin.l, width - margin.r), scale(yaxis, height - margin.b, margin.t)];

// Measuring is slow, and most labels are the same from frame to frame.
const sizes = new Map();
document.fonts.addEventListener("loadingdone", () => sizes.clear());

function measured(words, font) {
  const key = `${css(font)} ${words}`;
  if (sizes.size > 500) sizes.clear();
  if (!sizes.has(key)) {
    ruler.font = css(font);
    sizes.set(key, ruler.measureText(plain(words)));
  }
  return sizes.get(key);
}

export const widthOf = (words, font) => measured(words, font).width;

// Where an annotation stands, in pixels. Null if its point is off the axes, so that it is not drawn.
export function extent(note, across, up, font) {
  const onPaper = [note.xref === "paper", note.yref === "paper"];
  if ((!onPaper[0] && !across.holds(note.x)) || (!onPaper[1] && !up.holds(note.y))) return null;
  const size = measured(note.text, { ...font, ...note.font });
  const width = Math.round(size.width + 4);
  const height = Math.round(size.fontBoundingBoxAscent + size.fontBoundingBoxDescent + 4);
  const x = (onPaper[0] ? across.paper : across.along)(note.x) + (note.xshift ?? 0);
  const y = (onPaper[1] ? up.paper : up.along)(note.y) - (note.yshift ?? 0);
  const left = Math.round(x - width * ({ left: 0, right: 1 }[note.xanchor] ?? 0.5));
  const top = Math.round(y - height * ({ top: 0, bottom: 1 }[note.yanchor] ?? 0.5));
  return { left, top, width, height, baseline: top + 2 + size.fontBoundingBoxAscent };
}

// A mark is an SVG element in the making. `inside` is its text, or its own marks.
const mark = (tag, attributes, inside = []) => ({ tag, attributes, inside });

function text(words, x, y, font) {
  // An outline looks like Plotly's blurred halo, and is far quicker to paint.
  const halo = font.shadow ? "stroke:white;stroke-width:3px;paint-order:stroke" : "";
  const style = `font:${css(font)};fill:${font.color};text-anchor:middle;${halo}`;
  return mark("text", { transform: `translate(${x},${y})`, style }, plain(String(words)));
}

function line({ x, y, fillcolor = "none", line: { color, width, dash } }, across, up) {
  const short = (pixels) => Math.round(10 * pixels) / 10;
  let d = "";
  let pen = "M";
  y.forEach((value, index) => {
    const height = value === null ? NaN : up.at(value);
    if (Number.isFinite(height)) d += `${pen}${short(across.at(x[index]))},${short(height)}`;
    pen = Number.isFinite(height) ? "L" : "M";
  });
  const dashes = (DASHES[dash] ?? []).map((length) => length * Math.max(width, 3)).join();
  return mark("path", { class: "line", d, fill: fillcolor, stroke: color, "stroke-width": width, "stroke-dasharray": dashes });
}

function trace(each, across, up, font, clip) {
  const { mode, x, y, marker } = each;
  const shown = (index) => each.cliponaxis !== false || (across.inside(x[index]) && up.inside(y[index]));
  const points = () => y.flatMap((value, index) =>
    value !== null && shown(index) ? [[across.at(x[index]), up.at(value), index]] : []);
  let marks;
  if (mode === "lines") marks = [line(each, across, up)];
  else if (mode === "text") {
    const own = { ...font, ...each.textfont };
    marks = points().map(([left, top, index]) => text(each.text[index], left, top + own.size / 4, own));
  } else {
    const look = { fill: marker.color, stroke: marker.line?.color ?? "none", "stroke-width": marker.line?.width ?? 0 };
    marks = points().map(([left, top, index]) => {
      const shape = SYMBOLS[Array.isArray(marker.symbol) ? marker.symbol[index] : marker.symbol ?? "circle"];
      return mark("path", { class: "point", transform: `translate(${left},${top})`, d: shape(marker.size / 2), ...look });
    });
  }
  return mark("g", { opacity: each.opacity ?? 1, "clip-path": each.cliponaxis === false ? "none" : clip }, marks);
}

function annotation(note, across, up, { font }) {
  const box = extent(note, across, up, font);
  if (!box) return mark("g", {});
  const { left, top, width, height, baseline } = box;
  const ground = { class: "label", x: left + 0.5, y: top + 0.5, width: width - 1, height: height - 1, fill: note.bgcolor };
  const words = text(note.text, left + width / 2, baseline, { ...font, ...note.font });
  return mark("g", {}, note.bgcolor === CLEAR ? [words] : [mark("rect", ground), words]);
}

// The grid and numbers of a vertical axis that is no longer the one that Plotly drew.
function ticks({ yaxis: { range: [, top], dtick, ticksuffix, gridcolor }, font }, across, up) {
  const [left, right, marks] = [across.paper(0), across.paper(1), []];
  for (let count = 0; count * dtick <= top * (1 + 1e-9); count++) {
    const [words, y] = [Number((count * dtick).toPrecision(6)) + ticksuffix, up.at(count * dtick)];
    if (count) marks.push(mark("path", { d: `M${left},${Math.round(y) + 0.5}H${right}`, stroke: gridcolor }));
    marks.push(text(words, left - 1 - widthOf(words, font) / 2, y + 0.35 * font.size, font));
  }
  return marks;
}

function band({ x0, x1, fillcolor }, across, up) {
  const [x, y] = [across.at(x0), up.paper(1)];
  // Plotly puts it below the grid.
  return mark("rect", { x, y, width: across.at(x1) - x, height: up.paper(0) - y, fill: fillcolor, style: "mix-blend-mode:darken" });
}

function simple({ mode, fill, stackgroup, line, marker, textposition }) {
  const symbols = [marker?.symbol ?? "circle"].flat();
  return ["lines", "markers", "text"].includes(mode) && [undefined, "toself"].includes(fill) && !stackgroup && !textposition
    && (mode !== "lines" || (line?.color && line.width && !line.shape))
    && symbols.every((symbol) => symbol in SYMBOLS);
}

// A figure as a list of marks, or null if it uses something that only Plotly can draw.
// If it is `rescaled`, they include its vertical axis.
export function sketch(traces, layout, rescaled) {
  const { xaxis, yaxis, margin, width, height, font, annotations = [], shapes = [] } = layout;
  const possible = xaxis.range && yaxis.range && traces.every(simple)
    && annotations.every((note) => !note.showarrow && !note.text.includes("<"))
    && shapes.every((shape) => shape.type === "rect" && shape.yref === "paper");
  if (!possible) return null;
  const [across, up] = scales(layout);
  const id = `sketch-${width}-${height}-${Object.values(margin).join('-')}`;
  const area = { x: margin.l, y: margin.t, width: width - margin.l - margin.r, height: height - margin.t - margin.b };
  const clip = `url(#${id})`;
  return [
    mark("clipPath", { id }, [mark("rect", area)]),
    mark("g", { "clip-path": clip }, shapes.map((shape) => band(shape, across, up))),
    mark("g", {}, rescaled ? ticks(layout, across, up) : []),
    mark("g", {}, traces.map((each) => trace(each, across, up, font, clip))),
    mark("g", {}, annotations.map((note) => annotation(note, across, up, layout))),
  ];
}

// Gives `parent` these marks. Only what has changed is touched, and so laid out and painted again.
export function paint(parent, marks) {
  while (parent.children.length > marks.length) parent.lastChild.remove();
  marks.forEach(({ tag, attributes, inside }, index) => {
    let element = parent.children[index];
    const kind = `${tag} ${Object.keys(attributes)}`;
    if (element?.kind !== kind) {
      const fresh = Object.assign(document.createElementNS(SVG, tag), { kind, held: {} });
      if (element) element.replaceWith(fresh);
      else parent.append(fresh);
      element = fresh;
    }
    for (const name in attributes) {
      if (element.held[name] !== attributes[name]) element.setAttribute(name, attributes[name]);
    }
    element.held = attributes;
    if (typeof inside !== "string") paint(element, inside);
    else if (element.textContent !== inside) element.textContent = inside;
  });
}
