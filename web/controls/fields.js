// Labelled controls, each showing one value of the spec.
import { same } from "../run/edits.js";
import { h, uniqueId } from "../views/dom.js";
import { readNumber } from "./values.js";

/**
 * @import { Setting } from "../api/types.js"
 * @typedef {(value: any, options?: { typing?: boolean }) => void} OnInput Null asks for the default.
 * @typedef {{ label: string, path: string, help?: string, onInput: OnInput }} FieldOptions
 * @typedef {{ element: HTMLElement, show: (value: any, fallback?: any) => void }} Field
 */

/** @param {Pick<FieldOptions, "label" | "path" | "help">} options @param {HTMLElement} input @param {...import("../views/dom.js").Child} beside */
export function labelled({ label, path, help }, input, ...beside) {
  input.id = uniqueId();
  const note = help && h("p", { class: "help", id: uniqueId() }, help);
  if (note) input.setAttribute("aria-describedby", note.id);
  const row = h("div", { class: "inputs" }, ...beside, input);
  return h("div", { class: "field", "data-field": path }, h("label", { for: input.id }, label), row, note);
}

/**
 * Its text is left alone while it still reads as the value on show, so that "0." can be typed on the way to "0.5".
 * @param {FieldOptions & { read: (text: string) => unknown, write?: (value: any) => string, placeholder?: string, lines?: boolean, kind?: "code" | "number" }} options
 * @param {...import("../views/dom.js").Child} beside
 * @returns {Field}
 */
export function textField({ read, write = String, placeholder = "", lines, kind = "code", ...options }, ...beside) {
  const attributes = { class: kind, spellcheck: "false", autocapitalize: "off", autocomplete: "off", placeholder };
  const input = lines ? h("textarea", { ...attributes, rows: 1 }) : h("input", { ...attributes, type: "text" });
  const fit = () => lines && input.setAttribute("rows", String(Math.min(12, (input.value || placeholder).split("\n").length)));
  input.addEventListener("input", () => {
    fit();
    options.onInput(read(input.value), { typing: true });
  });
  return {
    element: labelled(options, input, ...beside),
    show(value, fallback) {
      const given = value === "auto" || value === "" ? null : (value ?? null);
      if (!same(read(input.value), given)) input.value = given === null ? "" : write(given);
      input.placeholder = fallback === undefined || fallback === "" ? placeholder : write(fallback);
      fit();
    },
  };
}

/** @param {unknown} value */
const writeNumber = (value) =>
  typeof value === "number" && Number.isInteger(value) ? value.toLocaleString("en-GB") : String(value);

/** @param {FieldOptions & { placeholder?: string }} options @param {...import("../views/dom.js").Child} beside */
export const numberField = (options, ...beside) =>
  textField({ ...options, read: readNumber, write: writeNumber, kind: "number" }, ...beside);

/** @param {FieldOptions & { choices: [value: string, text: string][] }} options @returns {Field} */
export function choiceField({ choices, ...options }) {
  const entries = choices.map(([value, text]) => h("option", { value }, text));
  const select = h("select", { onchange: ({ target }) => options.onInput(target.value || null) }, ...entries);
  return {
    element: labelled(options, select),
    show(value, fallback) {
      select.value = value ?? fallback ?? "";
    },
  };
}

/** @param {FieldOptions} options @returns {Field} */
function checkField(options) {
  const box = h("input", { type: "checkbox", onchange: ({ target }) => options.onInput(target.checked) });
  const element = labelled(options, box);
  element.classList.add("check");
  return {
    element,
    show(value, fallback) {
      box.checked = (value ?? fallback) === true;
    },
  };
}

/** The stretch of a setting's range that is worth dragging over, if there is one. @param {Setting} setting */
function dragRange({ type, log, min = -Infinity, max = Infinity, default: usual }) {
  if (!log) return max - min <= 1000 ? { min, max, step: type === "integer" ? 1 : (max - min) / 100 } : null;
  const centre = typeof usual === "number" && usual > 0 ? usual : 1;
  const [low, high] = [Math.max(min, centre / 100, type === "integer" ? 1 : 0), Math.min(max, centre * 100)];
  return low < high ? { min: Math.log10(low), max: Math.log10(high), step: 0.05 } : null;
}

/** @param {Setting} setting @param {FieldOptions} options @returns {Field} */
function draggableField(setting, options) {
  const bounds = dragRange(setting);
  if (!bounds) return numberField(options);
  const range = h("input", { type: "range", ...bounds, "aria-label": `Adjust ${setting.label}` });
  const field = numberField(options, range);
  const dragged = () => {
    const value = Number((setting.log ? 10 ** range.valueAsNumber : range.valueAsNumber).toPrecision(setting.log ? 2 : 4));
    return Math.min(
      setting.max ?? Infinity,
      Math.max(setting.min ?? -Infinity, setting.type === "integer" ? Math.round(value) : value),
    );
  };
  range.addEventListener("input", () => options.onInput(dragged()));
  return {
    element: field.element,
    show(value, fallback) {
      field.show(value, fallback);
      const shown = value ?? fallback;
      range.classList.toggle("unset", typeof shown !== "number");
      range.setAttribute("aria-valuetext", String(shown));
      if (typeof shown !== "number") range.valueAsNumber = (bounds.min + bounds.max) / 2;
      else if (shown !== dragged()) range.valueAsNumber = setting.log ? Math.log10(Math.max(shown, Number.MIN_VALUE)) : shown;
    },
  };
}

/** The control that a method's declaration asks for. @param {Setting} setting @param {string} path @param {OnInput} onInput @returns {Field} */
export function settingField(setting, path, onInput) {
  const options = { label: setting.label, help: setting.help, path, onInput };
  switch (setting.type) {
    case "boolean":
      return checkField(options);
    case "choice":
      return choiceField({ ...options, choices: (setting.choices ?? []).map((choice) => [choice, choice]) });
    case "number":
    case "integer":
      return draggableField(setting, options);
    default:
      return textField({
        ...options,
        read: (text) => (text.trim() ? text : null),
        placeholder: setting.example && `e.g. ${setting.example}`,
        lines: setting.type === "program",
      });
  }
}
