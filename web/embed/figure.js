// What a <monte-lab> element shows: the page's own views, as many as the teacher chose.
import { createMethodControls } from "../controls/method.js";
import { ModelText } from "../controls/model-text.js";
import { nextSeed } from "../controls/run.js";
import { currentReport, Runner, showFingerprint } from "../run/runner.js";
import { Store } from "../run/store.js";
import { button, h, scroller, whenChanged } from "../views/dom.js";
import { Figures } from "../views/figures.js";
import { createHowItWorks } from "../views/how.js";
import { mathLines } from "../views/math.js";
import { createSliders } from "../views/sliders.js";
import { Stage } from "../views/stage.js";
import { createStatus } from "../views/status.js";
import { createSummary } from "../views/summary.js";

export { readElement } from "./attributes.js";

/**
 * @import { Lab } from "../api/types.js"
 * @import { Request } from "./attributes.js"
 * @import { Bench } from "../views/stage.js"
 */

/** @param {Runner} runner */
function typesetModel(runner) {
  const element = scroller("The model");
  const show = whenChanged(mathLines(element));
  runner.subscribe(({ inspection }) => inspection && show(inspection.typeset));
  return element;
}

export class EmbeddedFigure {
  #runner;
  /** @type {Stage | undefined} */
  #stage;
  /** @type {Figures | undefined} */
  #figures;
  #visible = true;
  #disposed = false;

  /** @param {HTMLElement} host @param {ShadowRoot} root @param {Request & { lab: Lab, labURL: string }} request */
  constructor(host, root, request) {
    const store = new Store();
    this.#runner = new Runner(request.lab, store);
    showFingerprint(host, this.#runner);
    this.#runner.subscribe((state, before) => {
      const report = currentReport(state);
      if (!report || state.outcome === before.outcome || state.outcome?.awaitingTruth) return;
      const { names, summary, stats, warnings, verdict, spec, fingerprint, reproduced } = report;
      const detail = { names, summary, stats, warnings, verdict, spec, fingerprint, reproduced };
      host.dispatchEvent(new CustomEvent("result", { detail, bubbles: true, composed: true }));
    });
    request.lab.methods().then((methods) => {
      if (this.#disposed) return;
      root.replaceChildren(this.#assemble({ store, runner: this.#runner, methods }, request));
      const figures = request.figures.filter((id) => id !== "stage");
      store.load({ ...request.spec, view: { ...request.spec.view, figures } }, { linked: true });
      this.#stage?.setVisible(this.#visible);
    });
  }

  /** @param {boolean} visible */
  setVisible(visible) {
    this.#visible = visible;
    this.#stage?.setVisible(visible);
  }

  resize() {
    this.#stage?.resize();
    this.#figures?.resize();
  }

  dispose() {
    this.#disposed = true;
    this.#stage?.dispose();
    this.#figures?.dispose();
    this.#runner.dispose();
  }

  /** @param {Bench} bench @param {Request & { lab: Lab, labURL: string }} request */
  #assemble(bench, { lab, labURL, figures, sliders, controls }) {
    const has = (/** @type {string} */ name) => controls.includes(name);
    if (figures.includes("stage")) this.#stage = new Stage(bench);
    if (figures.some((id) => id !== "stage")) this.#figures = new Figures(bench);
    const how = has("how") ? createHowItWorks(bench) : undefined;
    if (how && this.#stage) this.#stage.onLine = how.light;
    const text = has("editor") ? new ModelText(bench.store) : undefined;
    // The editor looks for its root as it is made, so it waits until its place is in the document.
    if (text) queueMicrotask(() => text.enhance(lab, bench.runner));
    return h(
      "div",
      { class: ["embed", ...controls.map((name) => `with-${name}`)].join(" ") },
      text?.element,
      has("model") && typesetModel(bench.runner),
      this.#stage?.element ?? createStatus(bench.runner),
      this.#figures?.element,
      createSliders(bench, sliders),
      (has("settings") || has("method")) && createMethodControls(bench),
      has("summary") && createSummary(bench),
      how?.element,
      h("div", { class: "embed-foot" }, has("seed") && button("New seed", () => nextSeed(bench)), linkToLab(bench, lab, labURL)),
    );
  }
}

/** @param {Bench} bench @param {Lab} lab @param {string} labURL */
function linkToLab({ store, runner }, lab, labURL) {
  const link = h("a", { target: "_blank", rel: "noopener", href: labURL }, "Open in the lab");
  let turn = 0;
  async function update() {
    const own = ++turn;
    const { figures, ...view } = store.view;
    const { example, ...spec } = currentReport(runner.state)?.spec ?? store.spec;
    const url = await lab.toURL({ ...spec, view }, labURL).catch(() => "");
    if (own === turn) Object.assign(link, { href: url || labURL, hidden: !url });
  }
  runner.subscribe(({ phase }, before) => phase !== before.phase && phase !== "computing" && update());
  store.subscribe(({ kind }) => kind === "view" && update());
  return link;
}
