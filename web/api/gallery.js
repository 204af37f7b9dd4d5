// The examples, read from the package on first use.
import { labError } from "./errors.js";
import { override, requireSpec } from "./spec.js";

/**
 * @import { Example, Spec } from "./types.js"
 * @typedef {{ datasets: Record<string, Spec["data"]>, examples: (Example & { dataset?: string })[] }} GalleryFile
 */

export class Gallery {
  /** @type {Promise<Example[]> | undefined} */
  #loading;
  #read;
  #nearest;

  /**
   * @param {import("./platform.js").ReadAsset} read
   * @param {(name: string, candidates: string[]) => Promise<string>} nearest
   */
  constructor(read, nearest) {
    this.#read = read;
    this.#nearest = nearest;
  }

  /** Shared among callers, who must not change them. */
  all() {
    this.#loading ??= this.#load().catch((error) => {
      this.#loading = undefined;
      throw error;
    });
    return this.#loading;
  }

  /** The spec of an example alone. @param {unknown} id */
  async specOf(id) {
    const examples = await this.all();
    const found = examples.find((example) => example.id === id) ?? examples.find(({ covers }) => covers.includes(String(id)));
    if (found) return structuredClone(found.spec);
    const near = await this.#nearest(
      String(id),
      examples.map((example) => example.id),
    );
    throw labError("spec", `There is no example "${id}".`, {
      field: "example",
      hint: near ? `Did you mean ${near}?` : undefined,
    });
  }

  /** A spec with its example merged in. @param {unknown} given */
  async expand(given) {
    const spec = requireSpec(given);
    return override(spec.example == null ? {} : await this.specOf(spec.example), spec);
  }

  async #load() {
    const file = /** @type {GalleryFile} */ (await (await this.#read("examples.json")).json());
    return file.examples.map(({ dataset, ...example }) => {
      if (dataset) example.spec.data = { ...file.datasets[dataset], ...example.spec.data };
      return example;
    });
  }
}
