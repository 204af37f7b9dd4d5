// Gathers examples/ into the one file that the package loads.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "yaml";

const root = fileURLToPath(new URL("../examples", import.meta.url));
const FIELDS = ["title", "order", "featured", "lesson", "covers", "sources", "dataset", "spec", "references"];

/** @param {string} path */
function readYaml(path) {
  try {
    return parse(readFileSync(join(root, path), "utf8"));
  } catch (error) {
    throw new Error(`examples/${path}: ${error instanceof Error ? error.message : error}`);
  }
}

/** @param {string} topic @param {string} file */
function readExample(topic, file) {
  const entry = readYaml(`${topic}/${file}`);
  const stray = Object.keys(entry).find((key) => !FIELDS.includes(key));
  const missing = ["title", "lesson", "spec", "references"].find((key) => !entry[key]);
  if (stray || missing) throw new Error(`examples/${topic}/${file}: ${stray ? `unknown field ${stray}` : `no ${missing}`}`);
  if (entry.spec.model) entry.spec.model = entry.spec.model.trimEnd();
  return { id: file.replace(/\.yaml$/, ""), topic, order: Infinity, featured: false, covers: [], sources: [], ...entry };
}

/** The course and its examples in teaching order, with their reference values. */
export function readGallery() {
  const course = readYaml("course.yaml");
  const folders = readdirSync(root);
  const examples = /** @type {{ id: string }[]} */ (course.topics).flatMap(({ id }) =>
    (folders.includes(id) ? readdirSync(join(root, id)).sort() : [])
      .filter((file) => file.endsWith(".yaml"))
      .map((file) => readExample(id, file))
      .sort((a, b) => Number(b.featured) - Number(a.featured) || a.order - b.order || 0),
  );
  const twice = examples.find(({ id }, i) => examples.findIndex((other) => other.id === id) < i);
  if (twice) throw new Error(`two examples have the id ${twice.id}`);
  return { course, examples };
}

/** The numeric columns of one of the plain files in examples/data. @param {string} name */
export function readDataset(name) {
  const text = readFileSync(join(root, "data", `${name}.csv`), "utf8").replaceAll('"', "");
  const [header, ...rows] = text
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const columns = header.map((column, j) => /** @type {const} */ ([column, rows.map((row) => Number(row[j]))]));
  return Object.fromEntries(columns.filter(([, values]) => values.every(Number.isFinite)));
}

/** @param {string} dist */
export function buildExamples(dist) {
  const { course, examples } = readGallery();
  const used = new Set(examples.flatMap(({ dataset }) => dataset ?? []));
  const json = JSON.stringify({
    course,
    datasets: Object.fromEntries([...used].map((name) => [name, readDataset(name)])),
    examples: examples.map(({ order, references, ...example }) => example),
  });
  const path = join(dist, "examples.json");
  mkdirSync(dist, { recursive: true });
  if (!readdirSync(dist).includes("examples.json") || readFileSync(path, "utf8") !== json) writeFileSync(path, json);
}
