// Puts an error beside the control that it is about.
import { button, fill, h, uniqueId } from "../views/dom.js";
import { describeError } from "../views/status.js";

/** The control for a path into the spec, or for the nearest path above it. @param {HTMLElement} root @param {string} field */
function controlFor(root, field) {
  const controls = /** @type {HTMLElement[]} */ ([...root.querySelectorAll("[data-field]")]);
  const path = (/** @type {HTMLElement} */ control) => control.dataset.field ?? "";
  return controls
    .filter((control) => field.startsWith(path(control)) && /^($|[.[])/.test(field.slice(path(control).length)))
    .sort((a, b) => path(b).length - path(a).length)[0];
}

/** A link can hold a setting or a field that has no control, which could otherwise never be mended. @param {import("../run/store.js").Store} store @param {string} field */
function remover(store, field) {
  const [, key, member] = /^([^.]*)\.?(.*)$/s.exec(field) ?? [];
  if ((key === "settings" || key === "sliders") && Object.hasOwn(store.spec[key] ?? {}, member)) {
    return () => store.editMember(key, member, null);
  }
  return Object.hasOwn(store.spec, field) ? () => store.edit({ [field]: null }) : undefined;
}

/** @param {HTMLElement} root @param {import("../views/stage.js").Bench} bench */
export function showFaults(root, { store, runner }) {
  const message = h("p", { class: "fault", id: uniqueId() });
  /** @type {Element | null | undefined} */
  let input;
  runner.subscribe(({ error }, before) => {
    if (error === before.error) return;
    message.parentElement?.classList.remove("faulty");
    message.remove();
    input?.removeAttribute("aria-invalid");
    input?.removeAttribute("aria-errormessage");
    const control = error?.field ? controlFor(root, error.field) : undefined;
    if (!error?.field) return;
    if (!control) {
      const remove = remover(store, error.field);
      if (remove) root.prepend(fill(message, ...describeError(error), " ", button("Remove it", remove, { class: "quiet" })));
      return;
    }
    control.classList.add("faulty");
    control.append(fill(message, ...describeError(error)));
    control.closest("details")?.setAttribute("open", "");
    input = control.querySelector("input[type=text], textarea, select");
    input?.setAttribute("aria-invalid", "true");
    input?.setAttribute("aria-errormessage", message.id);
  });
}
