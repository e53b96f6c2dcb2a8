// A chart with its table and downloads. At rest Plotly draws it; in motion sketch.js does.
import { saveNumbers, savePicture } from "./chart_files.js";
import { make } from "./elements.js";
import { fitted } from "./fitting.js";
import { holdAxes, placeHandle, topOf } from "./handling.js";
import { pin } from "./phone.js";
import { paint, plain, sketch, SVG } from "./sketch.js";
import { hand, turn } from "./turn.js";

const [REST, GLIDE] = [200, 300];
const calm = matchMedia("(prefers-reduced-motion)");

const views = new Set();
const library = new Promise((onload, onerror) => {
  document.head.append(make("script", { src: `${riskAddresses.plotly}/plotly.min.js`, onload, onerror }));
});

function fillTable({ numbers, chart }) {
  if (numbers.hidden) return;
  const line = (row, tag) => make("tr", {}, ...row.map((cell) => make(tag, {}, cell ?? "")));
  const body = chart.rows.map((row) => line(row, "td"));
  numbers.replaceChildren(
    make("table", {}, make("thead", {}, line(chart.columns, "th")), make("tbody", {}, ...body)),
  );
}

function tools(view) {
  const button = (label, onclick) => make("button", { type: "button", onclick }, label);
  const saver = (label, save) => button(label, async () => {
    await Promise.all([turn.settled, library]);
    if (view.plot.isConnected) save(view.chart, label.toLowerCase());
  });
  const toggle = button("Table of values", () => {
    toggle.ariaExpanded = view.numbers.hidden;
    view.numbers.hidden = !view.numbers.hidden;
    fillTable(view);
  });
  toggle.ariaExpanded = false;
  const savers = [saver("CSV", saveNumbers), saver("PNG", savePicture), saver("SVG", savePicture)];
  return make("div", { className: "chart-tools" }, toggle, "Download", ...savers);
}

function build(parent) {
  const view = {
    plot: make("div", { className: "plot", role: "img" }),
    over: document.createElementNS(SVG, "svg"),
    numbers: make("div", { className: "table", hidden: true, tabIndex: 0, role: "group" }),
  };
  view.numbers.ariaLabel = "Table of values";
  view.over.classList.add("sketch");
  view.over.ariaHidden = true;
  view.paper = make("div", { className: "paper" }, view.plot, view.over);
  parent.append(view.paper, tools(view), view.numbers);
  view.resizer = new ResizeObserver(() => view.width !== view.plot.clientWidth && draw(view));
  view.resizer.observe(view.plot);
  view.spotter = new IntersectionObserver((seen) => {
    view.unseen = !seen.at(-1).isIntersecting;
    if (!view.unseen) finish(view);
  });
  view.spotter.observe(view.plot);
  library.then(
    () => finish(view),
    () => (view.plot.textContent = "The chart could not be loaded. Reload the page."),
  );
  sweep();
  views.add(view);
  return view;
}

function sweep() {
  for (const view of views) {
    if (view.plot.isConnected) continue;
    view.resizer.disconnect();
    view.spotter.disconnect();
    window.Plotly?.purge(view.plot);
    views.delete(view);
  }
}

function laidOut({ chart: { layout }, width, paper }, top) {
  const scaled = top ? { ...layout, yaxis: { ...layout.yaxis, range: [0, top] } } : layout;
  return fitted(scaled, width, pin(paper.parentElement));
}

// A narrow layout may leave out a group of traces, such as the lines that lead to a margin.
const tracesFor = ({ chart }, { omit }) => chart.traces.filter((each) => !omit || each.legendgroup !== omit);

// All that a sketch leaves to Plotly. It can rescale a vertical axis that the hand holds.
const framing = ({ xaxis, yaxis, margin, width, height, font, meta }) =>
  JSON.stringify([xaxis, meta?.holds ?? { ...yaxis, title: null }, margin, width, height, font]);

// Notes what is on the screen, however it was drawn.
function shown(view, layout) {
  view.layout = layout;
  placeHandle(view);
}

function stopGliding(view) {
  cancelAnimationFrame(view.gliding);
  view.gliding = null;
}

function draw(view) {
  const { plot, paper, over } = view;
  if (!window.Plotly || !plot.clientWidth) return;
  view.width = plot.clientWidth;
  const layout = laidOut(view);
  plot.style.height = `${layout.height}px`;
  // Plotly writes into what it is given, so it gets a copy of its own.
  const config = { displayModeBar: false, typesetMath: false };
  Plotly.react(plot, ...structuredClone([tracesFor(view, layout), layout]), config);
  // So that it can shrink to fit a printed page.
  for (const layer of plot.querySelectorAll(".main-svg")) {
    layer.setAttribute("viewBox", `0 0 ${layout.width} ${layout.height}`);
  }
  paper.style.setProperty("--shape", layout.width / layout.height);
  Object.assign(view, { drawn: view.chart, framing: framing(layout), top: topOf(layout) });
  stopGliding(view);
  shown(view, layout);
  paper.classList.remove("moving", "sketched", "rescaled");
  over.replaceChildren();
}

function finish(view) {
  clearTimeout(view.later);
  if (view.drawn !== view.chart && !view.gliding) draw(view);
}

// Sketches the chart, with its axis ending at `top` if that is given. False if only Plotly can.
function outline(view, top) {
  const layout = laidOut(view, top);
  const rescaled = topOf(layout) !== view.top;
  const marks = framing(layout) === view.framing && sketch(tracesFor(view, layout), layout, rescaled);
  if (!marks) return false;
  paint(view.over, marks);
  view.paper.classList.add("sketched");
  view.paper.classList.toggle("rescaled", rescaled);
  shown(view, layout);
  // The title names the horizon, which a slider moves.
  const title = view.plot.querySelector(".ytitle");
  const words = plain(layout.yaxis.title.text);
  if (title && title.textContent !== words) title.textContent = words;
  return true;
}

// An axis that must change does so slowly enough for the eye to follow.
function glide(view, from, to, start = performance.now()) {
  const part = Math.min((performance.now() - start) / GLIDE, 1);
  if (part === 1 || !outline(view, from * (to / from) ** (1 - (1 - part) ** 2))) draw(view);
  else view.gliding = requestAnimationFrame(() => glide(view, from, to, start));
}

// The reverse of `contents` in riskui/widgets/charts.py. The rows are made only when asked for.
function unpacked({ lists, cells, traces, ...rest }) {
  return {
    ...rest,
    traces: traces.map((each) => ({ ...each, x: lists[each.x], y: lists[each.y] })),
    get rows() {
      return (lists[cells[0]] ?? []).map((_, row) => cells.map((column) => lists[column][row]));
    },
  };
}

export function show(parent, packed) {
  const [view, chart] = [(parent.view ??= build(parent)), unpacked(packed)];
  Object.assign(view, { packed, chart });
  view.plot.ariaLabel = chart.description;
  view.paper.classList.add("moving");
  if (!view.drawn) view.plot.style.height = `${pin(parent) || chart.layout.height}px`;
  fillTable(view);
  clearTimeout(view.later);
  stopGliding(view);
  if (!hand.down) view.later = setTimeout(() => finish(view), REST);
  // A chart that is scrolled out of sight can wait, so that a drag stays smooth.
  if (view.drawn && view.unseen) return;
  // Its room depends on the frame's other charts, so the first drawing waits for them.
  if (!view.drawn) return queueMicrotask(() => finish(view));
  const [from, to] = [view.layout, chart.layout].map(topOf);
  if (from && to && from !== to && !hand.down && !calm.matches) glide(view, from, to);
  else if (!outline(view)) draw(view);
}

const finishAll = () => views.forEach(finish);
hand.addEventListener("release", finishAll);
holdAxes(views);
addEventListener("beforeprint", () => {
  views.forEach(stopGliding);
  finishAll();
});

export function mount(parent, chart) {
  if (JSON.stringify(chart) !== JSON.stringify(parent.view?.packed)) show(parent, chart);
}
