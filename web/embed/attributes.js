// What a <monte-lab> element asks for.
import { labError } from "../api/errors.js";

/**
 * @import { Lab, Spec } from "../api/types.js"
 * @typedef {{ spec: Spec, figures: string[], sliders: string[] | undefined, controls: string[] }} Request
 */

/** The parts that a reader can be given, with their names in the Embed dialog. */
export const CONTROLS = {
  transport: "Play and step",
  summary: "Table of estimates",
  settings: "The method's settings",
  method: "Choice of method",
  seed: "New seed button",
  model: "The model, typeset",
  editor: "Model editor",
  how: "How it works",
};
export const USUAL_CONTROLS = ["transport", "summary"];

/** @param {Element} element @param {string} name */
const listIn = (element, name) =>
  element
    .getAttribute(name)
    ?.split(/[\s,]+/)
    .filter(Boolean);

/** @param {string} text */
function dedent(text) {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const margin = Math.min(...lines.filter((line) => line.trim()).map((line) => line.length - line.trimStart().length));
  return lines.map((line) => line.slice(margin)).join("\n");
}

/** @param {string} name @param {string} text */
function readAttribute(name, text) {
  if (name === "example" || name === "method") return text.trim();
  if (name === "estimate") return text.split(/[;\n]/).map((part) => part.trim());
  try {
    return name === "settings" || name === "data" ? JSON.parse(text) : Number.isNaN(Number(text)) ? text : Number(text);
  } catch {
    throw labError("spec", `Its ${name} attribute is not JSON.`, { hint: `Write it as ${name}='{"name": 1}'.` });
  }
}

/** @param {Element} element @param {Lab} lab @param {Spec} [given] @returns {Promise<Request>} */
export async function readElement(element, lab, given) {
  const fragment = element.getAttribute("spec");
  const base = given ?? (fragment ? await lab.fromURL(fragment) : {});
  const names = ["example", "method", "n", "chains", "warmup", "thin", "seed", "estimate", "settings", "data"];
  const own = Object.fromEntries(
    names.flatMap((name) => (element.hasAttribute(name) ? [[name, readAttribute(name, element.getAttribute(name) ?? "")]] : [])),
  );
  const model = dedent(element.textContent ?? "");
  if (model) own.model = model;
  // The link's settings and fingerprint belong to the run as it was.
  const stale = Object.keys(own).length > 0 && {
    fingerprint: undefined,
    ...(own.method && own.method !== base.method && { settings: undefined }),
  };
  const spec = await lab.unstable.expand({ ...base, ...stale, ...own });
  if (spec.model === undefined)
    throw labError("spec", "It has no model.", { hint: "Give it an example, a spec, or a model as its text." });

  const controls = listIn(element, "controls") ?? USUAL_CONTROLS;
  const stray = controls.find((name) => !Object.hasOwn(CONTROLS, name));
  if (stray)
    throw labError("spec", `There is no control "${stray}".`, { hint: `The controls are ${Object.keys(CONTROLS).join(", ")}.` });
  return { spec, controls, figures: listIn(element, "figures") ?? ["stage"], sliders: listIn(element, "sliders") };
}
