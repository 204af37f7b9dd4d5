// CodeMirror, set up for the model's language. It has no history of its own, since undo covers the whole page.
import { acceptCompletion, closeBrackets, closeBracketsKeymap, completionKeymap, insertBracket } from "@codemirror/autocomplete";
import { standardKeymap, toggleComment } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { editorHelp } from "./editor-help.js";
import { highlighting } from "./editor-language.js";

/**
 * @import { LabError } from "../api/types.js"
 * @typedef {import("./editor-help.js").HelpSources & {
 *   text: string, placeholder: string, selection?: { anchor: number, head: number },
 *   onType: (text: string) => void, undo: () => void, redo: () => void }} EditorOptions
 */

const fromOutside = Annotation.define();

const theme = EditorView.theme({
  "&": { maxHeight: "24rem" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "inherit", lineHeight: "1.6" },
  ".cm-content": { minHeight: "4.2rem", padding: "0.55rem 0", caretColor: "var(--ink)" },
  ".cm-line": { padding: "0 0.5rem 0 0.3rem" },
  ".cm-gutters": { background: "none", border: "none", color: "var(--muted)" },
  ".cm-lineNumbers .cm-gutterElement": { fontSize: "0.8em", lineHeight: "2", padding: "0 0.3rem 0 0.4rem" },
  ".cm-placeholder": { color: "var(--muted)" },
  "&.cm-focused .cm-matchingBracket": { background: "var(--accent-wash)", outline: "1px solid var(--rule)" },
  ".cm-lintRange-error": {
    background: "var(--bad-wash)",
    textDecoration: "underline wavy var(--bad)",
    textDecorationSkipInk: "none",
  },
  ".cm-tooltip": {
    background: "var(--paper)",
    border: "1px solid var(--edge)",
    borderRadius: "6px",
    boxShadow: "var(--shadow)",
    font: "0.85rem/1.45 var(--sans)",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)", maxWidth: "min(26rem, 90vw)" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent)", color: "var(--on-accent)" },
  ".cm-completionDetail": { fontStyle: "normal", marginLeft: "0" },
  ".cm-diagnostic, .word": { maxWidth: "min(24rem, 80vw)", padding: "0.4rem 0.6rem" },
  ".cm-tooltip.cm-completionInfo": { padding: "0" },
  ".word :is(mi, mn, mtext)": { fontFamily: "var(--serif)" },
  ".word .letter": { fontStyle: "italic", textTransform: "none" },
  ".word p": { margin: "0.3rem 0 0" },
  ".word code": { fontFamily: "var(--mono)", fontWeight: "600" },
  ".word .math": { fontSize: "1.1rem", marginTop: "0.4rem", overflowX: "auto" },
});

/** The smallest change that turns one text into another. @param {string} before @param {string} after */
function difference(before, after) {
  const shorter = Math.min(before.length, after.length);
  let [from, tail] = [0, 0];
  while (from < shorter && before[from] === after[from]) from++;
  while (tail < shorter - from && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from, to: before.length - tail, insert: after.slice(from, after.length - tail) };
}

/** The engine counts characters, and the editor UTF-16 units. @param {import("@codemirror/state").Text} doc @param {LabError} error */
function rangeOf(doc, { line = 1, column = 1, length = 1 }) {
  const { from, text } = doc.line(Math.min(line, doc.lines));
  const characters = Array.from(text);
  const start = Math.max(0, Math.min(column, characters.length) - 1);
  const offset = (/** @type {number} */ count) => from + characters.slice(0, count).join("").length;
  return { from: offset(start), to: offset(start + Math.max(1, length)) };
}

/** @param {HTMLElement} host @param {EditorOptions} options */
export function createEditor(host, options) {
  // In a shadow root CodeMirror adopts its style sheet, so the page's policy need not allow inline styles.
  const root = host.attachShadow({ mode: "open" });
  const extensions = [
    theme,
    highlighting,
    editorHelp(options),
    lineNumbers(),
    bracketMatching(),
    closeBrackets(),
    placeholder(options.placeholder),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": "Model", tabindex: "0" }),
    keymap.of([
      ...closeBracketsKeymap,
      // Enter always starts a line, so that a name is never completed by surprise.
      ...completionKeymap.filter(({ key }) => key !== "Enter"),
      { key: "Tab", run: acceptCompletion },
      { key: "Mod-/", run: toggleComment },
      ...standardKeymap,
    ]),
    EditorView.domEventHandlers({
      beforeinput({ inputType, data }, view) {
        // Left to type over a selection, Chromium carries its colour on in an inline style, which the policy refuses.
        if (inputType === "insertText" && data && !view.state.selection.main.empty) {
          view.dispatch(
            insertBracket(view.state, data) ?? view.state.update(view.state.replaceSelection(data), { userEvent: "input.type" }),
          );
          return true;
        }
        const action = { historyUndo: options.undo, historyRedo: options.redo }[inputType];
        action?.();
        return Boolean(action);
      },
    }),
    EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (docChanged && !transactions.some((each) => each.annotation(fromOutside))) options.onType(state.doc.toString());
    }),
  ];
  const state = EditorState.create({ doc: options.text, selection: options.selection, extensions });
  const view = new EditorView({ state, root, parent: root });

  return {
    focus: () => view.focus(),

    /** @param {string} text */
    show(text) {
      const [before, after] = [view.state.doc.toString(), text.replace(/\r\n?/g, "\n")];
      if (before === after) return;
      const changes = difference(before, after);
      view.dispatch({ changes, selection: { anchor: changes.from + changes.insert.length }, annotations: fromOutside.of(true) });
    },

    /** @param {LabError | null} error */
    underline(error) {
      /** @type {import("@codemirror/lint").Diagnostic[]} */
      const marks = [];
      if (error?.line) {
        const message = [error.message, error.hint].filter(Boolean).join(" ");
        marks.push({ ...rangeOf(view.state.doc, error), severity: "error", message });
      }
      view.dispatch(setDiagnostics(view.state, marks));
    },
  };
}
