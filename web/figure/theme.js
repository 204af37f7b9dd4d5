// How a figure looks where it stands: colours, type and scale, read from the element around it.

/**
 * @import { Plan } from "./wire.js"
 * @typedef {object} Theme
 * @property {(colour: string) => string} colour The colour to use for one of the light palette.
 * @property {string} paper
 * @property {string} ink
 * @property {string} muted
 * @property {string} axis
 * @property {string} family
 * @property {number} scale Of type and lines.
 */

/** Sizes of type in pixels, before scaling. */
export const TYPE = { tick: 12, label: 13, note: 12 };

/** @type {CanvasRenderingContext2D | undefined} */
let scratch;
const probe = () => (scratch ??= contextOf(document.createElement("canvas"), { willReadFrequently: true }));

/** @param {HTMLCanvasElement} canvas @param {CanvasRenderingContext2DSettings} [settings] */
export const contextOf = (canvas, settings) => /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", settings));

/** Red, green, blue and alpha of any CSS colour, from 0 to 255. @param {string} colour */
export function channels(colour) {
  if (/^#[0-9a-f]{6}$/.test(colour)) return [...[1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16)), 255];
  const plain = /^rgba?\((\d+), (\d+), (\d+)(?:, ([\d.]+))?\)$/.exec(colour);
  if (plain) return [Number(plain[1]), Number(plain[2]), Number(plain[3]), 255 * Number(plain[4] ?? 1)];
  const context = probe();
  context.clearRect(0, 0, 1, 1);
  context.fillStyle = colour;
  context.fillRect(0, 0, 1, 1);
  return [...context.getImageData(0, 0, 1, 1).data];
}

/** @param {string} colour */
function isLight(colour) {
  const [red, green, blue] = channels(colour);
  return 0.3 * red + 0.59 * green + 0.11 * blue > 140;
}

/** The nearest opaque background, looking out through shadow roots. @param {Element | null} element */
function background(element) {
  for (let at = element; at; at = at.parentElement ?? /** @type {ShadowRoot} */ (at.getRootNode()).host) {
    const [red, green, blue, alpha] = channels(getComputedStyle(at).backgroundColor || "transparent");
    if (alpha === 255) return `rgb(${red}, ${green}, ${blue})`;
  }
}

/** @param {Element} element @param {Plan} plan @returns {Theme} */
export function readTheme(element, plan) {
  const style = getComputedStyle(element);
  const dark = isLight(style.color || "black");
  const theme = themeOf(plan, dark, style.fontFamily || "sans-serif", Number(style.getPropertyValue("--figure-scale")) || 1);
  const paper = background(element);
  return paper && isLight(paper) !== dark ? { ...theme, paper } : theme;
}

/** Dark on white, in type that every machine has. @param {Plan} plan */
export const printTheme = (plan) => themeOf(plan, false, "Helvetica, Arial, sans-serif", 1.1);

/** @param {Plan} plan @param {boolean} dark @param {string} family @param {number} scale @returns {Theme} */
function themeOf(plan, dark, family, scale) {
  const colour = (/** @type {string} */ light) => (dark && plan.dark[light]) || light;
  const { paper, ink, muted, axis } = plan.colours;
  return { colour, paper: colour(paper), ink: colour(ink), muted: colour(muted), axis: colour(axis), family, scale };
}

/** @param {Theme} theme @param {number} size @param {number} [weight] */
export const font = (theme, size, weight = 400) => `${weight} ${size * theme.scale}px ${theme.family}`;

/** @param {string} text @param {string} cssFont */
export function measure(text, cssFont) {
  const context = probe();
  context.font = cssFont;
  return context.measureText(text).width;
}

/** Cuts a text to a width, with an ellipsis. @param {string} text @param {string} cssFont @param {number} width */
export function shorten(text, cssFont, width) {
  if (measure(text, cssFont) <= width) return text;
  const letters = [...text].slice(0, Math.ceil(width / 3));
  while (letters.length > 1 && measure(`${letters.join("")}…`, cssFont) > width) letters.pop();
  return `${letters.join("").trimEnd()}…`;
}

/** Calls back when the theme may have changed, until the signal aborts. @param {() => void} changed @param {AbortSignal} signal */
export function watchTheme(changed, signal) {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", changed, { signal });
  document.fonts.addEventListener("loadingdone", changed, { signal });
  const observer = new MutationObserver(changed);
  for (const root of [document.documentElement, document.body]) if (root) observer.observe(root, { attributes: true });
  signal.addEventListener("abort", () => observer.disconnect());
}
