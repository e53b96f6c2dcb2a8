// The socket that carries frames: one request at a time, and a new socket whenever it is lost.
// A cable that is pulled closes nothing, so silence counts as a loss too.
const PATIENCE = 10000;
const HEARTBEAT = 5000;
const RETRY = 1000;
// The server closes the socket with these on a request that it will never take.
const REFUSALS = [1007, 1009];

// Fires "change" when `lost` does, and "open" with each new socket.
export const connection = Object.assign(new EventTarget(), { lost: false, open: false });
let socket, waiting, silence;
let queue = Promise.resolve();

function setLost(lost) {
  if (connection.lost === lost) return;
  connection.lost = lost;
  connection.dispatchEvent(new Event("change"));
}

function watch(patience, then) {
  clearTimeout(silence);
  silence = setTimeout(then, patience);
}

function drop({ code } = {}) {
  socket.onopen = socket.onmessage = socket.onclose = null;
  socket.close();
  connection.open = false;
  if (waiting && REFUSALS.includes(code)) {
    waiting({ failed: true, refused: true });
    return reconnect();
  }
  waiting?.(null);
  setLost(true);
  watch(RETRY, reconnect);
}

// Behind a proxy, a plain request finds a process that is up, and earns the pass for its socket.
async function reconnect() {
  clearTimeout(silence);
  const options = { cache: "no-store", signal: AbortSignal.timeout?.(PATIENCE) };
  await fetch(`${riskAddresses.home}_stcore/health`, options).catch(() => {});
  connect();
}

function connect() {
  socket = new WebSocket(new URL(riskAddresses.frames, location.href).href.replace("http", "ws"));
  socket.binaryType = "arraybuffer";
  socket.onclose = drop;
  socket.onmessage = ({ data }) => waiting?.(JSON.parse(new TextDecoder().decode(data)));
  socket.onopen = () => {
    connection.open = true;
    setLost(false);
    watch(HEARTBEAT, ask);
    connection.dispatchEvent(new Event("open"));
  };
  watch(PATIENCE, drop);
}

// The reply, or null if the connection is lost first. With no request it asks for a sign of life.
export function ask(request) {
  const exchange = (resolve) => {
    if (!connection.open) return resolve(null);
    waiting = (reply) => {
      waiting = null;
      watch(HEARTBEAT, ask);
      resolve(reply);
    };
    watch(PATIENCE, drop);
    socket.send(request ? JSON.stringify(request) : "");
  };
  return (queue = queue.then(() => new Promise(exchange)));
}

connect();
