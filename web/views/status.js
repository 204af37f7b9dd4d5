// What lies over the stage when a run is long, stopped, costly or wrong.
import { isBusy } from "../run/runner.js";
import { button, fill, h, setText, whenChanged } from "./dom.js";
import { count } from "./numbers.js";

/** @import { LabError } from "../api/types.js" */

/** A run that ends sooner needs no progress bar. */
const PATIENCE_MS = 800;

/** An error as a sentence with its place, and its hint. @param {Pick<LabError, "message" | "line" | "column" | "hint">} error */
export function describeError({ message, line, column, hint }) {
  const place = line ? `Line ${line}${column ? `, column ${column}` : ""}: ` : "";
  return [h("span", {}, place && h("b", {}, place), message), hint ? h("span", { class: "hint" }, ` ${hint}`) : null];
}

/** @param {string} [field] */
const partNamed = (field) =>
  !field
    ? "This cannot run"
    : `There is a problem in ${field === "model" ? "the model" : field.replace(/^settings\./, "the setting ").replace(/\[(\d+)\]/, (_, i) => ` ${Number(i) + 1}`)}`;

/** @param {import("../run/runner.js").Runner} runner */
export function createStatus(runner) {
  const bar = h("progress", { max: 1, "aria-label": "Progress of the run" });
  const done = h("span");
  const working = h(
    "div",
    { class: "working", hidden: true },
    bar,
    done,
    button("Stop", () => runner.stop()),
  );
  const message = h("div", { class: "status-message", role: "status" });
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;

  /** @param {string} text @param {string} action */
  const offer = (text, action) =>
    h(
      "div",
      { class: "card" },
      h("span", {}, text),
      button(action, () => runner.start()),
    );

  /** @type {(state: { phase: string, error: Partial<LabError> & { message: string } | null }) => void} */
  const showMessage = whenChanged(({ phase, error }) => {
    if (error)
      fill(
        message,
        h("div", { class: "card problem" }, h("strong", {}, partNamed(error.field)), h("p", {}, ...describeError(error))),
      );
    else if (phase === "stopped") fill(message, offer("Stopped before the end.", "Run again"));
    else if (phase === "costly") fill(message, offer("This link asks for a run of more than about ten seconds.", "Run it"));
    else fill(message);
  });

  runner.subscribe((state, before) => {
    if (isBusy(state) !== isBusy(before)) {
      clearTimeout(timer);
      working.hidden = true;
      if (isBusy(state)) timer = setTimeout(() => working.removeAttribute("hidden"), PATIENCE_MS);
    }
    const { progress, error, phase } = state;
    if (progress) bar.value = progress.fraction;
    else bar.removeAttribute("value");
    setText(done, progress ? `${count(progress.done)} of ${count(progress.total)}` : "Preparing…");
    showMessage({ phase: error ? "failed" : phase, error: error && { ...error, message: error.message } });
  });
  return h("div", { class: "status" }, message, working);
}
