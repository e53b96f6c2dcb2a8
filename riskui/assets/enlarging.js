// Turned to the patient, her view takes the largest type in which it is whole on the screen.
// In pixels: the smallest and the largest type, and the room left below.
const [SMALLEST, LARGEST, BELOW] = [16, 34, 12];
// Two pictures and their captions must still stand side by side.
const LETTERS_ACROSS = 27;

export function enlarge() {
  const view = document.querySelector(".turned .patient-view");
  if (!view || !matchMedia("screen").matches) return;
  const scroller = view.closest("[data-testid=stMain]");
  scroller.scrollTo(0, 0);
  for (let size = Math.max(SMALLEST, Math.floor(Math.min(LARGEST, innerWidth / LETTERS_ACROSS))); size >= SMALLEST; size -= 1) {
    scroller.style.setProperty("--enlarged", `${size}px`);
    if (view.getBoundingClientRect().bottom <= innerHeight - BELOW) break;
  }
}

// A phone's address bar changes the height as she scrolls, which must not take her back to the top.
const roomy = matchMedia("(min-width: 641px) and (min-height: 500px)");
addEventListener("resize", () => roomy.matches && enlarge());
