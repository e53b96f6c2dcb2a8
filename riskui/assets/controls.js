// The controls of riskui/widgets/controls.py: their use as edits, and their values.
// Text goes to the server as it was typed. Only a slider's place is worked out here.
const SLOP = 6; // pixels that a finger may wander in a tap

function track(slider) {
  const stops = slider.dataset.stops.split(" ").map(Number);
  const scale = "log" in slider.dataset ? Math.log : (value) => value;
  const [low, high] = [stops[0], stops.at(-1)].map(scale);
  return { stops, place: (value) => (scale(Math.max(value, stops[0])) - low) / (high - low) };
}

// The stop nearest the thumb. A key moves the thumb by a hair, which means the next stop along.
function stopped(slider, byHand) {
  const { stops, place } = track(slider);
  const away = (stop) => Math.abs(place(stop) - slider.valueAsNumber);
  const nearest = stops.reduce((best, stop) => (away(stop) < away(best) ? stop : best));
  const was = Number(slider.text);
  if (byHand || !Number.isFinite(was)) return nearest;
  return slider.valueAsNumber > slider.stood
    ? stops.find((stop) => stop > was && stop >= nearest) ?? nearest
    : stops.findLast((stop) => stop < was && stop <= nearest) ?? nearest;
}

export function show(control, text) {
  if (control.type === "radio") control.checked = control.value === text;
  else if (control.type === "checkbox") control.checked = text === "yes";
  else if (control.type !== "range") {
    if (control.value !== text) control.value = text;
  } else {
    const value = Number(text.replace(/[,·]/, "."));
    const { stops } = control.dataset;
    if (text === control.text && stops === control.stops && control.stood === control.valueAsNumber) return;
    if (text.trim() && Number.isFinite(value)) control.value = track(control).place(value);
    Object.assign(control, { text, stops, stood: control.valueAsNumber });
    control.setAttribute("aria-valuetext", text + control.dataset.unit);
  }
}

// Calls `edit(name, value, done)` for all that the user does inside `root`.
export function listen(root, edit, hand) {
  const on = (name, handler) => root.addEventListener(name, handler);
  // What is typed or pasted into a number's box replaces it: 0·62 after a 1 would be 10.62.
  const forNumber = (box) => box.type === "text" && box.inputMode !== "text";
  let entered;
  on("pointerdown", ({ target }) => {
    if (target.type === "range") hand.press();
    entered = forNumber(target) && document.activeElement !== target;
  });
  on("click", ({ target }) => entered && target.selectionStart === target.selectionEnd && target.select?.());
  on("paste", ({ target }) => forNumber(target) && target.select());
  const slide = (slider, text) => {
    const before = slider.text;
    for (const twin of slider.parentElement.querySelectorAll("input")) show(twin, text);
    if (text !== before) edit(slider.name, text);
  };
  // A finger on a track moves the thumb at once, though it may be about to scroll. So that move is
  // held back until the finger goes sideways, or lifts where it fell.
  let touch;
  const passively = (name, handler) => root.addEventListener(name, handler, { passive: true });
  const meant = () => {
    if (touch.wanted) slide(touch.slider, touch.wanted);
    touch = null;
  };
  passively("touchstart", ({ target, changedTouches: [{ screenX, screenY }] }) => {
    touch = target.type === "range" ? { slider: target, screenX, screenY } : null;
  });
  passively("touchmove", ({ changedTouches: [at] }) => {
    if (!touch || touch.scrolling) return;
    const [across, down] = ["screenX", "screenY"].map((axis) => Math.abs(at[axis] - touch[axis]));
    if (Math.max(across, down) < SLOP) return;
    if (across > down) meant();
    else touch.scrolling = true;
  });
  passively("touchend", () => (touch && !touch.scrolling ? meant() : (touch = null)));
  passively("touchcancel", () => (touch = null));
  on("input", ({ target, inputType }) => {
    if (target.type === "range") {
      const text = String(stopped(target, hand.down));
      if (touch?.slider !== target) return slide(target, text);
      touch.wanted = text;
      show(target, target.text);
    } else if (target.type === "text") edit(target.name, target.value, inputType === "insertFromPaste");
  });
  on("change", ({ target }) => {
    if (target.type === "checkbox") edit(target.name, target.checked ? "yes" : "no");
    else if (target.type !== "range") edit(target.name, target.value);
  });
  // A box that asks for it gets a pasted block whole; the browser would flatten it into one line.
  on("paste", (event) => {
    const { paste } = event.target.dataset ?? {};
    const text = event.clipboardData.getData("text/plain");
    if (!paste || !/[\t\n;]|\d[, ]+\d/.test(text.trim())) return;
    event.preventDefault();
    // Half-typed text would otherwise be sent on leaving the box, over what was pasted.
    event.target.blur();
    event.target.focus();
    edit(paste, text);
  });
  on("keydown", ({ target, key }) => {
    const step = target.role === "tab" && { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (!step) return;
    const tabs = [...target.parentElement.querySelectorAll(":enabled")];
    const next = tabs.at((tabs.indexOf(target) + step) % tabs.length);
    next.focus();
    next.click();
  });
  on("click", ({ target }) => {
    const button = target.closest("[data-edit]");
    if (button) edit(button.dataset.edit, button.value);
  });
}
