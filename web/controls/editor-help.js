// Completion of names, and help on the name under the pointer.
import { autocompletion } from "@codemirror/autocomplete";
import { hoverTooltip } from "@codemirror/view";
import { h } from "../views/dom.js";
import { typeset } from "../views/math.js";
import { NAME } from "./editor-language.js";

/**
 * @import { Word } from "../api/types.js"
 * @typedef {{ vocabulary: () => Promise<Word[]>, dataNames: () => string[] }} HelpSources
 */

const NAMES = new RegExp(NAME.source, "gu");
const ENDING_NAME = new RegExp(`${NAME.source}$`, "u");
/** Shorter names are mostly the reader's own unknowns. */
const SHORTEST_PREFIX = 3;

/** @param {Word} word */
async function explain({ name, signature, help, parameters, density }) {
  const described = (parameters ?? []).filter((parameter) => parameter.help);
  return h(
    "div",
    { class: "word" },
    h("code", {}, signature || name),
    h("p", {}, help),
    density && (await typeset(density)),
    ...described.map((parameter) => h("p", {}, h("code", {}, parameter.name), ` ${parameter.help}`)),
  );
}

/** @param {HelpSources} sources */
export function editorHelp({ vocabulary, dataNames }) {
  /** @type {import("@codemirror/autocomplete").CompletionSource} */
  async function complete({ state, pos, explicit }) {
    const line = state.doc.lineAt(pos);
    const before = line.text.slice(0, pos - line.from);
    const typed = ENDING_NAME.exec(before)?.[0] ?? "";
    const afterTilde = /~\s+$/.test(before.slice(0, before.length - typed.length));
    if (before.includes("#") || (!explicit && !afterTilde && typed.length < SHORTEST_PREFIX)) return null;

    const words = (await vocabulary()).filter(({ kind }) => !afterTilde || kind === "distribution");
    const known = new Set([typed, ...words.map(({ name }) => name)]);
    const written = state.doc.toString().replace(/#.*/g, "").match(NAMES) ?? [];
    const own = afterTilde
      ? []
      : [...new Set([...dataNames(), ...written])].filter((name) => !known.has(name) && /\p{L}/u.test(name[0]));
    const options = [
      ...own.map((label) => ({ label, boost: 1 })),
      ...words.map((word) => ({ label: word.name, detail: word.signature.slice(word.name.length), info: () => explain(word) })),
    ];
    return { from: pos - typed.length, options, validFor: /^[\p{L}\p{N}._]+$/u };
  }

  const hover = hoverTooltip(async ({ state }, pos) => {
    const range = state.wordAt(pos);
    if (!range) return null;
    const name = state.sliceDoc(range.from, range.to);
    const word = (await vocabulary()).find((each) => each.name === name);
    // A variable may share its name with a function.
    const called = /^\s*\(/.test(state.sliceDoc(range.to, range.to + 8));
    if (!word || (word.signature.includes("(") && !called)) return null;
    const dom = await explain(word);
    return { pos: range.from, end: range.to, create: () => ({ dom }) };
  });

  return [autocompletion({ override: [complete], icons: false, defaultKeymap: false }), hover];
}
