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

function measured(words, font) {
  ruler.font = css(font);
  return ruler.measureText(plain(words));
}

export const widthOf = (words, font) => measured(words, font).width;

// An annotation's left edge and its width.
export function extent(note, across, font) {
  const width = Math.round(widthOf(note.text, { ...font, ...note.font }) + 4);
  const anchor = (note.xref === "paper" ? across.paper : across.along)(note.x) + (note.xshift ?? 0);
  return [Math.round(anchor - width * ({ left: 0, right: 1 }[note.xanchor] ?? 0.5)), width];
}

function text(words, x, y, font) {
  // An outline looks like Plotly's blurred halo, and is far quicker to paint.
  const halo = font.shadow ? "stroke:white;stroke-width:3px;paint-order:stroke" : "";
  const style = `font:${css(font)};fill:${font.color};${halo}`;
  return `<text x="${x}" y="${y}" style='${style}' text-anchor="middle">${safe(words)}</text>`;
}

function line({ x, y, line: { color, width, dash } }, across, up) {
  let path = "";
  let pen = "M";
  y.forEach((value, index) => {
    const height = value === null ? NaN : up.at(value);
    if (Number.isFinite(height)) path += `${pen}${across.at(x[index]).toFixed(2)},${height.toFixed(2)}`;
    pen = Number.isFinite(height) ? "L" : "M";
  });
  const dashes = (DASHES[dash] ?? []).map((length) => length * Math.max(width, 3));
  return `<path class="line" d="${path}" fill="none" stroke="${color}" stroke-width="${width}" stroke-dasharray="${dashes}"/>`;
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

function annotation(note, across, up, layout) {
  const onPaper = [note.xref === "paper", note.yref === "paper"];
  if ((!onPaper[0] && !across.holds(note.x)) || (!onPaper[1] && !up.holds(note.y))) return "";
  const font = { ...layout.font, ...note.font };
  const size = measured(note.text, font);
  const [left, width] = extent(note, across, font);
  const height = Math.round(size.fontBoundingBoxAscent + size.fontBoundingBoxDescent + 4);
  const anchor = (onPaper[1] ? up.paper : up.along)(note.y) - (note.yshift ?? 0);
  const top = Math.round(anchor - height * ({ top: 0, bottom: 1 }[note.yanchor] ?? 0.5));
  return `<rect class="label" x="${left + 0.5}" y="${top + 0.5}" width="${width - 1}" height="${height - 1}" fill="${note.bgcolor}"/>`
    + text(note.text, left + width / 2, top + 2 + size.fontBoundingBoxAscent, font);
}

function band({ x0, x1, fillcolor }, across, up) {
  const [left, top] = [across.at(x0), up.paper(1)];
  // Plotly puts it below the grid.
  return `<rect x="${left}" y="${top}" width="${across.at(x1) - left}" height="${up.paper(0) - top}" fill="${fillcolor}" style="mix-blend-mode:darken"/>`;
}

function simple({ mode, fill, stackgroup, line, marker, textposition }) {
  const symbols = [marker?.symbol ?? "circle"].flat();
  return ["lines", "markers", "text"].includes(mode) && !fill && !stackgroup && !textposition
    && (mode !== "lines" || (line?.color && line.width && !line.shape))
    && symbols.every((symbol) => symbol in SYMBOLS);
}

// A figure as a list of marks, or null if it uses something that only Plotly can draw.
export function sketch(traces, layout) {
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
    ...traces.map((each) => trace(each, across, up, font, clip)),
    ...annotations.map((note) => annotation(note, across, up, layout)),
  ];
}
