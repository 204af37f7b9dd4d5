// A run as a file, for when it is too large for a link. docs/formats.md specifies it.
import { labError } from "./errors.js";
import { FORMAT_VERSION } from "./link.js";
import { fromStored, toStored } from "./link-fields.js";
import { requireSpec } from "./spec.js";

/** @import { Spec } from "./types.js" */

/** @param {Spec} spec */
export const toRunFile = (spec) => `${JSON.stringify({ montelab: FORMAT_VERSION, spec: toStored(spec) })}\n`;

/** Whether a file that starts like this is a saved run, not a table. @param {string} head */
export const isRunFile = (head) => /^\ufeff?\s*\{\s*"montelab"\s*:/.test(head);

/** @param {string} text @returns {Spec} */
export function fromRunFile(text) {
  let file;
  try {
    file = JSON.parse(text.replace(/^\ufeff/, ""));
  } catch {
    throw labError("link", "This saved run is damaged or was cut short.");
  }
  if (typeof file?.montelab !== "number") throw labError("link", "This file is not a run saved by Monte Lab.");
  if (file.montelab > FORMAT_VERSION) {
    throw labError(
      "link",
      `This run was saved by a newer Monte Lab (format ${file.montelab}; this one reads up to ${FORMAT_VERSION}).`,
    );
  }
  return fromStored(requireSpec(file.spec));
}
