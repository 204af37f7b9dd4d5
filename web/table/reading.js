// What a reader of a table was told, and what it has to tell.
import { labError } from "../api/errors.js";

/**
 * @import { TableChoice, TableOptions } from "../api/types.js"
 * @typedef {string | number} Cell Only a workbook or JSON gives numbers; text is trimmed.
 * @typedef {{ line: number, cells: Cell[] }} Row
 */

/** @param {string} message @param {string} [hint] @param {number} [line] */
export const unreadable = (message, hint, line) => labError("data", message, { hint, line });

/** @param {Cell} cell */
export const quoted = (cell) => `"${String(cell).length > 40 ? `${String(cell).slice(0, 40)}…` : cell}"`;

/** @param {Row[]} rows */
export function linesOf(rows) {
  const shown = rows.slice(0, 5).map(({ line }) => line);
  return `${rows.length === 1 ? "line" : "lines"} ${shown.join(", ")}${rows.length > 5 ? ` and ${rows.length - 5} more` : ""}`;
}

export class Reading {
  /** @type {string[]} */
  notes = [];
  /** @type {TableChoice[]} */
  choices = [];

  /** @param {TableOptions} options */
  constructor(options) {
    this.options = options;
  }

  /** @param {string} text */
  note(text) {
    if (!this.notes.includes(text)) this.notes.push(text);
  }

  /**
   * The caller's answer to a question, or else the lab's own. A doubt is noted only while it is unanswered.
   * @param {keyof TableOptions} option
   * @param {Record<string, string>} answers Their labels.
   * @param {string} likeliest
   * @param {string} [doubt]
   */
  choose(option, answers, likeliest, doubt) {
    const given = this.options[option];
    if (given !== undefined && !Object.hasOwn(answers, given)) {
      throw labError("spec", `${option} must be one of ${Object.keys(answers).map(quoted).join(", ")}.`, { field: option });
    }
    if (given === undefined && doubt) this.note(doubt);
    const known = this.choices.find((choice) => choice.option === option);
    if (!known) this.choices.push({ option, value: given ?? likeliest, answers });
    else if (doubt) known.value = given ?? likeliest;
    return given ?? likeliest;
  }
}
