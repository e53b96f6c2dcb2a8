// The menu, links between pages, and word of a lost connection.
import * as address from "./address.js";
import { connection } from "./connection.js";
import { focusOn, make } from "./elements.js";
import { edit, settled } from "./live.js";
import * as patient from "./patient.js";
import { say } from "./saying.js";
import { compare } from "./shelf.js";

const LOST = "The connection to the server is lost. Reconnecting… Your inputs are kept.";
const banner = make("p", { className: "lost", role: "alert" }, LOST);

function sayIfLost() {
  if (connection.lost) document.body.append(banner);
  else banner.remove();
}
connection.addEventListener("change", sayIfLost);

// Streamlit sends all its boxes in one message, and drops the connection if that is over 8 MB.
// In bytes. A live page cuts its own text.
const LONGEST = { TEXTAREA: 6 << 20, INPUT: 10000 };
function refuseIfTooLong(event, text) {
  const box = event.target;
  if (!text || !(box.tagName in LONGEST) || box.closest(".live")) return;
  const after = [box.value.slice(0, box.selectionStart), text, box.value.slice(box.selectionEnd)];
  if (new Blob(after).size <= LONGEST[box.tagName]) return;
  event.preventDefault();
  const advice = box.tagName === "TEXTAREA" ? " Save it as a file, and upload that." : "";
  say(`Nothing was pasted, because the text is too long.${advice}`, { failed: true });
}
addEventListener("paste", (event) => refuseIfTooLong(event, event.clipboardData.getData("text/plain")), true);
addEventListener("drop", (event) => refuseIfTooLong(event, event.dataTransfer.getData("text/plain")), true);

// A menu link opened in a new tab must carry the scenario too.
function refresh(link) {
  if (link?.dataset.go) link.href = address.of(link.dataset.go);
}
for (const name of ["pointerdown", "focusin"]) {
  document.addEventListener(name, ({ target }) => refresh(target.closest?.("a")), true);
}

document.addEventListener("click", async (event) => {
  const link = event.target.closest?.("a[data-go]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  // What was typed a moment ago goes along, and may change or remove the link itself.
  await settled();
  refresh(link);
  if (link.isConnected) address.go(link.href);
});

function skipToResult(event) {
  event.preventDefault();
  focusOn(document.querySelector(".live .main"));
}

export function mount(parent, { pages, current, own, fleeting, newPatient, live, ...session }, send) {
  address.arrived(riskAddresses.home + pages[current], own, fleeting);
  patient.notice();
  compare(session, send);
  sayIfLost();
  if (parent.shown === current) return;
  parent.shown = current;
  const links = Object.entries(pages).map(([title, path]) => {
    const link = make("a", { ariaCurrent: title === current ? "page" : null }, title);
    link.dataset.go = riskAddresses.home + path;
    refresh(link);
    return link;
  });
  const onclick = () => edit("new_patient", "");
  const buttons = newPatient ? [make("button", { onclick }, "New patient")] : [];
  const end = () => (live ? edit("drop", "present") : address.drop("present"));
  buttons.push(make("button", { className: "presenting", onclick: end }, "End presentation"));
  const skip = make("a", { className: "skip", href: "#", onclick: skipToResult }, "Skip to the result");
  const name = make("b", {}, "Risk dashboard");
  const menu = make("nav", { className: "menu", ariaLabel: "Pages" }, name, ...links, ...buttons);
  parent.replaceChildren(...(live ? [skip] : []), menu);
}
