// The diagnostics of draws made elsewhere, in a dialog that leaves the reader's own run alone.
import { Runner } from "../run/runner.js";
import { Store } from "../run/store.js";
import { createDialog } from "../views/dialog.js";
import { fill, h } from "../views/dom.js";
import { Figures } from "../views/figures.js";
import { count } from "../views/numbers.js";
import { createSummary } from "../views/summary.js";
import { createViewChoice } from "../views/view.js";
import { chainsOf, divergencesIn } from "./draws.js";

/** @import { Inspection, Lab, Table } from "../api/types.js" */

/** @type {Inspection} */
const NO_MODEL = { form: "definitions", unknowns: [], sliders: [], typeset: [], unavailable: {} };

/** @param {Lab} lab @param {Table[]} tables @param {string} source */
export function showDiagnosis(lab, tables, source) {
  const draws = /** @type {Record<string, number[][]>} */ (chainsOf(tables));
  const adopting = {
    ...lab,
    unstable: { ...lab.unstable, inspect: async () => NO_MODEL, open: () => lab.unstable.adopt(draws) },
  };
  const store = new Store();
  const bench = { store, runner: new Runner(adopting, store), methods: [] };
  const figures = new Figures(bench);
  const status = h("p", { role: "status" });
  const chains = Object.values(draws)[0] ?? [];
  const divergences = divergencesIn(tables);
  const found = `${source}: ${chains.length} ${chains.length === 1 ? "chain" : "chains"} of ${count(chains[0]?.length ?? 0)} draws.`;
  bench.runner.subscribe(({ error }) => fill(status, error?.message ?? found));

  const dialog = createDialog("Diagnostics", "diagnosis");
  const diverged =
    divergences > 0 &&
    h(
      "p",
      { class: "notice bad" },
      `The sampler marked ${count(divergences)} of its moves as divergent, so these draws may be biased whatever the figures below say.`,
    );
  fill(dialog.body, status, diverged, createSummary(bench), createViewChoice(bench), figures.element);
  dialog.element.addEventListener("close", () => {
    figures.dispose();
    bench.runner.dispose();
    dialog.element.remove();
  });
  dialog.open();
  bench.runner.start();
}
