// The model's text: a plain text area at first, and the editor once it has been fetched.
import { retype } from "../run/edits.js";
import { fill, h } from "../views/dom.js";

const EXAMPLE = "Type a density, such as exp(-x^2 / 2)";

export class ModelText {
  #store;
  #area = h("textarea", { "aria-label": "Model", placeholder: EXAMPLE, spellcheck: "false", autocapitalize: "off", rows: 3 });
  #box = h("div", { class: "editor" }, this.#area);
  /** @type {ReturnType<typeof import("./editor.js").createEditor> | undefined} */
  #editor;
  element = h("div", { "data-field": "model" }, this.#box);

  /** @param {import("../run/store.js").Store} store */
  constructor(store) {
    this.#store = store;
    this.#area.addEventListener("input", () => this.#typed(this.#area.value));
    store.subscribe(({ kind }) => kind !== "view" && this.#show());
  }

  focus() {
    (this.#editor ?? this.#area).focus();
  }

  /** Where the editor cannot be fetched, the text area stays. @param {import("../api/types.js").Lab} lab @param {import("../run/runner.js").Runner} runner */
  async enhance(lab, runner) {
    const module = await import("./editor.js").catch(() => null);
    if (!module) return;
    const selection = this.#area.matches(":focus") && { anchor: this.#area.selectionStart, head: this.#area.selectionEnd };
    const host = h("div");
    fill(this.#box, host);
    /** @type {ReturnType<typeof lab.unstable.vocabulary> | undefined} */
    let vocabulary;
    const editor = module.createEditor(host, {
      text: this.#area.value,
      placeholder: EXAMPLE,
      selection: selection || undefined,
      onType: (text) => this.#typed(text),
      undo: () => this.#store.undo(),
      redo: () => this.#store.redo(),
      vocabulary: () => (vocabulary ??= lab.unstable.vocabulary()),
      dataNames: () => Object.keys(this.#store.spec.data ?? {}),
    });
    this.#editor = editor;
    if (selection) editor.focus();
    runner.subscribe(({ error }, before) => error !== before.error && editor.underline(error?.field === "model" ? error : null));
  }

  /** @param {string} text */
  #typed(text) {
    this.#store.edit(retype(this.#store.spec, text), { field: "model", typing: true });
  }

  #show() {
    const text = String(this.#store.spec.model ?? "");
    if (this.#editor) this.#editor.show(text);
    else if (this.#area.value !== text) {
      this.#area.value = text;
      this.#area.rows = Math.min(14, Math.max(3, text.split("\n").length));
    }
  }
}
