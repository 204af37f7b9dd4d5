// The gallery: a path for newcomers, then each topic with its featured examples first.
import { createDialog } from "../views/dialog.js";
import { button, fill, h } from "../views/dom.js";
import { thumbnailOf } from "./course.js";
import { search } from "./search.js";

/** @import { Course, Entry } from "./course.js" */

const PATH = {
  id: "start",
  title: "Start here",
  about: "A first tour, from estimating π to the samplers that statisticians use today.",
};

export class GalleryDialog {
  /** The last example was chosen from the newcomer's path, so next and previous keep to it. */
  followingPath = false;
  /** The last model that the reader typed. @type {() => { model: string, open: () => void } | undefined} */
  draft = () => undefined;
  #course;
  #openExample;
  #titles;
  #dialog = createDialog("Examples", "gallery");
  #query = h("input", { type: "search", "aria-label": "Search the examples", placeholder: "Word, method or number" });
  #tally = h("p", { class: "tally", role: "status" });
  #shelves = h("div");
  #scroller = h("div", { class: "shelves" }, this.#tally, this.#shelves);

  /** @param {Course} course @param {(entry: Entry) => void} openExample */
  constructor(course, openExample) {
    this.#course = course;
    this.#openExample = openExample;
    this.#titles = new Map(course.topics.map(({ id, title }) => [id, title]));
    const parts = [...(course.path.length > 0 ? [PATH] : []), ...course.topics];
    const contents = h("nav", { "aria-label": "Topics" }, ...parts.map(({ id, title }) => button(title, () => this.#goTo(id))));
    this.#dialog.head.firstChild?.after(this.#query);
    this.#dialog.body.append(contents, this.#scroller);
    this.#query.addEventListener("input", () => this.#render());
    this.#query.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !this.#query.value.trim()) return;
      event.preventDefault();
      this.#shelves.querySelector("a")?.click();
    });
  }

  /** @param {import("../api/types.js").Method[]} methods */
  nameMethods(methods) {
    for (const { id, title } of methods) if (!this.#titles.has(id)) this.#titles.set(id, title);
  }

  /** @param {string} [topic] */
  open(topic) {
    this.#query.value = "";
    this.#dialog.open();
    this.#render();
    if (topic) this.#goTo(topic);
    // On a phone, a focused field would cover the gallery with the keyboard.
    else if (matchMedia("(pointer: coarse)").matches) this.#dialog.head.querySelector("button")?.focus();
  }

  /** @param {string} topic */
  #goTo(topic) {
    if (this.#query.value) {
      this.#query.value = "";
      this.#render();
    }
    const heading = /** @type {HTMLElement | null} */ (this.#shelves.querySelector(`[data-topic="${topic}"]`));
    heading?.focus({ preventScroll: true });
    heading?.scrollIntoView();
  }

  #render() {
    const { entries, topics, path } = this.#course;
    const query = this.#query.value.trim();
    this.#scroller.scrollTop = 0;
    if (query) {
      const found = search(entries, query, (id) => this.#titles.get(id) ?? "");
      const none = "No example matches. Try a method such as Gibbs, or a number such as 2.7.";
      this.#tally.textContent = found.length === 0 ? none : `${found.length} ${found.length === 1 ? "example" : "examples"}`;
      fill(this.#shelves, found.length > 0 && this.#cards(found));
      return;
    }
    this.#tally.textContent = "";
    const shelves = topics.map((topic) => {
      const [featured, rest] = [true, false].map((wanted) => topic.entries.filter((entry) => entry.featured === wanted));
      return shelf(topic, featured.length > 0 && this.#cards(featured, "featured"), rest.length > 0 && this.#cards(rest));
    });
    fill(this.#shelves, this.#draftCard(), path.length > 0 && shelf(PATH, this.#cards(path, "path")), ...shelves);
  }

  #draftCard() {
    const draft = this.draft();
    if (!draft) return null;
    const reopen = button("Back to your model", () => {
      this.#dialog.close();
      draft.open();
    });
    return h("div", { class: "draft" }, h("code", {}, draft.model.slice(0, 200)), reopen);
  }

  /** @param {Entry[]} entries @param {"featured" | "path" | "plain"} [kind] */
  #cards(entries, kind = "plain") {
    const cards = entries.map((entry, i) => {
      /** @param {MouseEvent} event */
      const onclick = (event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        this.followingPath = kind === "path";
        this.#dialog.close();
        this.#openExample(entry);
      };
      const method = entry.spec.method && (this.#titles.get(entry.spec.method) ?? entry.spec.method);
      const link = h(
        "a",
        { href: `#example=${entry.id}`, onclick },
        thumbnailOf(entry),
        h("strong", {}, kind === "path" ? `${i + 1}. ${entry.title}` : entry.title),
        kind === "featured" && h("span", { class: "teaser" }, entry.lesson.split(/(?<=[.?])\s(?=\p{Lu})/u)[0]),
        h("small", {}, [method, kind !== "path" && entry.sources[0]].filter(Boolean).join(" · ")),
      );
      return h("li", {}, link);
    });
    return h(kind === "path" ? "ol" : "ul", { class: `cards ${kind}` }, ...cards);
  }
}

/** @param {import("./course.js").Topic} topic @param {...import("../views/dom.js").Child} lists */
const shelf = ({ id, title, about }, ...lists) =>
  h("section", {}, h("h3", { "data-topic": id, tabindex: -1 }, title), h("p", {}, about), ...lists);
