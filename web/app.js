// Starts the page. The lesson, the model's text and the gallery come first, since they need no engine.
import { createLab } from "./api/montelab.js";
import { ModelText } from "./controls/model-text.js";
import { loadCourse, thumbnailOf } from "./gallery/course.js";
import { GalleryDialog } from "./gallery/dialog.js";
import { Appearance } from "./page/appearance.js";
import { createLesson } from "./page/lesson.js";
import { notify } from "./page/notices.js";
import { slot } from "./page/slots.js";
import { Store } from "./run/store.js";
import { button, fill, h, icon } from "./views/dom.js";
import { describeError } from "./views/status.js";

/** @param {unknown} error */
function explainFailure(error) {
  const cause = error instanceof Error ? error : new Error(String(error));
  const advice = "Check your connection and reload. The lab needs a current browser with WebAssembly turned on.";
  const card = h(
    "div",
    { class: "card problem", role: "alert" },
    h("strong", {}, "The lab could not start"),
    h("p", {}, ...describeError(cause)),
    h("p", { class: "hint" }, advice),
    button("Reload", () => location.reload()),
  );
  fill(slot("stage"), h("div", { class: "poster" }, card));
}

/** A still of the example stands on the stage until the engine is ready. @param {import("./gallery/course.js").Entry} entry */
function showPoster(entry) {
  const poster = slot("stage").querySelector(".poster");
  poster?.querySelector("img")?.remove();
  poster?.prepend(thumbnailOf(entry));
}

async function start() {
  const appearance = new Appearance();
  const store = new Store();
  const text = new ModelText(store);
  slot("model").append(text.element);
  slot("browse").prepend(icon("search"));

  const engine = Promise.all([
    createLab({
      unstable: { onNotice: ({ message }) => notify(message), parts: location.hash.length > 1 ? "together" : "rest-later" },
    }),
    import("./page/workbench.js"),
  ]);
  // Reported below, once everything that can do without the engine is on screen.
  engine.catch(() => {});

  const course = await loadCourse();
  /** @param {import("./gallery/course.js").Entry} entry */
  const openExample = (entry) => {
    store.load(course.specOf(entry));
    showPoster(entry);
    scrollTo(0, 0);
  };
  const gallery = new GalleryDialog(course, openExample);
  slot("browse").addEventListener("click", () => gallery.open());
  const lesson = createLesson({ store, course, gallery, openExample });

  const plain = /^#example=([\w-]+)$/.exec(location.hash);
  const first = plain ? course.find(plain[1]) : location.hash.length > 1 ? undefined : course.opening;
  if (first) openExample(first);
  const untouched = store.spec;

  const [lab, { openWorkbench }] = await engine;
  await openWorkbench({ lab, store, course, gallery, lesson, text, appearance, untouched });
}

start().catch(explainFailure);
