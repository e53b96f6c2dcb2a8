// The server has been upgraded under an open tab. The old scripts finish what they were doing, and
// the page is then loaded again. This is the one new script that runs beside them, so it imports
// nothing, and asks of them only what every release has.
const LOOK = 300;
// The new server may never answer them.
const MOST_LOOKS = 10;

export async function reloadWhenIdle(loadOld) {
  const { hand, turn } = await loadOld("turn");
  // Idle at two looks running, so that the last answer has reached the address.
  let [idle, looks] = [0, 0];
  const looking = setInterval(() => {
    const working = document.querySelector(".live:not([data-settled], .behind, [inert])");
    idle = turn.answered && !hand.down && !working ? idle + 1 : 0;
    looks = hand.down ? 0 : looks + 1;
    if (idle < 2 && looks < MOST_LOOKS) return;
    clearInterval(looking);
    dispatchEvent(new Event("risk-reload"));
    location.reload();
  }, LOOK);
}
