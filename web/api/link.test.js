import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { fromURL, toURL } from "./link.js";
import { fromRunFile, toRunFile } from "./run-file.js";

const spec = {
  v: 1,
  model: "σ ~ Gamma(2, 1) # 5 %% 2 & more",
  data: { y: [1.5, null, -0, Infinity], X: [[1, 2]] },
  method: "random-walk",
  settings: { scale: 1e-7, covariance: "c(1, 2)", repeats: false },
  seed: 2 ** 53 - 1,
  view: { step: 37, focus: ["theta[1]"], figures: ["trace"] },
};
const link = await toURL(spec, "https://example.org/lab/#old");

for (const [kind, damaged] of Object.entries({
  "as made": link,
  wrapped: link.replace(/.{30}/g, "$&\r\n"),
  "wrapped and quoted": link.replace(/.{50}/g, "$&\n> "),
  "percent-encoded": link.replace(/#(.*)/, (_, fragment) => `#${encodeURIComponent(fragment)}`),
  "wholly percent-encoded": encodeURIComponent(link),
  "escaped as HTML": link.replaceAll("&", "&amp;"),
  "at the end of a sentence": `${link}).`,
})) {
  test(`a link ${kind} gives its spec`, async () => assert.deepEqual(await fromURL(damaged), spec));
}

test("a link cut anywhere says so", async () => {
  for (let end = link.indexOf("#"); end < link.length; end++) {
    await assert.rejects(fromURL(link.slice(0, end)), { code: "link", message: /cut short|incomplete/ }, link.slice(0, end));
  }
});

test("a short link is readable, and one typed by hand needs no check", async () => {
  assert.match(await toURL({ example: "banana", seed: 7 }, ""), /^#c=\w+&v=1&example=banana&seed=7$/);
  assert.deepEqual(await fromURL("#model=exp(-x^2)&set.scale=2&n=5000."), {
    model: "exp(-x^2)",
    settings: { scale: 2 },
    n: 5000,
  });
});

test("a newer format says so", async () => {
  await assert.rejects(fromURL("#v=2&example=banana"), /newer/);
  assert.throws(() => fromRunFile('{"montelab":2}'), /newer/);
});

test("unpacking stops at its limit", () =>
  assert.rejects(fromURL(`#z=${deflateSync(Buffer.alloc(6e7)).toString("base64url")}z`), { code: "limit", message: /5 MB/ }));

test("a saved run gives its spec, or says that it is cut", () => {
  assert.deepEqual(fromRunFile(toRunFile(spec)), spec);
  assert.throws(() => fromRunFile(toRunFile(spec).slice(0, 50)), /cut short/);
});

test("a damaged link gives a spec or a clear error, and changes no prototype", async () => {
  let state = 1;
  const below = (n) => {
    state = (state * 48271) % 2147483647;
    return state % n;
  };
  const pieces = [
    "&",
    "=",
    "%",
    "%ff",
    "#",
    ".",
    "z=",
    "__proto__",
    "set.",
    "set.__proto__=1",
    "view=",
    "data=",
    "-",
    "\n",
    "é",
    "1e999",
  ];
  for (let round = 0; round < 1500; round++) {
    let text = round % 2 ? link.replace(/c=\w+&/, "") : "#example=a&step=3&slider.a=1&estimate=x";
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const at = below(text.length);
      text = text.slice(0, at) + pieces[below(pieces.length)] + text.slice(at + below(3));
    }
    await fromURL(text).then(
      (found) => assert.equal(Object.getPrototypeOf(found), Object.prototype, text),
      (error) => assert.match(error.code ?? "", /^(link|spec)$/, `${text}: ${error.stack}`),
    );
  }
});
