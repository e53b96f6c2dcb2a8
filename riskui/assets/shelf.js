// The tab holds its uploaded populations, and hands them to any session that lacks them: after a
// sleep, a restart or a reload. riskui/state/populations.py is the other half.
import { isLeaving } from "./address.js";
import { connection } from "./connection.js";
import { store, stored } from "./storage.js";

const RETRY = 1000;

// By id, each one's saved file.
const files = stored("populations");
// A frame finds the session's uploads by `token`, once they are `ready`. Fires "ready".
export const shelf = Object.assign(new EventTarget(), { token: "", ready: files.size === 0 });
let send, retry;

// A run of the page has told what its session holds, and what it has `dropped` for good.
export function compare({ token, uploads, dropped }, sender) {
  for (const id of dropped) files.delete(id);
  for (const [id, file] of Object.entries(uploads)) files.set(id, file);
  store("populations", files);
  send = sender;
  clearInterval(retry);
  const missing = [...files].find(([id]) => !(id in uploads));
  const changed = token !== shelf.token || !shelf.ready;
  Object.assign(shelf, { token, ready: !missing });
  if (missing) hand(missing);
  else if (changed) shelf.dispatchEvent(new Event("ready"));
}

// Streamlit drops what is sent while its own socket is down, so this goes on until the page runs.
function hand([id = "", file = ""] = []) {
  const again = () => {
    if (!connection.lost && !isLeaving()) send?.({ id, file });
  };
  clearInterval(retry);
  retry = setInterval(() => document.querySelector('[data-test-script-state="running"]') || again(), RETRY);
  again();
}

// Streamlit does not run the page again when it reconnects, though its session may be a new one,
// on a new release. So it is made to, even with nothing to hand back.
connection.addEventListener("change", () => {
  if (connection.lost) shelf.ready = files.size === 0;
  else hand([...files][0]);
});
