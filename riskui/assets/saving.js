// Saving a file that Python has just made.
import { make } from "./elements.js";

export function saveAddress(href, name) {
  make("a", { href, download: name }).click();
}

export function saveBlob(blob, name) {
  const href = URL.createObjectURL(blob);
  saveAddress(href, name);
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}

export function save({ name, type, base64 }) {
  saveBlob(new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], { type }), name);
}

// Streamlit may mount the same file more than once.
let last;
export function mount(_parent, file) {
  if (file.id !== last) save(file);
  last = file.id;
}
