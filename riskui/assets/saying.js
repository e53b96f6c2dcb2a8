// A word about what was just done. It stays until the user does something else.
import { make } from "./elements.js";

const BRIEF = 2500;
let said;

export function say(words, { failed = false } = {}) {
  said?.remove();
  const word = (said = make("p", { className: "said", role: failed ? "alert" : "status" }));
  document.body.append(word);
  // A screen reader tells of a change to such an element, not of its arrival.
  setTimeout(() => (word.textContent = words));
  if (!failed) setTimeout(() => word.remove(), BRIEF);
}

for (const name of ["pointerdown", "input"]) addEventListener(name, () => said?.remove(), true);
