// The patient's inputs that are in no link, such as the answers of a source that is not in use.
// There is one set of them for all pages, which lasts for as long as the link's patient does.
import * as address from "./address.js";
import { lasting } from "./storage.js";

const REPLACED = "This has replaced the patient's inputs.";
const held = lasting("patient");

const entries = (inputs, wanted) => Object.entries(inputs).filter(([name]) => wanted(name));
const linked = (inputs) => entries(inputs, (name) => name[0] !== "_" && name !== "present");
const same = (one, other) => String(linked(one).sort()) === String(linked(other).sort());

export const keep = (inputs) => held.set("inputs", inputs);

// Any page may be the first, and go on to replace the patient that it came with.
export function notice() {
  if (!held.has("inputs")) keep(address.scenario());
}

// The inputs for a page that has come up with this link. If another page has replaced the patient,
// the last one waits to be brought back, as in riskui/sources/common/undo.py.
export function resumed(link) {
  const before = held.get("inputs") ?? link;
  if (same(before, link)) return { ...Object.fromEntries(entries(before, (name) => name[0] === "_")), ...link };
  if (!linked(before).length) return link;
  const waiting = entries(before, (name) => !/^(_undo|present$)/.test(name));
  return { ...link, _undo: REPLACED, ...Object.fromEntries(waiting.map(([name, text]) => [`_undo:${name}`, text])) };
}
