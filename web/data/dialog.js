// Brings the reader's own data in: picked, dropped or pasted, previewed, and never uploaded.
import { createDialog } from "../views/dialog.js";
import { button, fill, h } from "../views/dom.js";
import { showDiagnosis } from "./diagnosis.js";
import { holdsDraws } from "./draws.js";
import { preview } from "./preview.js";

/** @import { Lab, LabError, Table, TableOptions } from "../api/types.js" */

/** One byte more than readTable takes, so that it refuses a huge file without the whole being read. */
const MOST_READ = 50e6 + 1;

export class DataDialog {
  #lab;
  #store;
  #dialog = createDialog("Add data", "data-dialog");
  #outcome = h("div", { class: "data-preview", "aria-live": "polite" });
  #pasted = h("textarea", {
    rows: 4,
    spellcheck: "false",
    placeholder: "x, y\n1.2, 3\n2.5, 4",
    oninput: () => this.#readPasted(),
  });
  /** @type {File[]} */
  #files = [];
  /** @type {TableOptions} */
  #options = {};
  #turn = 0;

  /** @param {Lab} lab @param {import("../run/store.js").Store} store @param {(files: File[]) => void} receive Sorts picked files from saved runs. */
  constructor(lab, store, receive) {
    this.#lab = lab;
    this.#store = store;
    const picker = h("input", { type: "file", multiple: true, onchange: ({ target }) => receive([...target.files]) });
    fill(
      this.#dialog.body,
      h(
        "p",
        {},
        "CSV, TSV, .xlsx or JSON. Each column becomes a name in the model. Draws from Stan, or with a chain column, can be diagnosed. Nothing is uploaded.",
      ),
      h("label", {}, "Choose or drop a file", picker),
      h("label", {}, "Or paste a table", this.#pasted),
      this.#outcome,
    );
  }

  /** @param {File[] | string} [given] */
  open(given) {
    if (!this.#dialog.element.open) this.#dialog.open();
    if (typeof given === "string") {
      this.#pasted.value = given;
      this.#readPasted();
    } else if (given?.length) {
      this.#begin(given);
    }
  }

  #readPasted() {
    this.#begin(this.#pasted.value.trim() ? [new File([this.#pasted.value], "The pasted table")] : []);
  }

  /** @param {File[]} files */
  #begin(files) {
    [this.#files, this.#options] = [files, {}];
    this.#read();
  }

  /** @param {string} [answered] The question whose control keeps the focus. */
  async #read(answered) {
    const turn = ++this.#turn;
    const read = async (/** @type {File} */ file) =>
      this.#lab.readTable(await file.slice(0, MOST_READ).arrayBuffer(), this.#options);
    const content = await Promise.all(this.#files.map(read)).then(
      (tables) => (tables.length > 0 ? this.#describe(tables) : []),
      (/** @type {LabError} */ { message, hint = "" }) => [
        h("p", { class: "notice bad" }, `${message} ${hint}`),
        answered && button("Undo that choice", () => this.#begin(this.#files)),
      ],
    );
    if (turn !== this.#turn) return;
    fill(this.#outcome, ...content);
    if (answered) /** @type {HTMLElement | null} */ (this.#outcome.querySelector(`[name="${answered}"]`))?.focus();
  }

  /** @param {Table[]} tables */
  #describe(tables) {
    /** @param {string} option @param {string} value */
    const answer = (option, value) => {
      this.#options = { ...this.#options, [option]: value };
      this.#read(option);
    };
    const source = this.#files.map(({ name }) => name).join(", ");
    const draws = tables.every(holdsDraws);
    const actions = [
      button("Use as data", () => this.#use(tables), { class: draws ? undefined : "primary" }),
      button("Diagnose as draws", () => this.#finish(() => showDiagnosis(this.#lab, tables, source)), {
        class: draws ? "primary" : undefined,
      }),
    ];
    const shown = draws ? tables.slice(0, 1) : tables;
    const previews = shown.flatMap((table, i) => [h("h3", {}, this.#files[i].name), ...preview(table, answer)]);
    return [...previews, h("div", { class: "dialog-actions" }, ...(draws ? actions.reverse() : actions))];
  }

  /** @param {Table[]} tables */
  #use(tables) {
    const added = tables.flatMap(({ columns, matrices }) => [...Object.entries(columns), ...Object.entries(matrices)]);
    this.#finish(() => this.#store.edit({ data: { ...this.#store.spec.data, ...Object.fromEntries(added) } }));
  }

  /** @param {() => void} action */
  #finish(action) {
    this.#dialog.close();
    action();
  }
}
