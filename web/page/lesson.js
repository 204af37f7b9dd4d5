// The title and lesson of the example on show, and the way to its neighbours in the course.
import { button, fill, h, iconButton, whenChanged } from "../views/dom.js";
import { slot } from "./slots.js";

/**
 * @import { Course, Entry } from "../gallery/course.js"
 * @param {{ store: import("../run/store.js").Store, course: Course, gallery: import("../gallery/dialog.js").GalleryDialog, openExample: (entry: Entry) => void }} page
 */
export function createLesson({ store, course, gallery, openExample }) {
  const [place, text, count] = [h("p", { class: "place" }), h("p", { class: "lesson-text" }), h("span")];
  const previous = iconButton("back", "Previous example", () => turn(-1));
  const next = iconButton("forward", "Next example", () => turn(1));
  const pager = h("nav", { class: "pager", "aria-label": "Course", hidden: true }, count, previous, next);
  slot("lesson").prepend(place);
  slot("lesson").append(pager, text);

  /** The run of examples that next and previous walk along, and the place in it. */
  function route() {
    const entry = course.find(store.spec.example);
    const onPath = entry !== undefined && gallery.followingPath && course.path.includes(entry);
    const entries = onPath ? course.path : course.entries;
    return { entry, onPath, entries, at: entry ? entries.indexOf(entry) : -1 };
  }

  /** @param {1 | -1} direction */
  function turn(direction) {
    const { entries, at } = route();
    if (at >= 0 && entries[at + direction]) openExample(entries[at + direction]);
  }

  const render = whenChanged(() => {
    const { entry, onPath, entries, at } = route();
    document.title = entry ? `${entry.title} · Monte Lab` : "Monte Lab";
    slot("title").textContent = entry?.title ?? "Your own model";
    text.textContent = entry?.lesson ?? "";
    pager.hidden = !entry;
    if (!entry) return void fill(place);
    const topic = onPath ? undefined : course.topics.find(({ id }) => id === entry.topic);
    const siblings = topic?.entries ?? entries;
    const crumb = button(topic?.title ?? "Start here", () => gallery.open(topic?.id), { class: "quiet" });
    fill(place, crumb, entry.sources.length > 0 && h("span", {}, entry.sources.join("; ")));
    count.textContent = `${siblings.indexOf(entry) + 1} of ${siblings.length}`;
    label(previous, "Previous", entries[at - 1]);
    label(next, "Next", entries[at + 1]);
  });

  store.subscribe(() => render([store.spec.example, gallery.followingPath]));
  return { turn };
}

/** A button at the end of the course keeps the focus, so it is not truly disabled. @param {HTMLElement} control @param {string} word @param {Entry} [entry] */
function label(control, word, entry) {
  control.title = entry ? `${word} example: ${entry.title}` : `${word} example`;
  control.setAttribute("aria-label", control.title);
  control.setAttribute("aria-disabled", String(!entry));
}
