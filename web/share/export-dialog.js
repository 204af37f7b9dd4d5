// Figures, draws, the summary and the whole run, as files.
import { currentReport } from "../run/runner.js";
import { button, fill, h } from "../views/dom.js";
import { download } from "./output.js";
import { standalonePage } from "./standalone-page.js";
import { drawsCSV, summaryCSV, summaryLaTeX, summaryMarkdown } from "./tables.js";

/** @typedef {[label: string, file: string, make: () => Blob | string | Promise<Blob | string>]} Format */

/** @param {import("../page/workbench.js").Page} page @param {HTMLElement} body @param {string} stem */
export function fillDialog({ runner, store, stage, figures }, body, stem) {
  const [report, session] = [currentReport(runner.state), runner.state.outcome?.session];
  if (!report || !session) return void fill(body, h("p", {}, "There is nothing to export until a run has finished."));
  const status = h("p", { role: "status" });

  /** @param {string} title @param {Format[]} formats */
  function row(title, formats) {
    const buttons = formats.map(([label, file, make]) => {
      async function save() {
        status.textContent = "Preparing…";
        try {
          download(stem + file, await make());
          status.textContent = `Saved ${stem}${file}.`;
        } catch (error) {
          status.textContent = /** @type {Error} */ (error).message;
        }
      }
      return button(label, save, { "aria-label": `${title} as ${label}` });
    });
    return h("li", {}, h("span", {}, title), ...buttons);
  }

  /** @param {string} id @param {string} title @param {import("../figure/types.js").Mounted | import("../figure/types.js").MountedChart} [mounted] */
  const picture = (id, title, mounted) =>
    mounted &&
    row(title, [
      ...("toSVG" in mounted ? [/** @type {Format} */ (["SVG", `-${id}.svg`, () => mounted.toSVG()])] : []),
      ["PNG", `-${id}.png`, () => mounted.toPNG()],
    ]);
  // Exact values may come in after the dialog opens.
  const summary = () => (currentReport(runner.state) ?? report).summary;
  const title = document.querySelector("h1")?.textContent ?? "Monte Lab";
  const rows = [
    picture("main", "The main figure", stage.mounted),
    ...Array.from(figures.plates, ([id, plate]) => picture(id, plate.title, plate.mounted)),
    report.names.length > 0 && row("Draws", [["CSV", "-draws.csv", async () => drawsCSV(await session.sample())]]),
    Object.keys(report.summary).length > 0 &&
      row("Summary", [
        ["CSV", "-summary.csv", () => summaryCSV(summary())],
        ["Markdown", "-summary.md", () => summaryMarkdown(summary())],
        ["LaTeX", "-summary.tex", () => summaryLaTeX(summary())],
      ]),
    row("The run, interactive and offline", [
      ["HTML", ".html", () => standalonePage({ ...report.spec, view: store.view }, title, [...figures.plates.keys()])],
    ]),
  ];
  fill(
    body,
    h("ul", { class: "exports" }, ...rows),
    h("p", { class: "help" }, "To export another figure, open it first. Run all makes the main figure one that can be an SVG."),
    status,
  );
}
