// Runs every example as shipped. EXAMPLES=<pattern> picks some by "topic/id".
import assert from "node:assert/strict";
import { test } from "node:test";
import { readGallery } from "../../scripts/examples.mjs";
import { assertPinned, pins } from "./pins.mjs";
import { assertReference, lacksStat, needsOnlyReport } from "./references.mjs";
import { openLab } from "./support.mjs";

const lab = await openLab({ workers: 1 });
const wanted = new RegExp(process.env.EXAMPLES ?? "");

/** Leaves out figures and exact values where the references allow, since they often cost more than the draws. */
async function runFor(references, spec) {
  if (references.every(needsOnlyReport)) {
    const session = await lab.unstable.open(spec);
    const report = await session.compute().finally(() => session.release());
    if (!references.some((reference) => lacksStat(report, reference))) return report;
  }
  return lab.run(spec);
}

for (const { id, topic, spec, references } of readGallery().examples) {
  if (!wanted.test(`${topic}/${id}`)) continue;
  test(`${topic}/${id}`, async () => {
    const shipped = await lab.run({ example: id });
    assertPinned(id, shipped);
    assert.ok(shipped.charts.length > 0, "no figure");
    for (const { id: figure, description } of shipped.charts) assert.ok(description, `figure ${figure} has no description`);
    const offered = shipped.charts.map((chart) => chart.id);
    for (const figure of [spec.view?.main ?? [], spec.view?.figures ?? []].flat())
      assert.ok(offered.includes(figure), `no figure ${figure} in [${offered}]`);

    const results = new Map([[undefined, shipped]]);
    assert.ok(references.length > 0, "no reference value");
    for (const reference of references) {
      const key = JSON.stringify(reference.with);
      if (!results.has(key)) {
        const sharing = references.filter((other) => JSON.stringify(other.with) === key);
        results.set(key, await runFor(sharing, { example: id, ...reference.with }));
      }
      assertReference(results.get(key), reference);
    }
  });
}

test("every method is pinned, and no pinned example has gone", async () => {
  const pinned = new Set(Object.values(pins).join(" ").split(" "));
  const ids = new Set((await lab.examples()).map(({ id }) => id));
  assert.deepEqual(
    (await lab.methods()).map(({ id }) => id).filter((id) => !pinned.has(id)),
    [],
  );
  assert.deepEqual(
    Object.keys(pins).filter((id) => !ids.has(id)),
    [],
  );
});
