// The link to the run on show, or a file where a link would be too long.
import { toRunFile } from "../api/run-file.js";
import { currentReport } from "../run/runner.js";
import { button, fill, h } from "../views/dom.js";
import { count } from "../views/numbers.js";
import { copyBox, download } from "./output.js";

/** Outlook, and several chat programs, cut a link at about this length. */
const LONGEST_CARRIED = 2000;

/** @param {import("../page/workbench.js").Page} page @param {HTMLElement} body @param {string} stem */
export async function fillDialog({ lab, address, runner }, body, stem) {
  const { spec } = address;
  const url = await lab.toURL(spec).catch(() => "");
  const link = copyBox("Link", "Copy link", 3);
  link.show(url);
  const long = !url || url.length > LONGEST_CARRIED;
  const size = url
    ? `This link has ${count(url.length)} characters, more than mail and chat reliably carry.`
    : "This run is too large for a link.";
  const promise = currentReport(runner.state)
    ? "Whoever opens it gets these same draws, at the step and with the figures now on show."
    : "The run has not finished, so the link will start it, but cannot say whether it was reproduced.";
  fill(
    body,
    h("p", {}, promise),
    long && h("p", { class: "notice caution" }, `${size} Send it as a file instead, which opens when it is dropped on the lab.`),
    url && link.element,
    h(
      "div",
      { class: "dialog-actions" },
      button("Save as a file", () => download(`${stem}.montelab.json`, toRunFile(spec)), { class: long ? "primary" : undefined }),
    ),
  );
}
