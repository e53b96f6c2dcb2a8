// A live page. The browser holds its inputs; the server turns inputs and edits into a frame.
// An edit stays in the queue until a frame answers it, so a lost connection loses none, and a
// result is out of date exactly when the queue is not empty.
import * as address from "./address.js";
import * as charts from "./chart.js";
import { ask, connection } from "./connection.js";
import * as controls from "./controls.js";
import { copy } from "./copying.js";
import { keepingFocus, make, morph } from "./elements.js";
import { enlarge } from "./enlarging.js";
import * as patient from "./patient.js";
import { save } from "./saving.js";
import { shelf } from "./shelf.js";
import { lasting } from "./storage.js";
import { hand, turn } from "./turn.js";

// A result that is this far behind the inputs is hidden.
const LATE = 400;
// The most that a box and a pasted block may hold. Longer text is marked as cut, and so refused.
const [LONGEST, LONGEST_BLOCK] = [300, 10000];
const FAILED = "The server could not work this out, so there is no result. Change the input back, or reload the page.";

// By page, the inputs that are in no link and not the patient's.
// They outlast a visit to another page, unless the link
// has changed meanwhile: they may be about another patient.
const remembered = lasting("inputs");
let view;

export const settled = () => turn.settled;

export function edit(name, value, done = true) {
  if (!view) return;
  if (view.failed) giveUp(view, name);
  const last = view.edits.at(-1);
  const overtaken = last && !last.sent && last.name === name && name in view.values;
  if (overtaken) view.edits.pop();
  const time = overtaken ? last.time : performance.now();
  const most = name in view.values ? LONGEST : LONGEST_BLOCK;
  view.edits.push({ name, value: sendable(value, most), done, time });
  refresh(view);
}

// Half of an emoji is no text, and the server would refuse the whole request for it.
function sendable(text, most) {
  return (text.length > most ? `${text.slice(0, most)}…` : text).replace(/\p{Cs}/gu, "\ufffd");
}

// What the server failed on must not go along with every later edit. Only text that is still in
// another box stays, and New patient leaves nothing at all.
function giveUp(v, name) {
  v.edits = v.edits.filter((old) => !old.sent || (old.name !== name && old.name in v.values));
  if (name === "new_patient") [v.edits, v.inputs] = [v.edits.filter(({ sent }) => !sent), {}];
  v.failed = v.refused = false;
}

function today() {
  const now = new Date();
  return new Date(now - now.getTimezoneOffset() * 60000).toISOString().slice(0, 10);
}

async function refresh(v) {
  v.wanted = true;
  mark(v);
  if (v.busy) return;
  v.busy = true;
  while (v.wanted && v === view && (v.given || shelf.ready)) {
    const edits = v.edits.slice(0, 100);
    for (const each of edits) each.sent = true;
    const [download] = edits.length === v.edits.length ? v.downloads : [];
    v.wanted = false;
    const reply = await ask({
      page: v.page,
      token: shelf.token,
      today: today(),
      inputs: { ...v.inputs, ...v.given },
      edits: edits.map(({ name, value, done }) => [name, value, done]),
      have: Object.values(v.parts).map((part) => part.version),
      download,
    });
    if (!reply || v !== view) break;
    if (download) v.downloads.shift();
    [v.failed, v.refused] = [reply.failed, reply.refused];
    if (reply.failed) {
      // An edit that was made meanwhile may be the cure.
      if (v.wanted) for (const { name } of v.edits.filter(({ sent }) => !sent)) giveUp(v, name);
      continue;
    }
    v.edits = v.edits.filter((each) => !edits.includes(each));
    v.wanted ||= v.edits.length + v.downloads.length > 0;
    try {
      take(v, reply);
    } catch (error) {
      // A frame that is half drawn is hidden, and the next one is drawn afresh.
      [v.failed, v.parts] = [true, {}];
      console.error(error);
    }
    mark(v);
  }
  v.busy = false;
  mark(v);
}

function take(v, { inputs, values, parts, file }) {
  for (const [name, part] of Object.entries(parts)) {
    if (part.version === v.parts[name]?.version) parts[name] = v.parts[name];
  }
  Object.assign(v, { inputs, values, parts });
  if (v.forPatient) patient.keep(inputs);
  else remembered.set(v.memory, inputs);
  keepingFocus(v.root, () => fill(v, v.body, "page"));
  for (const control of v.root.querySelectorAll("[name]")) {
    const ahead = v.edits.some(({ name }) => name === control.name);
    if (!ahead && control.name in values) controls.show(control, values[control.name]);
  }
  if (!hand.down) enlarge();
  link(v);
  if (file) save(file);
}

// A change of address costs the browser as much as a frame does, so it waits for the hand.
function link(v) {
  if (hand.down) return;
  if (!v.given) address.write(v.inputs);
  else if (v.root.isConnected) address.write({ ...address.read(), ...renamed(v.inputs, Object.entries(v.linked)) });
}

// Those of `texts` that are named first in one of `pairs`, under the name that comes second.
function renamed(texts, pairs) {
  return Object.fromEntries(pairs.filter(([from]) => from in texts).map(([from, to]) => [to, texts[from]]));
}

function fill(v, element, name) {
  const part = v.parts[name];
  if (element.shown !== part) {
    element.shown = part;
    if (part.chart) charts.show(element, part.chart);
    else morph(element, part.html);
    element.inner = part.chart ? [] : [...element.querySelectorAll("[data-part]")].filter(
      (inner) => inner.parentElement.closest("[data-part]") === element,
    );
  }
  for (const inner of element.inner) fill(v, inner, inner.dataset.part);
}

// Says whether the results belong to the inputs, and hides them if that has been untrue for long.
function mark(v) {
  if (v !== view) return;
  clearTimeout(v.timer);
  const waited = v.edits.length ? performance.now() - v.edits[0].time : 0;
  const behind = Boolean(v.failed) || waited >= LATE || (v.edits.length > 0 && connection.lost);
  if (v.edits.length && !behind) v.timer = setTimeout(() => mark(v), LATE - waited);
  v.root.classList.toggle("behind", behind);
  const words = v.failed ? FAILED : "No result is shown until the server answers for these inputs.";
  const said = behind ? words : "";
  if (v.word.textContent !== said) v.word.textContent = said;
  turn.set(v.edits.length === 0 || Boolean(v.failed));
  const idle = !v.edits.length && !v.wanted && !v.busy && address.isWritten();
  v.root.toggleAttribute("data-settled", idle && "page" in v.parts);
}

function signature(inputs) {
  return JSON.stringify(Object.entries(inputs).filter(([name]) => !name.startsWith("_")).sort());
}

function build(parent, settings) {
  const v = { ...settings, edits: [], downloads: [], parts: {}, values: {} };
  const [linked, before] = [address.read(), remembered.get(v.memory)];
  if (v.given) v.inputs = before ?? renamed(linked, Object.entries(v.linked).map((pair) => pair.reverse()));
  else if (v.forPatient) v.inputs = patient.resumed(linked);
  else v.inputs = before && signature(before) === signature(linked) ? before : linked;
  v.word = make("p", { className: "waiting", role: "status" });
  v.body = make("div", {});
  v.body.dataset.part = "page";
  v.root = make("div", { className: "live" }, v.word, v.body);
  controls.listen(v.root, edit, hand);
  v.root.addEventListener("risk-edit", ({ detail }) => edit(...detail));
  v.root.addEventListener("click", ({ target }) => {
    const copied = target.closest("[data-copy]")?.dataset.copy;
    if (target.dataset.download) {
      v.downloads.push(target.dataset.download);
      refresh(v);
    } else if (copied) copy(() => !v.edits.length && !v.failed && v.root.querySelector(copied)?.textContent);
  });
  parent.replaceChildren(v.root);
  return v;
}

export function mount(parent, { page, given, linked, forPatient, memory = page }) {
  if (view?.memory !== memory) view = build(parent, { page, memory, given, linked, forPatient });
  // Streamlit may make its element anew, as it does for a new session. The inputs stay ours.
  else if (view.root.parentElement !== parent) parent.replaceChildren(view.root);
  view.given = given;
  refresh(view);
}

addEventListener("risk-leave", () => {
  // Until the next page comes, this one must not seem to take input.
  if (view) view.root.inert = true;
  view = null;
  turn.set(true);
});
// The address holds only what has been answered, so a reload would bring back older inputs.
addEventListener("beforeunload", (event) => view?.root.matches(".behind") && !view.failed && event.preventDefault());
addEventListener("risk-address", () => view && mark(view));
hand.addEventListener("release", () => {
  if (!view) return;
  link(view);
  mark(view);
});
connection.addEventListener("open", () => view && !view.refused && refresh(view));
shelf.addEventListener("ready", () => view && refresh(view));
connection.addEventListener("change", () => view && mark(view));
