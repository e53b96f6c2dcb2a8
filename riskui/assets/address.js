// The address is where the scenario lives. This reads it, writes it, and takes it from page to page.
import { lasting } from "./storage.js";
import { turn } from "./turn.js";

// WebKit refuses more than 100 changes of address in 30 s. So a run of them is written when it
// pauses, and once there have been MANY in that SPAN, the pause must be as long as a RETRY.
const [PAUSE, RETRY] = [150, 1000];
const [MANY, SPAN] = [40, 30000];

const push = history.pushState.bind(history);
const replace = history.replaceState.bind(history);
// By path, each visited page's own names and what they held when it was left.
const visited = lasting("visited");
let here = { path: location.pathname, own: [], fleeting: [] };
let held, paused, wanted, retry;
let times = [];

// Streamlit adds a history entry for every change of the address. Replacing the entry instead
// keeps Back for moving between pages, and leaves no trail of one patient after another.
history.replaceState = (state, _, url) => change(replace, state, url);
history.pushState = (state, _, url) =>
  change(new URL(url ?? "", location.href).pathname === location.pathname ? replace : push, state, url);

// If the browser refuses, this page's link is tried again later, and another page is loaded afresh.
function change(how, state, url) {
  const to = new URL(url ?? "", location.href);
  try {
    how(state, "", url);
  } catch {
    // Some browsers throw, and some do nothing. The address tells which it took.
  }
  times = [...times.slice(1 - MANY), performance.now()];
  hold(to.search);
  if (to.pathname !== location.pathname) load(to);
  else if (to.search !== location.search) {
    wanted = to.search;
    pause(RETRY);
  }
}

function load(url) {
  dispatchEvent(new Event("risk-reload"));
  location.replace(url);
}

function hold(search) {
  held = search;
  document.documentElement.classList.toggle("present", read(held).present === "1");
}
hold(location.search);

// A name that is given two values keeps both, so that the server refuses it.
export function read(search = wanted ?? location.search) {
  const query = new URLSearchParams(search);
  const names = [...query.keys()].filter((name) => !name.startsWith("_"));
  const all = (name) => [...new Set(query.getAll(name))].join(" and ");
  return Object.fromEntries(names.map((name) => [name, all(name)]));
}

function asSearch(inputs) {
  const linked = Object.entries(inputs).filter(([name]) => !name.startsWith("_"));
  const query = String(new URLSearchParams(linked)).replace(/%2C|%3A/g, decodeURIComponent);
  return query && `?${query}`;
}

export const isWritten = () => wanted == null || wanted === location.search;
export const isLeaving = () => here.path !== location.pathname;

export function write(inputs) {
  wanted = asSearch(inputs);
  if (!paused) flush();
  else if (!isWritten()) pause();
}

function pause(least = PAUSE) {
  const hurried = times.length === MANY && performance.now() - times[0] < SPAN;
  clearTimeout(paused);
  paused = setTimeout(flush, hurried ? RETRY : least);
}

function flush() {
  const search = isWritten() ? null : wanted;
  clearTimeout(paused);
  paused = wanted = null;
  if (search == null) return;
  pause();
  change(replace, history.state, location.pathname + search);
  dispatchEvent(new Event("risk-address"));
}

const only = (inputs, keep) => Object.fromEntries(Object.entries(inputs).filter(([n]) => keep(n)));
const who = ({ dataset, age, years, to_age }) => [dataset, age, years, to_age].join();
export const scenario = () => only(read(wanted ?? held), (name) => !here.own.includes(name));

// The page at `path` has come up, and these names in the link are its own.
export function arrived(path, own, fleeting) {
  here = { path, own, fleeting };
  if (path === location.pathname) clearInterval(retry);
}

// Another page's address, with this scenario and whatever that page held when it was left.
export function of(path) {
  if (path === here.path) return path + asSearch(read(wanted ?? held));
  const { own = [], fleeting = [], inputs = {} } = visited.get(path) ?? {};
  const moved = who(inputs) !== who(scenario());
  const kept = only(inputs, (name) => own.includes(name) && !(moved && fleeting.includes(name)));
  return path + asSearch({ ...scenario(), ...kept });
}

function leave() {
  visited.set(here.path, { ...here, inputs: read(wanted ?? held) });
  wanted = null;
  dispatchEvent(new Event("risk-leave"));
}

// Streamlit follows the address as it does for Back. It cannot while its own socket is down, and
// does not catch up later, so it is told until the page comes.
const again = () => dispatchEvent(new PopStateEvent("popstate"));
function tell() {
  clearInterval(retry);
  retry = setInterval(() => {
    if (document.querySelector('[data-test-script-state="running"]') === null) again();
  }, RETRY);
  return again;
}

export function go(url) {
  const to = new URL(url, location.href);
  if (to.pathname === here.path) return;
  flush();
  leave();
  // A link that replaces the patient does not end the lecture.
  const present = only(read(held), (name) => name === "present");
  history.pushState({}, "", to.pathname + asSearch({ ...read(to.search), ...present }));
  tell()();
}

// Takes `name` out of the link of a page that Streamlit draws.
export function drop(name) {
  wanted = asSearch(only(read(), (each) => each !== name));
  flush();
  again();
}

// Back and Forward change the page, never the patient.
addEventListener("popstate", (event) => {
  if (!event.isTrusted) return;
  const path = location.pathname;
  if (!turn.answered && path !== here.path) {
    // Leaving now would lose what the server has not answered, so the page stays until it has.
    event.stopImmediatePropagation();
    change(push, {}, here.path + held);
    turn.settled.then(() => go(of(path)));
    return;
  }
  const search = asSearch(scenario());
  if (path !== here.path) leave();
  change(replace, history.state, visited.has(path) ? of(path) : path + search);
  // Streamlit is about to read the address, which would be an earlier patient's.
  if (!isWritten()) load(path + wanted);
  else if (path !== here.path) tell();
}, true);
