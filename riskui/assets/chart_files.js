// A chart as a file: its numbers, or its picture under a heading that says whom it is for.
import { make } from "./elements.js";
import { fitted } from "./fitting.js";
import { saveAddress, saveBlob } from "./saving.js";

// The same rules as Table.csv in riskui/wording/tables.py: what looks like a formula stays text.
function csvCell(cell) {
  if (typeof cell !== "string") return cell ?? "";
  const formula = /^(\s*[=+\-@]|[\t\r])/.test(cell) && !/^[+-]?\d+(\.\d+)?%?$/.test(cell);
  const text = formula ? `'${cell}` : cell;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function saveNumbers({ name, columns, rows, about }) {
  const lines = [
    [...columns, ...Object.keys(about)],
    ...rows.map((row) => [...row, ...Object.values(about)]),
  ].map((line) => `${line.map(csvCell).join(",")}\r\n`);
  saveBlob(new Blob(["\ufeff", ...lines], { type: "text/csv" }), `${name}.csv`);
}

export async function savePicture(chart, format) {
  const { name, traces, layout: given, description, about } = structuredClone(chart);
  const layout = fitted(given, 1000);
  // Short facts share a line. What is written in sentences starts its own.
  const facts = Object.entries(about).map((entry) => entry.join(": "));
  const whole = facts.filter((fact) => fact.endsWith("."));
  const heading = [description, facts.filter((fact) => !whole.includes(fact)).join("; "), ...whole]
    .flatMap((text) => text.match(/\S.{0,129}(?=\s|$)|\S{130}/g) ?? [])
    .map((line) => make("p", {}, line).innerHTML);
  const room = 20 * heading.length + 24;
  layout.margin.t += room;
  layout.height += room;
  layout.paper_bgcolor = "white";
  layout.title = {
    text: heading.join("<br>"), font: { size: 14 }, x: 0.02, y: 1 - 24 / layout.height, yanchor: "top",
  };
  const size = { width: layout.width, height: layout.height, scale: format === "png" ? 2 : 1 };
  saveAddress(await Plotly.toImage({ data: traces, layout }, { format, ...size }), `${name}.${format}`);
}
