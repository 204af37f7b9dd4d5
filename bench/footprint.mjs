// Runs one piece of work in a process of its own, so that its peak memory can be told, and prints what it cost.
import { timed, withLab } from "./measure.mjs";
import { growing, huge } from "./work.mjs";

const [name, size] = process.argv.slice(2);

const cost = await withLab({ workers: 1 }, async (lab) => {
  const peak = () => 1024 * process.resourceUsage().maxRSS;
  if (name === "long" || name === "band") {
    let reports = 0;
    const began = performance.now();
    const { charts } = await lab.run(huge[name], { onProgress: () => reports++ });
    return { seconds: (performance.now() - began) / 1000, bytes: peak(), reports, charts: charts.map(({ id }) => id) };
  }
  const spec = growing[name].spec(Number(size));
  await lab.sample(spec);
  const bytes = peak();
  return { seconds: (await timed(() => lab.sample(spec), 2)).seconds, bytes };
});
console.log(JSON.stringify(cost));
