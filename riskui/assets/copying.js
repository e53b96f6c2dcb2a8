// Copying text that the server may still be working out. It succeeds, or says that it failed.
// WebKit lets a page write to the clipboard only during the press itself.
import { make } from "./elements.js";
import { say } from "./saying.js";
import { turn } from "./turn.js";

const PATIENCE = 5000;
// In place of what the clipboard held, which may be the previous patient's note.
const NOT_COPIED = "(Nothing was copied from the risk dashboard.)";
const NO_RESULT = "Nothing was copied, because there is no result for these inputs.";
const REFUSED = "Nothing was copied, because the browser did not allow it. Press the button again.";

// This older way works on a plain http address too. WebKit needs something selected.
function writeNow(text) {
  const bait = make("span", { className: "unseen" }, "…");
  let written = false;
  const fill = (event) => {
    event.clipboardData.setData("text/plain", text);
    event.preventDefault();
    written = true;
  };
  document.body.append(bait);
  getSelection().selectAllChildren(bait);
  addEventListener("copy", fill, true);
  const allowed = document.execCommand("copy");
  removeEventListener("copy", fill, true);
  bait.remove();
  return allowed && written;
}

// The write begins during the press, and is given its text when that comes.
async function writeLater(coming) {
  const blob = coming.then((text) => new Blob([text || NOT_COPIED], { type: "text/plain" }));
  try {
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    return true;
  } catch {
    return writeNow((await coming) || NOT_COPIED);
  }
}

// `source()` gives the text, or nothing if there is none for the inputs on screen.
export async function copy(source) {
  let text = source();
  let written = writeNow(text || NOT_COPIED);
  if (!turn.answered || (text && !written)) {
    const late = new Promise((resolve) => setTimeout(resolve, PATIENCE));
    const coming = Promise.race([turn.settled, late]).then(source);
    [written, text] = await Promise.all([writeLater(coming), coming]);
  }
  if (text && written) say("Copied");
  else say(text ? REFUSED : NO_RESULT, { failed: true });
}
