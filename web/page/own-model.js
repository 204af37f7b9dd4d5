// What happens when the reader's text stops being the example it began as.
import { fromStored, toStored } from "../api/link-fields.js";
import { isAnotherModel, leaveExample, same, withoutOrphans } from "../run/edits.js";
import { keep, recall } from "./storage.js";

/**
 * @import { Inspection, Spec } from "../api/types.js"
 * @import { Bench } from "../views/stage.js"
 */

/** Clears away the settings that belonged to a model which has been typed over. @param {Bench} bench */
export function followRewrites({ store, runner }) {
  /** @type {{ spec: Spec, inspection: Inspection | null }} */
  let loaded = { spec: store.spec, inspection: null };
  /** @param {import("../run/store.js").Patch | null} patch */
  const amend = (patch) => patch && store.edit(patch, { field: "model", amends: true });

  store.subscribe(({ kind }) => {
    const returned = kind === "restore" && store.spec.example !== undefined && store.spec.example !== loaded.spec.example;
    if (kind === "load" || returned) loaded = { spec: store.spec, inspection: null };
  });
  runner.onInspected = (inspection) => {
    const { spec } = store;
    if (spec.model === loaded.spec.model) loaded.inspection = inspection;
    if (spec.model === loaded.spec.model || runner.state.cause.field !== "model") return;
    const inherited = spec.method === loaded.spec.method && (!spec.settings || same(spec.settings, loaded.spec.settings));
    if (spec.example && isAnotherModel(loaded, { spec, inspection })) amend(leaveExample(spec, loaded.spec));
    else if (inherited && spec.method && spec.method in inspection.unavailable) amend({ method: null, settings: null });
  };
  runner.onRefused = (error) => {
    if (runner.state.cause.field === "model") amend(withoutOrphans(store.spec, error));
  };
}

/** Keeps the last model that the reader typed, for the gallery to offer. @param {Bench} bench @param {import("../gallery/dialog.js").GalleryDialog} gallery */
export function keepDraft({ store }, gallery) {
  /** @type {Spec | undefined} */
  let draft;
  let drafting = false;
  const save = () => draft && keep("draft", toStored(draft));
  store.subscribe(({ kind, field }) => {
    if (kind === "view") return;
    drafting = kind === "edit" && (drafting || field === "model");
    if (drafting && store.spec.model?.trim()) draft = store.spec;
  });
  document.addEventListener("visibilitychange", save);
  addEventListener("pagehide", save);
  gallery.draft = () => {
    const spec = draft ?? fromStored(recall("draft") ?? {});
    return typeof spec.model === "string" ? { model: spec.model, open: () => store.load(spec, { linked: !draft }) } : undefined;
  };
}
