// A run's figures: the featured ones open, the rest a click away.
import { mountChart } from "../figure/index.js";
import { button, fill, h, iconButton, whenChanged } from "./dom.js";
import { mainFirst, viewFor } from "./view.js";

/**
 * @import { Chart, Report } from "../api/types.js"
 * @import { MountedChart } from "../figure/types.js"
 */

/** One open figure. */
class Plate {
  /** @type {MountedChart | undefined} */
  mounted;
  #box = h("div", { class: "picture" });
  #title = h("h3");
  #caption = h("figcaption");
  #close;

  /** @param {() => void} onClose */
  constructor(onClose) {
    this.#close = iconButton("close", "Close", onClose);
    this.element = h(
      "figure",
      { class: "plate" },
      h("div", { class: "plate-head" }, this.#title, this.#close),
      this.#box,
      this.#caption,
    );
  }

  get inSight() {
    const { top, bottom } = this.element.getBoundingClientRect();
    return top < innerHeight && bottom > 0;
  }

  get title() {
    return this.#title.textContent ?? "";
  }

  set title(title) {
    this.#title.textContent = title;
    this.#close.setAttribute("aria-label", `Close ${title}`);
  }

  /** @param {Chart} chart */
  show(chart) {
    this.#box.hidden = false;
    this.element.classList.remove("failed");
    this.title = chart.title;
    this.#caption.textContent = chart.description;
    if (this.mounted) this.mounted.update(chart);
    else this.mounted = mountChart(this.#box, chart);
  }

  /** @param {Error} error */
  fail(error) {
    this.#box.hidden = true;
    this.element.classList.add("failed");
    this.#caption.textContent = error.message;
  }
}

export class Figures {
  /** The open figures by id, for export. @type {Map<string, Plate>} */
  plates = new Map();
  #bench;
  #grid = h("div", { class: "plates" });
  #more = h("div", { class: "more-figures", role: "group", "aria-label": "More figures", tabindex: -1 });
  /** @type {string[]} */
  #open = [];
  /** Plates whose chart is of an earlier run or view. @type {Set<Plate>} */
  #outdated = new Set();
  #turn = 0;
  #firstOnStage = false;

  /** @param {Pick<import("./stage.js").Bench, "store" | "runner">} bench */
  constructor(bench) {
    this.#bench = bench;
    this.element = h("div", { class: "figures" }, this.#grid, this.#more);
    bench.runner.subscribe((state, before) => {
      this.element.classList.toggle("outdated", state.phase !== "done");
      if (state.outcome !== before.outcome) this.#render(true);
    });
    bench.store.subscribe(({ kind, field }) => kind === "view" && field !== "step" && this.#render(field !== "figures"));
  }

  /** The first figure is not shown twice. @param {boolean} onStage */
  leaveFirstToStage(onStage) {
    if (onStage === this.#firstOnStage) return;
    this.#firstOnStage = onStage;
    this.#render(false);
  }

  resize() {
    for (const { mounted } of this.plates.values()) mounted?.resize();
  }

  dispose() {
    this.#turn++;
    this.#arrange([]);
  }

  /** @param {boolean} redraw */
  #render(redraw) {
    const { store, runner } = this.#bench;
    const all = mainFirst(runner.state.outcome?.report.figures ?? [], store.view);
    const figures = all
      .map((figure, i) => ({ ...figure, featured: figure.featured || i === 0 }))
      .slice(Number(this.#firstOnStage));
    const chosen = store.view.figures?.flatMap((id) => figures.find((figure) => figure.id === id) ?? []);
    // A choice made for another method may match nothing here.
    const open =
      chosen && (chosen.length > 0 || store.view.figures?.length === 0) ? chosen : figures.filter(({ featured }) => featured);
    this.#arrange([...new Set(open)]);
    this.#offer(figures.filter((figure) => !open.includes(figure)));
    if (redraw) this.#outdated = new Set(this.plates.values());
    this.#draw();
  }

  /** @param {Report["figures"]} open */
  #arrange(open) {
    const ids = open.map(({ id }) => id);
    for (const [id, plate] of this.plates) {
      if (ids.includes(id)) continue;
      plate.mounted?.dispose();
      this.plates.delete(id);
    }
    const elements = open.map(({ id, title }) => (this.plates.get(id) ?? this.#addPlate(id, title)).element);
    if (ids.join() !== this.#open.join()) fill(this.#grid, ...elements);
    this.#open = ids;
  }

  /** @param {string} id @param {string} title */
  #addPlate(id, title) {
    const plate = new Plate(() => this.#choose(this.#open.filter((other) => other !== id)));
    plate.title = title;
    this.plates.set(id, plate);
    this.#outdated.add(plate);
    return plate;
  }

  /** @type {(closed: Report["figures"]) => void} */
  #offer = whenChanged((closed) => {
    const chips = closed.map(({ id, title }) => button(title, () => this.#choose([...this.#open, id]), { class: "chip" }));
    fill(this.#more, chips.length > 0 && h("span", {}, "More figures"), ...chips);
  });

  /** @param {string[]} figures */
  #choose(figures) {
    this.#bench.store.setView({ figures });
    // The button that was pressed is gone.
    this.#more.focus({ preventScroll: true });
  }

  /** One at a time, so that a newer run does not queue behind figures that nobody will see. */
  async #draw() {
    const turn = ++this.#turn;
    const { session, awaitingTruth } = this.#bench.runner.state.outcome ?? {};
    this.element.setAttribute("aria-busy", "true");
    for (const [id, plate] of this.plates) {
      // Exact values will redraw it anyway, so until then one that is out of sight can wait.
      if (!session || !this.#outdated.has(plate) || (awaitingTruth && !plate.inSight)) continue;
      const chart = await session
        .chart(id, viewFor(session, this.#bench.store.view))
        .catch((error) => /** @type {Error} */ (error));
      if (turn !== this.#turn) return;
      this.#outdated.delete(plate);
      if (chart instanceof Error) plate.fail(chart);
      else plate.show(chart);
    }
    if (!awaitingTruth) this.element.removeAttribute("aria-busy");
  }
}
