import assert from "node:assert/strict";
import { test } from "node:test";
import { drawsCSV, summaryCSV, summaryLaTeX, summaryMarkdown } from "./tables.js";

const figures = {
  mean: 1.23456,
  mcse: 0.0123,
  exact: null,
  sd: 2e-9,
  q025: null,
  q50: null,
  q975: null,
  essBulk: 812.4,
  essTail: null,
  rhat: null,
};

test("draws keep every digit, with weights and chains of unequal length", async () => {
  const sample = {
    names: ['=a"'],
    draws: { '=a"': [0.1 + 0.2, Number.NaN, -1] },
    logWeights: [0, -Infinity, 1],
    lengths: [2, 1],
  };
  const lines = [
    '"\'=a""",".log_weight",".chain",".iteration",".draw"',
    "0.30000000000000004,0,1,1,1",
    "NA,-Inf,1,2,2",
    "-1,1,2,1,3",
    "",
  ];
  assert.equal(await drawsCSV(sample).text(), lines.join("\n"));
});

test("a summary is rounded to its error, and its names stay text", () => {
  assert.match(summaryCSV({ "@x": figures }), /\n"'@x",1.23456,0.0123,NA,/);
  assert.equal(summaryMarkdown({ "a|<b>": figures }).split("\n")[2], "| a\\|\\<b\\> | 1.235 | 0.012 | 2e-9 | 812 |");
  assert.ok(
    summaryLaTeX({ "\\x_1": figures }).includes("\\texttt{\\textbackslash{}x\\_1} & $1.235$ & $0.012$ & $2 \\times 10^{-9}$"),
  );
});
