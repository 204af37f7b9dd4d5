// Numbers for tables, with no more digits than their error allows.

export const MISSING = "–";
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** @param {number} x @param {number} digits The power of ten after rounding to so many digits. */
const powerOf = (x, digits) => Number(x.toExponential(digits - 1).split("e")[1]);

/** @param {number} x @param {number} places */
const fixed = (x, places) =>
  x
    .toLocaleString("en-GB", { minimumFractionDigits: places, maximumFractionDigits: places })
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−");

/** @param {number} power */
const timesTen = (power) => `×10${String(power).replace(/./g, (c) => SUPERSCRIPTS[Number(c)] ?? "⁻")}`;

/** Rounds at the digit worth 10^`last`. @param {number} x @param {number} last */
function roundedAt(x, last) {
  const power = x === 0 ? 0 : powerOf(x, 15);
  if (power >= 7 || (power < -4 && last < -6 && power >= last)) {
    return fixed(x / 10 ** power, Math.min(14, Math.max(0, power - last))) + timesTen(power);
  }
  return last < -14 && Math.abs(x) < 1e-14 ? "0" : fixed(x, Math.min(Math.max(0, -last), 14 - Math.max(0, power)));
}

/** @param {number | null | undefined} x @param {number} digits */
export function significant(x, digits) {
  if (x == null || Number.isNaN(x)) return MISSING;
  if (!Number.isFinite(x)) return x > 0 ? "∞" : "−∞";
  return x === 0 ? "0" : roundedAt(x, powerOf(x, digits) - digits + 1);
}

/** `x` down to the second digit of `error`. @param {number | null | undefined} x @param {number | null | undefined} error */
export function toError(x, error) {
  if (x == null || !Number.isFinite(x)) return significant(x, 1);
  // A whole number needs no long tail of zeros, however small the error.
  if (error && Number.isFinite(error) && !(error < 1e-5 && Number.isInteger(x))) return roundedAt(x, powerOf(error, 2) - 1);
  return Number.isInteger(x) && Math.abs(x) < 1e7 ? count(x) : significant(x, 5);
}

/** @param {number | null | undefined} n */
export const count = (n) => (n == null ? MISSING : fixed(n, 0));
