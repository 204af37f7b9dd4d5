// A spec as the fragment of an address, and back. docs/formats.md specifies the format.
import { labError } from "./errors.js";
import { fromFields, toFields } from "./link-fields.js";
import { checkValue, pack, unpack } from "./link-packing.js";
import { isRecord, requireSpec } from "./spec.js";

/** @import { Spec } from "./types.js" */

export const FORMAT_VERSION = 1;

/**
 * @param {Spec} spec
 * @param {string | URL} [base]
 * @param {Spec} [example] The spec of `spec.example`, whose text and data the link then need not repeat.
 */
export async function toURL(spec, base = globalThis.location?.href ?? "", example = undefined) {
  const { fields, rest } = toFields({ v: FORMAT_VERSION, ...requireSpec(spec) }, example);
  if (Object.keys(rest).length > 0) fields.push(["z", await pack(JSON.stringify(rest))]);
  const text = fields.map(([key, value]) => `${key}=${value}`).join("&");
  return `${String(base).split("#")[0]}#c=${checkValue(text)}&${text}`;
}

/** @param {string | URL} url @returns {Promise<Spec>} */
export async function fromURL(url) {
  const fragment = fragmentOf(String(url));
  const fields = /^c(=|%(25)*3D|$)/i.test(fragment.replace(/\s/g, "")) ? checkedFields(fragment) : typedFields(fragment);
  const version = Number(fields.find(([key]) => key === "v")?.[1] ?? FORMAT_VERSION);
  if (version > FORMAT_VERSION) throw tooNew(version);
  const packed = fields.find(([key]) => key === "z");
  const rest = packed ? parse(await unpack(packed[1])) : {};
  return fromFields(
    fields.filter((field) => field !== packed),
    rest,
  );
}

/** @param {string} url */
function fragmentOf(url) {
  const start = /#|%(25)*23/.exec(url.includes("#") ? url.replace(/^[^#]*/, (head) => "_".repeat(head.length)) : url);
  const bare = /^\s*[\w.]+=/.test(url);
  const fragment = (start && !(bare && start[0] !== "#") ? url.slice(start.index + start[0].length) : bare ? url : "").trim();
  if (fragment) return fragment;
  throw labError("link", "This link holds no run. It may have been cut short before its # part.");
}

/**
 * A link that the lab made has only letters, digits and -_.=& and never ends in a full stop, so all else is damage
 * from its way through mail or chat: wrapping, quoting, escaping and the punctuation of the sentence around it.
 * @param {string} fragment
 */
function checkedFields(fragment) {
  let text = fragment.replace(/[\s>\u00ad\u200b-\u200d]/g, "");
  for (let round = 0; round < 4; round++) {
    text = text.replace(/%([0-7][0-9a-f])/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  }
  text = text.replace(/[\s>\\]/g, "").replace(/&amp;/g, "&");
  const [, check, body = ""] = /^c=(\w*)&?([\w.=&-]*)/.exec(text) ?? [];
  const whole = body.replace(/\.+$/, "");
  if (check === checkValue(whole)) return whole.split("&").map(splitField);

  const version = Number(/^v=(\d+)&/.exec(whole)?.[1]);
  if (version > FORMAT_VERSION) throw tooNew(version);
  throw labError("link", "This link is incomplete or damaged: it was probably cut short on its way.", {
    hint: "Copy the whole address again. If you edited it by hand, delete its c=… part.",
  });
}

/** A link written by hand, with percent-encoding where a value needs it. @param {string} fragment */
function typedFields(fragment) {
  try {
    // With no "=" in sight, the whole fragment was escaped once more.
    let text = fragment;
    while (!text.includes("=") && /%(25)*3D/i.test(text)) text = decodeURIComponent(text);
    const fields = text
      .replace(/[\r\n]+[>\s]*/g, "")
      .replace(/&amp;/g, "&")
      .split("&")
      .filter(Boolean)
      .map(splitField);
    const last = fields[fields.length - 1];
    if (/^[\w.-]+[.,;:!?)\]>"'”’]+$/.test(last[1])) last[1] = last[1].replace(/[.,;:!?)\]>"'”’]+$/, "");
    return fields.map(([key, value]) => /** @type {[string, string]} */ ([decode(key), decode(value)]));
  } catch (error) {
    if (error instanceof URIError || error instanceof TypeError) throw labError("link", "This link is damaged or was cut short.");
    throw error;
  }
}

/** R's %% and %*% are common in a typed model, and are no escapes. @param {string} text */
const decode = (text) => decodeURIComponent(text.replace(/%(?![0-9a-f]{2})/gi, "%25"));

/** @param {string} field @returns {[string, string]} */
function splitField(field) {
  const at = field.indexOf("=");
  if (at > 0) return [field.slice(0, at), field.slice(at + 1)];
  throw labError("link", `This link is incomplete: "${field.slice(0, 40)}" has no value.`, {
    hint: "A link looks like #example=banana&seed=7.",
  });
}

/** @param {string} json */
function parse(json) {
  try {
    const value = JSON.parse(json);
    if (isRecord(value)) return requireSpec(value);
  } catch {
    // Reported below, like any other content that is no spec.
  }
  throw labError("link", "This link is damaged: its packed part holds no run.");
}

/** @param {number} version */
const tooNew = (version) =>
  labError("link", `This link was made by a newer Monte Lab (format ${version}; this one reads up to ${FORMAT_VERSION}).`, {
    hint: "Reload the page, or open the link on the site that made it.",
  });
