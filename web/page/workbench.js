// Everything on the page that needs the engine: builds the controls and views, and ties them to one run.
import { createComparisons } from "../controls/compare.js";
import { createDataList } from "../controls/data.js";
import { showFaults } from "../controls/faults.js";
import { createMethodControls } from "../controls/method.js";
import { createReading } from "../controls/reading.js";
import { createRunControls, nextSeed } from "../controls/run.js";
import { installIntake } from "../data/intake.js";
import { currentReport, isBusy, Runner, showFingerprint } from "../run/runner.js";
import { createActions, openSavedRun } from "../share/actions.js";
import { fill, h, iconButton, whenChanged } from "../views/dom.js";
import { Figures } from "../views/figures.js";
import { createHowItWorks } from "../views/how.js";
import { createSliders } from "../views/sliders.js";
import { Stage } from "../views/stage.js";
import { createSummary } from "../views/summary.js";
import { createViewChoice } from "../views/view.js";
import { Address } from "./address.js";
import { followRewrites, keepDraft } from "./own-model.js";
import { installShortcuts } from "./shortcuts.js";
import { slot } from "./slots.js";

/**
 * @import { Lab, Spec } from "../api/types.js"
 * @import { Bench } from "../views/stage.js"
 *
 * @typedef {object} Shell What is on screen before the engine.
 * @property {Lab} lab
 * @property {import("../run/store.js").Store} store
 * @property {import("../gallery/course.js").Course} course
 * @property {import("../gallery/dialog.js").GalleryDialog} gallery
 * @property {{ turn: (direction: 1 | -1) => void }} lesson
 * @property {import("../controls/model-text.js").ModelText} text
 * @property {import("./appearance.js").Appearance} appearance
 * @property {Spec} untouched The store's spec before the reader could change it.
 *
 * @typedef {Shell & Bench & { stage: Stage, figures: Figures, address: Address }} Page
 * What a feature of the page is given. Buttons for the whole run go in the slot "actions".
 */

/** @param {Shell} shell */
export async function openWorkbench(shell) {
  const { lab, store, course, gallery, text } = shell;
  const methods = await lab.methods();
  const runner = new Runner(lab, store);
  const bench = { store, runner, methods };
  const address = new Address({ lab, store, runner, course });
  /** @type {Page} */
  const page = { ...shell, ...bench, address, stage: new Stage(bench), figures: new Figures(bench) };

  mountControls(page);
  mountViews(page);
  mountTools(page);
  showFingerprint(/** @type {HTMLElement} */ (document.querySelector("main")), runner, () => address.written);
  followRewrites(bench);
  keepDraft(bench, gallery);
  gallery.nameMethods(methods);

  if (store.spec === shell.untouched) await address.resume();
  else runner.start({ kind: "load" });

  // The editor, the typesetter and the rest of the engine are large, and must not hold up the first picture.
  await firstPause(runner);
  await address.written;
  // If this fails, the run that needs it tries again, and says why not.
  lab.unstable.fetchRest().catch(() => {});
  text.element.after(createReading(page));
  await text.enhance(lab, runner);
}

/** Resolves when the first run is over, or is seen to be a long one, which no example is. @param {Runner} runner */
const firstPause = (runner) =>
  new Promise((resolve) => {
    runner.subscribe((state) => {
      const shipped = state.cause.kind === "load" && !state.cause.linked;
      if (!isBusy(state) || (state.partial && !shipped)) resolve(undefined);
    });
  });

/** @param {Page} page */
function mountControls(page) {
  slot("model").append(createSliders(page));
  slot("data").append(
    createDataList(page),
    installIntake(page, (file) => openSavedRun(page, file)),
  );
  slot("method").append(createMethodControls(page));
  slot("run").append(createRunControls(page));
  slot("compare").append(createComparisons(page));
  showFaults(slot("controls"), page);
}

/** @param {Page} page */
function mountViews(page) {
  const { stage, figures, appearance } = page;
  const how = createHowItWorks(page);
  stage.onLine = how.light;
  stage.onWhole = (whole) => figures.leaveFirstToStage(whole);
  fill(slot("stage"), createProvenance(page), stage.element, how.element);
  fill(slot("results"), h("h2", { class: "unseen" }, "Results"), createSummary(page), createViewChoice(page), figures.element);
  appearance.onChange = () => {
    stage.resize();
    figures.resize();
  };
}

/** Says whether a link gave the draws that it promised. @param {Page} page */
function createProvenance({ runner, address }) {
  const element = h("div", { role: "status" });
  /** @type {(reproduced: boolean | null | undefined) => void} */
  const show = whenChanged((reproduced) => {
    const differs =
      "This run differs from the one that the link was made from: the link was edited, or made by another version of the lab.";
    if (reproduced === true)
      fill(element, h("p", { class: "provenance good" }, "✓ Reproduced exactly: these are the link's own draws."));
    else fill(element, reproduced === false && h("p", { class: "provenance caution" }, differs));
  });
  runner.subscribe((state) => {
    const reproduced = currentReport(state)?.reproduced;
    show(reproduced && !address.arrived ? null : reproduced);
  });
  return element;
}

/** @param {Page} page */
function mountTools(page) {
  const { store, runner, stage, gallery, lesson, text, appearance } = page;
  const history = { undo: () => store.undo(), redo: () => store.redo() };
  const edit = () => {
    appearance.present(false);
    text.focus();
  };
  const leave = () => (runner.stop() ? undefined : appearance.present(false));
  const openHelp = installShortcuts(
    [
      { keys: { " ": () => stage.toggle() }, does: "Play or pause" },
      { keys: { ArrowLeft: () => stage.back(), ArrowRight: () => stage.forward() }, does: "Step back, forward" },
      { keys: { "-": () => stage.changeSpeed(-1), "+": () => stage.changeSpeed(1) }, does: "Slower, faster" },
      { keys: { 0: () => stage.restart() }, does: "Back to the start" },
      { keys: { a: () => stage.runAll() }, does: "Run all" },
      { keys: { n: () => nextSeed(page) }, does: "Next seed" },
      { keys: { e: edit }, does: "Edit the model" },
      { keys: { "/": () => gallery.open() }, does: "Search the examples" },
      { keys: { "[": () => lesson.turn(-1), "]": () => lesson.turn(1) }, does: "Previous, next example" },
      { keys: { p: () => appearance.present() }, does: "Presentation mode" },
      { keys: { d: () => appearance.toggleTheme() }, does: "Dark or light" },
      { keys: { Escape: leave }, does: "Stop the run, or leave presentation mode" },
    ],
    history,
  );

  const [undo, redo] = [iconButton("undo", "Undo", history.undo), iconButton("redo", "Redo", history.redo)];
  const showHistory = () => {
    undo.setAttribute("aria-disabled", String(!store.canUndo));
    redo.setAttribute("aria-disabled", String(!store.canRedo));
  };
  store.subscribe(showHistory);
  showHistory();
  const present = iconButton("present", "Presentation mode", () => appearance.present());
  present.classList.add("wide-only");
  const theme = iconButton("theme", "Switch between dark and light", () => appearance.toggleTheme());
  fill(slot("actions"), ...createActions(page));
  fill(slot("tools"), undo, redo, present, theme, iconButton("help", "Help and shortcuts", openHelp));
}
