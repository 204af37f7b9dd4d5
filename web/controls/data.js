// The names that the data give the model.
import { fill, h, iconButton, whenChanged } from "../views/dom.js";
import { count, significant } from "../views/numbers.js";

/** @param {any} value */
function shapeOf(value) {
  if (typeof value === "number") return `= ${Number.isInteger(value) ? count(value) : significant(value, 4)}`;
  return value?.[0]?.length === undefined ? `${count(value?.length)} values` : `${count(value.length)} × ${value[0].length}`;
}

/** @param {Pick<import("../views/stage.js").Bench, "store">} bench */
export function createDataList({ store }) {
  const element = h("div", { class: "unknowns", "data-field": "data", hidden: true });
  /** @type {(columns: string[][]) => void} */
  const show = whenChanged((columns) => {
    element.hidden = columns.length === 0;
    const tags = columns.map(([name, shape]) => {
      const remove = iconButton("close", `Remove ${name} from the data`, () => store.editMember("data", name, null));
      return h("span", { class: "tag" }, h("code", {}, name), shape, remove);
    });
    fill(element, h("span", {}, "Data"), ...tags);
  });
  const render = () => show(Object.entries(store.spec.data ?? {}).map(([name, value]) => [name, shapeOf(value)]));
  store.subscribe(({ kind }) => kind !== "view" && render());
  render();
  return element;
}
