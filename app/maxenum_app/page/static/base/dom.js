// Builds elements. Strings only ever become text nodes, so users' names cannot become markup.

const SVG = "http://www.w3.org/2000/svg";

/** `html("a.button", {href, onclick}, ...children)`. The attributes may be left out. */
export const html = (selector, ...rest) =>
  build((tag) => document.createElement(tag), selector, rest);

/** The same for the elements of a drawing. */
export const svg = (selector, ...rest) =>
  build((tag) => document.createElementNS(SVG, tag), selector, rest);

/** Replaces an element's children. Lists are flattened; null and false are left out. */
export function fill(element, ...children) {
  const present = children.flat(Infinity).filter((child) => child != null && child !== false);
  element.replaceChildren(...present);
  return element;
}

/** The catalogue's sentences, in which backticks mark code. */
export const prose = (text) =>
  text.split("`").map((part, index) => (index % 2 ? html("code", part) : part));

/** A function that refills `element` only when its arguments change, which keeps the focus. */
export function refiller(element, render) {
  let shown;
  return (...values) => {
    const next = JSON.stringify(values);
    if (next !== shown) fill(element, render(...values));
    shown = next;
  };
}

function build(create, selector, rest) {
  const [tag, ...classes] = selector.split(".");
  const element = create(tag);
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (value == null || value === false) continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    // The content security policy forbids style attributes, but not this.
    else if (name.startsWith("--")) element.style.setProperty(name, value);
    else element.setAttribute(name, value === true ? "" : value);
  }
  if (classes.length) element.classList.add(...classes);
  return fill(element, rest);
}
