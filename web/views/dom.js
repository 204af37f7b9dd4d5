// Building elements. Text only ever becomes text nodes.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Attributes that are false or missing are left out, and `onclick` and the like add listeners.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number | boolean | undefined | ((event: any) => unknown)>} [attributes]
 * @param {...Child} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value !== false && value !== undefined) element.setAttribute(name, value === true ? "" : String(value));
  }
  return fill(element, ...children);
}

/** Replaces an element's children. @template {Element} T @param {T} element @param {...Child} children */
export function fill(element, ...children) {
  element.replaceChildren(.../** @type {(Node | string)[]} */ (children.filter(Boolean)));
  return element;
}

/** Leaves equal text alone, so that a screen reader does not hear it twice. @param {Element} element @param {string} text */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

let lastId = 0;
export const uniqueId = () => `ml-${++lastId}`;

/** Wraps `render` so that it runs only when its argument differs, as JSON, from the last. @template T @param {(value: T) => void} render */
export function whenChanged(render) {
  /** @type {string | undefined | null} */
  let last = null;
  return (/** @type {T} */ value) => {
    const key = JSON.stringify(value);
    if (key === last) return;
    last = key;
    render(value);
  };
}

/** Outlines on a 20 by 20 grid. */
const ICONS = {
  play: "M6.5 4.2v11.6L16 10z",
  pause: "M7 4.5v11M13 4.5v11",
  back: "M12.5 4.5 7 10l5.5 5.5",
  forward: "M7.5 4.5 13 10l-5.5 5.5",
  first: "M5.5 4.5v11M14.5 4.5 9 10l5.5 5.5",
  undo: "M7 4 3.5 7.5 7 11M4 7.5h8a4.2 4.2 0 0 1 0 8.5H8",
  redo: "M13 4l3.5 3.5L13 11M16 7.5H8A4.2 4.2 0 0 0 8 16h4",
  close: "M5.5 5.5l9 9M14.5 5.5l-9 9",
  theme: "M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14v14M10 6.5h5.5M10 10h7M10 13.5h5.5",
  present: "M3 7.5v-4h4.5M12.5 3.5H17v4M17 12.5v4h-4.5M7.5 16.5H3v-4",
  search: "M8.8 3.5a5.3 5.3 0 1 0 0 10.6 5.3 5.3 0 0 0 0-10.6M12.7 12.7l4 4",
  dice: "M6 3.5h8A2.5 2.5 0 0 1 16.5 6v8a2.5 2.5 0 0 1-2.5 2.5H6A2.5 2.5 0 0 1 3.5 14V6A2.5 2.5 0 0 1 6 3.5M7 7v.1M10 10v.1M13 13v.1",
  help: "M7 7a3 3 0 1 1 4.5 2.6c-1 .6-1.5 1.2-1.5 2.4M10 15.6v.1",
};

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  const [svg, path] = ["svg", "path"].map((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));
  svg.setAttribute("viewBox", "0 0 20 20");
  svg.setAttribute("class", `icon icon-${name}`);
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", ICONS[name]);
  return fill(svg, path);
}

/** @param {string} text @param {() => unknown} onclick @param {Parameters<typeof h>[1]} [attributes] */
export const button = (text, onclick, attributes) => h("button", { type: "button", onclick, ...attributes }, text);

/** @param {keyof typeof ICONS} name @param {string} label @param {() => unknown} onclick */
export const iconButton = (name, label, onclick) =>
  h("button", { type: "button", class: "icon-button", "aria-label": label, title: label, onclick }, icon(name));

/** A box that may scroll sideways, which the keyboard must then be able to reach. @param {string} label @param {...Child} children */
export const scroller = (label, ...children) =>
  h("div", { class: "scroller", role: "group", tabindex: 0, "aria-label": label }, ...children);
