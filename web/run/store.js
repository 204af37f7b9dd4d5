// The spec being worked on, what of it is on screen, and the way back through both. It knows nothing of the page.

/**
 * @import { Spec, View } from "../api/types.js"
 *
 * @typedef {{ [K in keyof Spec]?: Spec[K] | null }} Patch Fields to replace; null removes one.
 *
 * @typedef {object} Change
 * @property {"load" | "edit" | "restore" | "view"} kind "restore" is undo or redo; "view" leaves the draws alone.
 * @property {string} [field] What an edit touched, as a path into the spec.
 * @property {boolean} [typing] More keys are likely to follow.
 * @property {boolean} [continues] It follows closely on an edit of the same field.
 * @property {boolean} [amends] It belongs to the change before, and is undone with it.
 * @property {boolean} [linked] The spec came from outside, so it may be costly.
 */

const UNDO_DEPTH = 200;
/** Edits of one field closer together than this are undone as one. */
const BURST_MS = 800;

/** @template {object} T @param {T} record @returns {any} */
const withoutNulls = (record) => Object.fromEntries(Object.entries(record).filter(([, value]) => value != null));

export class Store {
  /** With its example merged in; `example` is only a label. Never changed in place. @type {Spec} */
  spec = {};
  /** @type {View} */
  view = {};
  /** What a link says that this spec gives, until the first edit. @type {string | undefined} */
  fingerprint;
  /** @type {{ spec: Spec, view: View }[]} */
  #past = [];
  /** @type {{ spec: Spec, view: View }[]} */
  #future = [];
  #lastEdit = { field: "", time: 0 };
  /** @type {Set<(change: Change) => void>} */
  #listeners = new Set();

  /** @param {(change: Change) => void} listener @returns {() => void} Stops listening. */
  subscribe(listener) {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Replaces everything. @param {Spec} expanded From `lab.unstable.expand`. @param {{ linked?: boolean }} [options] */
  load({ view = {}, fingerprint, ...spec }, { linked = false } = {}) {
    const changed = JSON.stringify(spec) !== JSON.stringify(this.spec);
    if (changed && Object.keys(this.spec).length > 0) this.#remember();
    Object.assign(this, { spec, view, fingerprint });
    this.#lastEdit.field = "";
    this.#tell({ kind: "load", linked });
  }

  /** @param {Patch} patch @param {Pick<Change, "field" | "typing" | "amends">} [options] */
  edit(patch, { field = Object.keys(patch)[0], ...options } = {}) {
    const time = performance.now();
    const sameBurst = field === this.#lastEdit.field && time - this.#lastEdit.time < BURST_MS;
    if (!options.amends) {
      if (!sameBurst) this.#remember();
      this.#lastEdit = { field, time };
    }
    this.spec = withoutNulls({ ...this.spec, ...patch });
    this.fingerprint = undefined;
    this.#tell({ kind: "edit", field, continues: sameBurst, ...options });
  }

  /**
   * Sets one setting, slider or data name; null removes it.
   * @param {"settings" | "sliders" | "data"} group
   * @param {string} key
   * @param {unknown} value
   * @param {Pick<Change, "typing">} [options]
   */
  editMember(group, key, value, options) {
    this.edit({ [group]: withoutNulls({ ...this.spec[group], [key]: value }) }, { field: `${group}.${key}`, ...options });
  }

  /** @param {{ [K in keyof View]?: View[K] | null }} patch */
  setView(patch) {
    const view = withoutNulls({ ...this.view, ...patch });
    if (JSON.stringify(view) === JSON.stringify(this.view)) return;
    this.view = view;
    this.#tell({ kind: "view", field: Object.keys(patch)[0] });
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  /** @param {{ spec: Spec, view: View }[]} from @param {{ spec: Spec, view: View }[]} to */
  #travel(from, to) {
    const entry = from.pop();
    if (!entry) return;
    to.push({ spec: this.spec, view: this.view });
    Object.assign(this, entry, { fingerprint: undefined });
    this.#lastEdit.field = "";
    this.#tell({ kind: "restore" });
  }

  #remember() {
    this.#past = [...this.#past.slice(1 - UNDO_DEPTH), { spec: this.spec, view: this.view }];
    this.#future = [];
  }

  /** @param {Change} change */
  #tell(change) {
    for (const listener of this.#listeners) listener(change);
  }
}
