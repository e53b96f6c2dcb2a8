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
const ruler = document.createElement("canvas").getContext("2d");

// Plotly's text is HTML already, with its ampersands and angle brackets escaped.
const safe = (text) => String(text).replaceAll("<", "&lt;");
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

function text(words, x, y, font) {
  // An outline looks like Plotly's blurred halo, and is far quicker to paint.
  const halo = font.shadow ? "stroke:white;stroke-width:3px;paint-order:stroke" : "";
  const style = `font:${css(font)};fill:${font.color};${halo}`;
  return `<text x="${x}" y="${y}" style='${style}' text-anchor="middle">${safe(words)}</text>`;
}

function line({ x, y, fillcolor = "none", line: { color, width, dash } }, across, up) {
  let path = "";
  let pen = "M";
  y.forEach((value, index) => {
    const height = value === null ? NaN : up.at(value);
    if (Number.isFinite(height)) path += `${pen}${across.at(x[index]).toFixed(2)},${height.toFixed(2)}`;
    pen = Number.isFinite(height) ? "L" : "M";
  });
  const dashes = (DASHES[dash] ?? []).map((length) => length * Math.max(width, 3));
  return `<path class="line" d="${path}" fill="${fillcolor}" stroke="${color}" stroke-width="${width}" stroke-dasharray="${dashes}"/>`;
}

function trace(each, across, up, font, clip) {
  const { mode, x, y, marker } = each;
  const shown = (index) => each.cliponaxis !== false || (across.inside(x[index]) && up.inside(y[index]));
  const points = () => y.flatMap((value, index) =>
    value !== null && shown(index) ? [[across.at(x[index]), up.at(value), index]] : []);
  let marks;
  if (mode === "lines") marks = line(each, across, up);
  else if (mode === "text") {
    const own = { ...font, ...each.textfont };
    marks = points().map(([left, top, index]) => text(each.text[index], left, top + own.size / 4, own)).join("");
  } else {
    const edge = `stroke="${marker.line?.color ?? "none"}" stroke-width="${marker.line?.width ?? 0}"`;
    marks = points().map(([left, top, index]) => {
      const shape = SYMBOLS[Array.isArray(marker.symbol) ? marker.symbol[index] : marker.symbol ?? "circle"];
      return `<path class="point" transform="translate(${left},${top})" d="${shape(marker.size / 2)}" fill="${marker.color}" ${edge}/>`;
    }).join("");
  }
  return `<g opacity="${each.opacity ?? 1}" ${each.cliponaxis === false ? "" : clip}>${marks}</g>`;
}

function annotation(note, across, up, { font }) {
  const box = extent(note, across, up, font);
  if (!box) return "";
  const { left, top, width, height, baseline } = box;
  return `<rect class="label" x="${left + 0.5}" y="${top + 0.5}" width="${width - 1}" height="${height - 1}" fill="${note.bgcolor}"/>`
    + text(note.text, left + width / 2, baseline, { ...font, ...note.font });
}

// The grid and numbers of a vertical axis that is no longer the one that Plotly drew.
function ticks({ yaxis: { range: [, top], dtick, ticksuffix, gridcolor }, font }, across, up) {
  const [left, right] = [across.paper(0), across.paper(1)];
  let marks = "";
  for (let count = 0; count * dtick <= top * (1 + 1e-9); count++) {
    const [words, y] = [Number((count * dtick).toPrecision(6)) + ticksuffix, up.at(count * dtick)];
    if (count) marks += `<path d="M${left},${Math.round(y) + 0.5}H${right}" stroke="${gridcolor}"/>`;
    marks += text(words, left - 1 - widthOf(words, font) / 2, y + 0.35 * font.size, font);
  }
  return marks;
}

function band({ x0, x1, fillcolor }, across, up) {
  const [left, top] = [across.at(x0), up.paper(1)];
  // Plotly puts it below the grid.
  return `<rect x="${left}" y="${top}" width="${across.at(x1) - left}" height="${up.paper(0) - top}" fill="${fillcolor}" style="mix-blend-mode:darken"/>`;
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
  const area = `x="${margin.l}" y="${margin.t}" width="${width - margin.l - margin.r}" height="${height - margin.t - margin.b}"`;
  const clip = `clip-path="url(#${id})"`;
  return [
    `<clipPath id="${id}"><rect ${area}/></clipPath>`,
    `<g ${clip}>${shapes.map((shape) => band(shape, across, up)).join("")}</g>`,
    rescaled ? ticks(layout, across, up) : "",
    ...traces.map((each) => trace(each, across, up, font, clip)),
    ...annotations.map((note) => annotation(note, across, up, layout)),
  ];
}
