// The <monte-lab> element: its life on the host's page. docs/embedding.md lists its attributes.
import { followHostTheme } from "./theme.js";

/**
 * @import { Lab, LabError, Spec } from "../api/types.js"
 * @typedef {{ labURL: string, startLab: () => Promise<Lab>, readStyles: () => Promise<string> }} Home Where the lab is.
 */

const SPEC_ATTRIBUTES = ["spec", "example", "method", "n", "chains", "warmup", "thin", "seed", "estimate", "settings", "data"];
/** Until the figure is ready it holds about its own height, so that the notes below it do not jump. */
const WAITING =
  ":host { display: block } :host([hidden]) { display: none } .waiting { display: grid; place-items: center; min-height: 30em }";

/** @param {string} text */
function styleSheet(text) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

/** @param {Home} home */
export function defineElement(home) {
  if (customElements.get("monte-lab")) return;
  const waiting = styleSheet(WAITING);
  /** One engine and one pool of workers serve every figure on the page. @type {ReturnType<typeof load> | undefined} */
  let shared;
  const load = () => Promise.all([home.startLab(), home.readStyles().then(styleSheet), import("./figure.js")]);

  class MonteLab extends HTMLElement {
    static observedAttributes = [...SPEC_ATTRIBUTES, "figures", "sliders", "controls"];
    /** A whole spec, in place of the `spec` attribute. @type {Spec | undefined} */
    #given;
    #root = this.attachShadow({ mode: "open" });
    /** @type {import("./figure.js").EmbeddedFigure | undefined} */
    #figure;
    #visible = false;
    #started = false;
    #turn = 0;
    #stopFollowingTheme = () => {};
    #observer = new IntersectionObserver((entries) => this.#see(entries[entries.length - 1].isIntersecting), {
      rootMargin: "100px",
    });

    /** @param {Spec} spec */
    load(spec) {
      this.#given = spec;
      this.attributeChangedCallback();
    }

    connectedCallback() {
      this.#root.adoptedStyleSheets = [waiting];
      this.#say("Loading a Monte Lab figure…");
      this.#stopFollowingTheme = followHostTheme(this, () => this.#figure?.resize());
      this.#observer.observe(this);
    }

    disconnectedCallback() {
      this.#observer.disconnect();
      this.#stopFollowingTheme();
      this.#visible = false;
      this.#stop();
    }

    attributeChangedCallback() {
      this.#stop();
      queueMicrotask(() => this.#see(this.#visible));
    }

    /** @param {boolean} visible */
    #see(visible) {
      this.#visible = visible;
      this.#figure?.setVisible(visible);
      if (!visible || this.#started) return;
      this.#started = true;
      const turn = this.#turn;
      this.#start(turn).catch((/** @type {LabError} */ error) => {
        if (turn === this.#turn) this.#say(`This Monte Lab figure cannot be shown. ${error.message} ${error.hint ?? ""}`);
      });
    }

    /** @param {number} turn */
    async #start(turn) {
      shared ??= load();
      const [lab, styles, { EmbeddedFigure, readElement }] = await shared;
      const request = await readElement(this, lab, this.#given);
      if (turn !== this.#turn) return;
      this.#root.adoptedStyleSheets = [waiting, styles];
      this.#figure = new EmbeddedFigure(this, this.#root, { lab, labURL: home.labURL, ...request });
      this.#figure.setVisible(this.#visible);
    }

    #stop() {
      this.#turn++;
      this.#started = false;
      this.#figure?.dispose();
      this.#figure = undefined;
      delete this.dataset.fingerprint;
    }

    /** @param {string} text */
    #say(text) {
      this.#root.replaceChildren(Object.assign(document.createElement("p"), { className: "waiting", textContent: text }));
    }
  }
  customElements.define("monte-lab", MonteLab);
}
