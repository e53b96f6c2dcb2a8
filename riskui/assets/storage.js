// What the tab keeps across a reload. A browser may refuse storage, or have none left.
export function stored(name) {
  try {
    return new Map(JSON.parse(sessionStorage.getItem(`risk-${name}`)));
  } catch {
    return new Map();
  }
}

export function store(name, map) {
  try {
    sessionStorage.removeItem(`risk-${name}`);
    if (map.size) sessionStorage.setItem(`risk-${name}`, JSON.stringify([...map]));
  } catch {
    // It then lasts as long as the page does.
  }
}

// A map that outlasts a reload of our own making. It may be about a patient, so it is in storage
// for that moment only.
export function lasting(name) {
  const map = stored(name);
  store(name, new Map());
  addEventListener("risk-reload", () => store(name, map));
  return map;
}
