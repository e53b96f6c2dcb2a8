// Whose turn it is. Whatever saves or leaves waits until the server has answered every edit, and
// charts wait for the hand to let go before they are drawn in full.
let release;

export const turn = {
  settled: Promise.resolve(),
  answered: true,
  set(answered) {
    this.answered = answered;
    if (answered) {
      release?.();
      release = null;
    } else if (!release) this.settled = new Promise((resolve) => (release = resolve));
  },
};

// Fires "press" and "release".
export const hand = Object.assign(new EventTarget(), {
  down: false,
  press() {
    hand.down = true;
    hand.dispatchEvent(new Event("press"));
  },
});

// A touch that turns into a drag of the slider cancels its pointer, but goes on until "touchend".
for (const name of ["pointerup", "touchend", "touchcancel", "keydown", "blur"]) {
  addEventListener(name, (event) => {
    if (!hand.down || (name === "blur" && event.target !== window)) return;
    // A tap's "input" comes after its "pointerup".
    const lift = () => {
      hand.down = false;
      hand.dispatchEvent(new Event("release"));
    };
    if (name === "keydown") lift();
    else setTimeout(lift);
  }, true);
}
