// The controls of riskui/widgets/controls.py: their use as edits, and their values.
// Text goes to the server as it was typed. Only a slider's place is worked out here.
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
  on("pointerdown", ({ target }) => target.type === "range" && hand.press());
  on("input", ({ target, inputType }) => {
    if (target.type === "range") {
      const [before, text] = [target.text, String(stopped(target, hand.down))];
      for (const twin of target.parentElement.querySelectorAll("input")) show(twin, text);
      if (text !== before) edit(target.name, text);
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
  on("click", ({ target }) => {
    const button = target.closest("[data-edit]");
    if (button) edit(button.dataset.edit, button.value);
  });
}
