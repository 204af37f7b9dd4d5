// The choice of which names and which chain the figures show.
import { fill, h, whenChanged } from "./dom.js";

/** @import { Report, Session, View } from "../api/types.js" */

/** More names than this make a list too long to use. */
const MOST_NAMES = 500;

/** The part of a view that this run can honour; an edit may have removed a name or a chain. @param {Session} session @param {View} view @returns {View} */
export function viewFor(session, { focus, chain }) {
  const names = focus?.filter((name) => session.names.includes(name)) ?? [];
  return {
    ...(names.length > 0 && { focus: names }),
    ...(chain !== undefined && chain >= 1 && chain <= (session.spec.chains ?? 1) && { chain }),
  };
}

/** A run's figures, led by the one that stands for the whole run. @param {Report["figures"]} figures @param {View} view */
export const mainFirst = (figures, { main }) => [
  ...figures.filter(({ id }) => id === main),
  ...figures.filter(({ id }) => id !== main),
];

/** @param {import("./stage.js").Bench} bench */
export function createViewChoice({ store, runner }) {
  /** @type {() => void} */
  const choose = () => store.setView({ focus: first.value ? [...new Set([first.value, second.value])].filter(Boolean) : null });
  const first = h("select", { onchange: choose });
  const second = h("select", { onchange: choose });
  const chain = h("select", { onchange: ({ target }) => store.setView({ chain: Number(target.value) }) });
  const labels = [h("label", {}, "Show", first), h("label", {}, "against", second), h("label", {}, "Animated chain", chain)];

  /** @type {(run: { names: string[], chains: number }) => void} */
  const list = whenChanged(({ names, chains }) => {
    const options = () => names.map((name) => h("option", { value: name }, name));
    fill(first, h("option", { value: "" }, "automatic"), ...options());
    fill(second, h("option", { value: "" }, "nothing"), ...options());
    fill(chain, ...Array.from({ length: Math.min(chains, MOST_NAMES) }, (_, i) => h("option", {}, String(i + 1))));
  });

  function render() {
    const { session } = runner.state;
    const view = session ? viewFor(session, store.view) : {};
    const [names, chains] = [session?.names.slice(0, MOST_NAMES) ?? [], session?.spec.chains ?? 1];
    list({ names, chains });
    first.value = view.focus?.[0] ?? "";
    second.value = view.focus?.[1] ?? "";
    chain.value = String(view.chain ?? 1);
    labels[0].hidden = names.length < 2;
    labels[1].hidden = names.length < 2 || !view.focus;
    labels[2].hidden = chains < 2;
  }

  runner.subscribe((state, before) => state.session !== before.session && render());
  store.subscribe(({ kind, field }) => kind === "view" && field !== "step" && render());
  return h("div", { class: "view-choice" }, ...labels);
}
