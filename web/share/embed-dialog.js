// Lets a teacher choose what readers get, see it, and copy it as an element or as a frame.
import "../embed.js";
import { CONTROLS, USUAL_CONTROLS } from "../embed/attributes.js";
import { fill, h } from "../views/dom.js";
import { copyBox, escapeHTML } from "./output.js";

/** @param {string} legend @param {string} name @param {[string, string][]} choices @param {string[]} chosen */
function checkboxes(legend, name, choices, chosen) {
  const boxes = choices.map(([value, label]) =>
    h("label", {}, h("input", { type: "checkbox", name, value, checked: chosen.includes(value) }), label),
  );
  return boxes.length > 0 && h("fieldset", {}, h("legend", {}, legend), ...boxes);
}

/** @param {import("../page/workbench.js").Page} page @param {HTMLElement} body */
export async function fillDialog({ lab, address, runner }, body) {
  const home = new URL(".", location.href).href;
  const fragment = (await lab.toURL(address.spec)).split("#")[1];
  const sliders = runner.state.inspection?.sliders.map(({ name }) => name) ?? [];
  const figures = runner.state.outcome?.report.figures ?? [];
  const form = h(
    "form",
    { class: "embed-choices", onchange: () => update() },
    checkboxes("Controls", "controls", Object.entries(CONTROLS), USUAL_CONTROLS),
    checkboxes(
      "Figures",
      "figures",
      [["stage", "The main figure"], ...figures.map(({ id, title }) => /** @type {[string, string]} */ ([id, title]))],
      ["stage"],
    ),
    checkboxes(
      "Sliders",
      "sliders",
      sliders.map((name) => [name, name]),
      sliders,
    ),
  );
  const preview = document.createElement("monte-lab");
  const [element, frame] = [
    copyBox("For a web page", "Copy the element", 2),
    copyBox("For a platform that strips scripts", "Copy the frame", 2),
  ];

  const chosen = () => ["figures", "sliders", "controls"].map((name) => [name, new FormData(form).getAll(name).join(" ")]);
  function showFrame() {
    const source = `${home}frame.html?${new URLSearchParams(chosen())}#${fragment}`;
    const height = Math.ceil(preview.offsetHeight / 20) * 20 + 40;
    frame.show(
      `<iframe src="${escapeHTML(source)}" title="${escapeHTML(document.title)}" width="100%" height="${height}" style="border: 0" loading="lazy"></iframe>`,
    );
  }
  function update() {
    const attributes = [...chosen(), ["spec", fragment]];
    for (const [name, value] of attributes) if (preview.getAttribute(name) !== value) preview.setAttribute(name, value);
    const written = attributes.map(([name, value]) => `${name}="${escapeHTML(value)}"`).join(" ");
    element.show(`<script type="module" src="${escapeHTML(home)}embed.js"></script>\n<monte-lab ${written}></monte-lab>`);
    showFrame();
  }
  new ResizeObserver(showFrame).observe(preview);

  const local = /^(localhost|127\.|\[::1\])/.test(location.hostname);
  const notice =
    local &&
    h(
      "p",
      { class: "notice caution" },
      "This lab runs on your own machine, which readers cannot reach. Publish the site, and copy from there.",
    );
  fill(
    body,
    form,
    h("div", { class: "embed-result" }, notice, h("div", { class: "embed-code" }, element.element, frame.element), preview),
  );
  update();
}
