// The examples as a course: topics in order, and the path for a newcomer. It is read without the engine.
import { h } from "../views/dom.js";

/**
 * @import { Example, Spec } from "../api/types.js"
 * @typedef {Example & { dataset?: string }} Entry
 * @typedef {{ id: string, title: string, about: string }} Topic
 * @typedef {{ course: { topics: Topic[], opening: string, path: string[] }, datasets: Record<string, Spec["data"]>, examples: Entry[] }} CourseFile
 */

export class Course {
  #datasets;

  /** @param {CourseFile} file */
  constructor({ course, datasets, examples }) {
    this.#datasets = datasets;
    this.entries = examples;
    this.topics = course.topics
      .map((topic) => ({ ...topic, entries: examples.filter((entry) => entry.topic === topic.id) }))
      .filter(({ entries }) => entries.length > 0);
    /** @type {Entry[]} */
    this.path = [...new Set(course.path.flatMap((id) => this.find(id) ?? []))];
    /** @type {Entry} */
    this.opening = this.find(course.opening) ?? examples[0];
  }

  /** By its id, or by a curriculum id that it covers. @param {string | undefined} id @returns {Entry | undefined} */
  find(id) {
    if (id === undefined) return undefined;
    return this.entries.find((entry) => entry.id === id) ?? this.entries.find(({ covers }) => covers.includes(id));
  }

  /** @param {Entry} entry @returns {Spec} */
  specOf({ id, dataset, spec }) {
    return { ...spec, ...(dataset && { data: { ...this.#datasets[dataset], ...spec.data } }), example: id };
  }
}

export async function loadCourse() {
  const response = await fetch("examples.json");
  if (!response.ok) throw new Error(`Could not load examples.json: the server answered ${response.status}.`);
  return new Course(await response.json());
}

/** @param {Entry} entry */
export function thumbnailOf({ id }) {
  const image = h("img", { class: "thumbnail", alt: "", loading: "lazy", width: 240, height: 150, src: `thumbnails/${id}.svg` });
  image.addEventListener("error", () => image.classList.add("absent"));
  return image;
}
