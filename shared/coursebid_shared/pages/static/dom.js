// Builds elements. A string is always text, never markup.

const PROPERTIES = new Set(["value", "checked", "selected", "indeterminate"]);
let lastId = 0;

/**
 * `h("a.button.primary", {href, onclick}, "Text", child, [more])`; the attributes are optional.
 * Null, undefined and false are left out. `style` is an object of CSS properties.
 */
export const h = builder((tag) => document.createElement(tag));
export const svg = builder((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));

/** Someone's own words, kept from reordering the text around them if they run right to left. */
export const own = (text) => h("bdi", text);

/** As `own`, for where only a string will do: an option, a label, a title. */
export const isolated = (text) => `\u2068${text}\u2069`;

export const newId = () => `id-${++lastId}`;

/**
 * Replaces an element's children. If the focus was on a child with `data-key`, it moves to the
 * new child with that key, or failing that to the element.
 */
export function fill(element, ...children) {
  const focused = element.contains(document.activeElement) ? document.activeElement : null;
  element.replaceChildren(...present(children));
  if (focused && focused !== document.activeElement) refocus(element, focused);
  return element;
}

/** Focuses `was` again, or what has taken its place within `element`. */
export function refocus(element, was) {
  const { key } = was.dataset;
  const twin = key && element.querySelector(`[data-key="${CSS.escape(key)}"]`);
  const target = was.isConnected ? was : twin || element;
  if (target === element && !element.hasAttribute("tabindex")) element.tabIndex = -1;
  target.focus({ preventScroll: true });
}

function builder(create) {
  return (selector, ...rest) => {
    const [tag, ...classes] = selector.split(".");
    const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
    const element = create(tag || "div");
    // Children first: a select takes its value from among its options.
    element.append(...present(rest));
    for (const [name, value] of Object.entries(attributes)) set(element, name, value);
    element.classList.add(...classes);
    return element;
  };
}

function set(element, name, value) {
  if (value === null || value === undefined) return;
  if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
  else if (name === "style")
    Object.entries(value).forEach((pair) => element.style.setProperty(...pair));
  else if (PROPERTIES.has(name)) element[name] = value;
  else if (typeof value === "boolean" && !name.startsWith("aria-"))
    element.toggleAttribute(name, value);
  else element.setAttribute(name, value);
}

function present(children) {
  return children.flat(Infinity).filter((child) => ![null, undefined, false, ""].includes(child));
}
