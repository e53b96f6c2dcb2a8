// The menu, links between pages, and word of a lost connection.
import * as address from "./address.js";
import { connection } from "./connection.js";
import { make } from "./elements.js";
import { edit, settled } from "./live.js";

const LOST = "The connection to the server is lost. Reconnecting… Your inputs are kept.";
const banner = make("p", { className: "lost", role: "alert" }, LOST);

function sayIfLost() {
  if (connection.lost) document.body.append(banner);
  else banner.remove();
}
connection.addEventListener("change", sayIfLost);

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

export function mount(parent, { pages, current, own, fleeting, newPatient, live }) {
  address.arrived(riskAddresses.home + pages[current], own, fleeting);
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
  parent.replaceChildren(make("nav", { className: "menu", ariaLabel: "Pages" }, ...links, ...buttons));
}
