// Runs before the page's own scripts, so that `whenIdle` can wait for what is under way.
(() => {
  // Streamlit and our own scripts put off some work for a moment. Longer timers are watchdogs.
  const MOMENT = 300;
  // Field numbers in Streamlit's BackMsg and ForwardMsg, and the status of an overtaken run.
  const [RERUN, STARTED, FINISHED, OVERTAKEN] = [11, 4, 6, 2];
  const BUSY = '[data-testid="stSkeleton"], .live:not([data-settled]), .live[inert]';

  const [later, cancel, timers] = [setTimeout.bind(window), clearTimeout.bind(window), new Set()];
  window.setTimeout = (work, delay = 0, ...given) => {
    if (delay > MOMENT) return later(work, delay, ...given);
    const timer = later(() => (timers.delete(timer), work(...given)), delay);
    timers.add(timer);
    return timer;
  };
  window.clearTimeout = (timer) => (timers.delete(timer), cancel(timer));

  // A protocol buffer's outermost fields, by number: each one's value, or else its length.
  function fields(buffer) {
    const [bytes, found] = [new Uint8Array(buffer), {}];
    let at = 0;
    const number = () => (bytes[at] < 128 ? bytes[at++] : bytes[at++] - 128 + 128 * number());
    while (at < bytes.length) {
      const key = number();
      found[key >> 3] = number();
      if (key & 7) at += found[key >> 3];
    }
    return found;
  }

  // The page shows nothing of a run that it has asked for until the server begins it.
  let [stream, run] = [null, null];
  const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (message) {
    if (this.url.endsWith("/_stcore/stream") && RERUN in fields(message)) {
      if (stream !== this) this.addEventListener("message", ({ data }) => heard(fields(data)));
      [stream, run] = [this, "asked"];
    }
    return send.call(this, message);
  };
  function heard(message) {
    if (STARTED in message) run = "begun";
    if (run === "begun" && FINISHED in message && message[FINISHED] !== OVERTAKEN) run = null;
  }

  // What the page is still doing, if anything.
  const doing = () =>
    (run && stream.readyState === WebSocket.OPEN && `a run that is ${run}`) ||
    (!document.querySelector('[data-test-script-state="notRunning"]') && "the script") ||
    document.querySelector(BUSY)?.cloneNode().outerHTML ||
    ([...document.querySelectorAll(".paper.moving")].some((each) => each.clientWidth) && "a chart") ||
    (timers.size && "a timer");

  // React may take a frame to act on an event, and observers of size another.
  window.whenIdle = async (patience) => {
    const deadline = performance.now() + patience;
    for (let calm = 0; calm < 4; ) {
      await new Promise(calm ? requestAnimationFrame : (go) => later(go, 25));
      const busy = doing();
      if (busy && performance.now() > deadline) throw new Error(`Still waiting for ${busy}`);
      calm = busy ? 0 : calm + 1;
    }
  };
})();
