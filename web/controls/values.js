// Between what is typed in a field and what a spec holds. Text that makes no sense goes through, for the engine to refuse.

/** @import { Spec, Start } from "../api/types.js" */

/** Takes "1e6", "1,000,000", "1 000" and "0,5". Nothing, or "auto", is null. @param {string} text @returns {number | string | null} */
export function readNumber(text) {
  const bare = text.replace(/[\s_]/g, "").replace("−", "-");
  if (bare === "" || bare === "auto") return null;
  const plain = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(bare) ? bare.replaceAll(",", "") : bare.replace(",", ".");
  return Number.isFinite(Number(plain)) ? Number(plain) : text.trim();
}

/** "x = 1, theta = [2, 3]", with a semicolon between chains. @param {Spec["init"]} init */
export function writeStart(init) {
  if (init === undefined || typeof init === "string") return init === "auto" ? "" : (init ?? "");
  /** @param {Start} start */
  const one = (start) =>
    Object.entries(start ?? {})
      .map(([name, value]) => `${name} = ${JSON.stringify(value).replaceAll(",", ", ")}`)
      .join(", ");
  return [init].flat().map(one).join("; ");
}

/** @param {string} text @returns {Start | Start[] | string | null} */
export function readStart(text) {
  const chains = text.split(";").filter((part) => part.trim());
  try {
    const starts = chains.map((part) => Object.fromEntries(part.split(/,(?=\s*\p{L}[^=]*=)/u).map(readPair)));
    return starts.length > 1 ? starts : (starts[0] ?? null);
  } catch {
    return text.trim();
  }
}

/** @param {string} pair */
function readPair(pair) {
  const [name, text] = pair.split("=").map((side) => side.trim());
  const value = text.startsWith("[") ? JSON.parse(text) : readNumber(text.replace(/,$/, ""));
  if (value === null || typeof value === "string") throw new SyntaxError("not a value");
  return [name, value];
}

/** One expression to a line. @param {string} text */
export function readLines(text) {
  const lines = text.split("\n").flatMap((line) => line.trim() || []);
  return lines.length > 0 ? lines : null;
}
