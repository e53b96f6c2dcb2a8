// On a phone the inputs and the result share one column. So the charts beside a slider are pinned
// above it, where they are seen to move. page.css does the pinning; this says which, and how high.
import { hand } from "./turn.js";

const phone = matchMedia("screen and (max-width: 640px)");
// The share of the screen's height that one chart takes, and that two take together.
const SHARES = [0.29, 0.38];

// Measured once for each width, since a keyboard or an address bar changes the height as it comes.
let screen = {};

// A chart that no slider moves can say so, with `pinned: false` in its layout's `meta`.
const pinnable = (part) => part.view && part.view.chart.layout.meta?.pinned !== false;

// Pins the chart in `part` if it should be. Returns the height that it may take, or else 0.
export function pin(part) {
  const columns = phone.matches && part.closest(".main")?.parentElement;
  const beside = columns && columns.querySelector(".inputs [type=range]");
  const pinned = beside ? [...columns.querySelectorAll(".main .chart")].filter(pinnable).slice(0, 2) : [];
  const place = pinned.indexOf(part);
  part.classList.toggle("pinned", place >= 0);
  if (place < 0) return 0;
  part.style.setProperty("--above", place ? pinned[0].view.plot.style.height : "0px");
  if (screen.width !== innerWidth) screen = { width: innerWidth, height: innerHeight };
  return Math.round((screen.height * SHARES[pinned.length - 1]) / pinned.length);
}

// A notice that comes or goes would move what the hand holds. The page makes up for it until release.
addEventListener("pointerdown", ({ target }) => {
  const block = target.closest?.(phone.matches ? ".inputs, .paper" : ".paper");
  if (!block) return;
  const was = block.getBoundingClientRect().top;
  let gap = 0;
  const keep = () => {
    const risen = hand.down ? was - block.getBoundingClientRect().top : -gap;
    if (Math.abs(risen) >= 1) {
      const wanted = gap + risen;
      gap = Math.max(wanted, 0);
      block.style.marginTop = gap ? `${gap}px` : "";
      if (wanted < 0) block.closest("[data-testid=stMain]")?.scrollBy(0, -wanted);
    }
    if (hand.down) requestAnimationFrame(keep);
  };
  requestAnimationFrame(keep);
}, true);
