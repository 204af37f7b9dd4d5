// The choice of method, and the controls for the settings that it declares.
import { switchMethod } from "../run/edits.js";
import { fill, h, setText, whenChanged } from "../views/dom.js";
import { labelled, settingField } from "./fields.js";

/**
 * @import { Method, Spec } from "../api/types.js"
 * @import { Bench } from "../views/stage.js"
 */

/**
 * @param {Method[]} methods
 * @param {{ label: string, path: string, none: string, onChoose: (method: Method | undefined) => void }} options
 */
export function methodPicker(methods, { none, onChoose, ...options }) {
  const select = h("select", { onchange: ({ target }) => onChoose(methods.find(({ id }) => id === target.value)) });
  /** @type {(unavailable: Record<string, string>) => void} */
  const list = whenChanged((unavailable) => {
    /** @param {Method} method */
    const option = ({ id, title }) =>
      h("option", { value: id, disabled: id in unavailable }, id in unavailable ? `${title} – ${unavailable[id]}` : title);
    const groups = [...new Set(methods.map(({ family }) => family))].map((family) =>
      h("optgroup", { label: family }, ...methods.filter((method) => method.family === family).map(option)),
    );
    fill(select, h("option", { value: "" }, none), ...groups);
  });
  return {
    element: labelled(options, select),
    /** @param {string | undefined} id @param {Record<string, string>} [unavailable] */
    show(id, unavailable = {}) {
      list(unavailable);
      if (select.value !== (id ?? "")) select.value = id ?? "";
    },
  };
}

/**
 * @param {string} prefix Of each setting's path in the spec.
 * @param {number} inSight How many settings come before the fold.
 * @param {(id: string, ...input: Parameters<import("./fields.js").OnInput>) => void} onInput
 */
export function settingsForm(prefix, inSight, onInput) {
  const element = h("div", { class: "fields" });
  const fold = h("details");
  /** @type {Method | undefined} */
  let built;
  /** @type {import("./fields.js").Field[]} */
  let fields = [];
  /** @param {Method | undefined} method @param {number} first The first setting in the fold. */
  function build(method, first) {
    built = method;
    fields = (method?.settings ?? []).map((setting) =>
      settingField(setting, prefix + setting.id, (...input) => onInput(setting.id, ...input)),
    );
    const elements = fields.map((field) => field.element);
    const labels = (method?.settings ?? []).slice(first).map(({ label }) => label);
    fold.open = false;
    fill(fold, h("summary", {}, labels.join(" · ")), h("div", { class: "fields" }, ...elements.slice(first)));
    fill(element, ...elements.slice(0, first), labels.length > 0 && fold);
  }
  return {
    element,
    /** @param {Method | undefined} method @param {Spec["settings"]} values @param {Spec["settings"]} [inherited] */
    show(method, values, inherited) {
      const settings = method?.settings ?? [];
      if (method !== built) build(method, settings.length > inSight + 1 ? inSight : settings.length);
      for (const [i, { id, default: usual }] of settings.entries()) {
        fields[i].show(values?.[id], inherited?.[id] ?? usual);
        // Nothing that shapes the run is out of sight.
        if ((values?.[id] ?? usual) !== usual && fold.contains(fields[i].element)) fold.open = true;
      }
    },
  };
}

/** The method that the spec names, or else the one that the lab chose. @param {Bench} bench */
export const methodInUse = ({ store, runner, methods }) =>
  methods.find(({ id }) => id === (store.spec.method ?? runner.state.session?.spec.method));

/** Calls `render` now, and whenever the spec or the run that it opened changes. @param {Bench} bench @param {() => void} render */
export function followSpec({ store, runner }, render) {
  store.subscribe(({ kind }) => kind !== "view" && render());
  runner.subscribe(
    ({ session, inspection }, before) => (session !== before.session || inspection !== before.inspection) && render(),
  );
}

/** @param {Bench} bench */
export function createMethodControls(bench) {
  const { store, runner, methods } = bench;
  const picker = methodPicker(methods, {
    label: "Method",
    path: "method",
    none: "Let the lab choose",
    onChoose: (method) => store.edit(switchMethod(store.spec, methodInUse(bench), method)),
  });
  picker.element.classList.add("leading");
  const choice = h("p", { class: "help" });
  const form = settingsForm("settings.", 2, (id, value, options) => {
    const method = methodInUse(bench)?.id;
    // A setting belongs to one method, so from here on the lab must not choose another.
    if (store.spec.method === undefined)
      store.edit({ method, settings: { [id]: value } }, { field: `settings.${id}`, ...options });
    else store.editMember("settings", id, value, options);
  });

  followSpec(bench, () => {
    const method = methodInUse(bench);
    const reason = store.spec.method === undefined && runner.state.session?.choice?.reason;
    picker.show(store.spec.method, runner.state.inspection?.unavailable ?? {});
    setText(choice, reason && method ? `${method.title}. ${reason}` : "");
    form.show(method, store.spec.settings);
  });
  return h("div", { class: "fields" }, picker.element, choice, form.element);
}
