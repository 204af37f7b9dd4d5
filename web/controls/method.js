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

/** @param {string} prefix Of each setting's path in the spec. @param {(id: string, ...input: Parameters<import("./fields.js").OnInput>) => void} onInput */
export function settingsForm(prefix, onInput) {
  const element = h("div", { class: "fields" });
  /** @type {Method | undefined} */
  let built;
  /** @type {import("./fields.js").Field[]} */
  let fields = [];
  return {
    element,
    /** @param {Method | undefined} method @param {Spec["settings"]} values @param {Spec["settings"]} [inherited] */
    show(method, values, inherited) {
      const settings = method?.settings ?? [];
      if (method !== built) {
        built = method;
        fields = settings.map((setting) =>
          settingField(setting, prefix + setting.id, (...input) => onInput(setting.id, ...input)),
        );
        fill(element, ...fields.map((field) => field.element));
      }
      for (const [i, { id, default: usual }] of settings.entries()) fields[i].show(values?.[id], inherited?.[id] ?? usual);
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
  const form = settingsForm("settings.", (id, value, options) => {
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
