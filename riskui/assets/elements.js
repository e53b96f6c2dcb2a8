// Making elements, and bringing them up to date in place.
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// Any element can take the focus, so that Tab goes on from there.
export function focusOn(element, options) {
  if (!element) return;
  if (element.tabIndex < 0) element.tabIndex = -1;
  element.focus(options);
}

// Runs `change`. If that removes what has the focus, the nearest thing around it gets it.
export function keepingFocus(root, change) {
  const around = [];
  for (let at = document.activeElement; root.contains(at); at = at.parentElement) around.push(at);
  change();
  if (around.length && !around[0].isConnected) {
    focusOn(around.find((each) => each.isConnected && each.getClientRects().length), { preventScroll: true });
  }
}

// A button that now does something else is another button, so a press begun on the old one is lost
// and does not fall on the new.
function identity(node) {
  const { key, part, download, edit } = node.dataset ?? {};
  return `${node.nodeName} ${key ?? part ?? download ?? (edit ? `${edit} ${node.value}` : "")}`;
}

// Gives `parent` the contents `html`. What is there already stays, so that a box keeps its caret,
// a slider its hand, and a screen reader its live region. A part's inside is left to its owner.
export function morph(parent, html) {
  adopt(parent, make("template", { innerHTML: html }).content);
}

function adopt(parent, model) {
  const wanted = [...model.childNodes];
  let old = parent.firstChild;
  wanted.forEach((node, index) => {
    const later = wanted.slice(index);
    while (old && !later.some((each) => identity(each) === identity(old))) old = dropped(old);
    if (old && identity(old) === identity(node)) {
      update(old, node);
      old = old.nextSibling;
    } else {
      if (node.nodeName === "DETAILS") node.offered = node.open;
      parent.insertBefore(node, old);
    }
  });
  while (old) old = dropped(old);
}

function dropped(node) {
  const next = node.nextSibling;
  node.remove();
  return next;
}

function update(old, node) {
  if (node.nodeType !== Node.ELEMENT_NODE) {
    if (old.data !== node.data) old.data = node.data;
    return;
  }
  if (node.dataset.part) return;
  if (node.nodeName === "DETAILS") {
    // The server can unfold it, once. Otherwise that is the user's affair.
    const open = old.open || (node.open && !old.offered);
    old.offered = node.open;
    node.open = open;
  }
  for (const name of old.getAttributeNames()) {
    if (!node.hasAttribute(name) && name !== "aria-valuetext" && name !== "tabindex") old.removeAttribute(name);
  }
  for (const { name, value } of node.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  adopt(old, node);
}
