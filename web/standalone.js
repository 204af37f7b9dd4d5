// The script of an exported page, which holds the whole lab and needs no network.
import { fromStored } from "./api/link-fields.js";
import { createLab } from "./api/montelab.js";
import { defineElement } from "./embed/element.js";

/** The page's own loader unpacks a file by name. @type {(name: string) => Promise<Response>} */
const readAsset = /** @type {any} */ (globalThis).readPacked;

readAsset("run.json").then(async (response) => {
  const { labURL, spec } = await response.json();
  defineElement({
    labURL,
    startLab: () => createLab({ unstable: { readAsset } }),
    readStyles: async () => (await readAsset("embed.css")).text(),
  });
  /** @type {any} */ (document.querySelector("monte-lab")).load(fromStored(spec));
});
