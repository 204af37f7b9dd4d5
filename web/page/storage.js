// Web storage that may be full or forbidden. The page works without it, and only forgets.

/** @typedef {"localStorage" | "sessionStorage"} Area */

/** @param {string} key @param {Area} [area] @returns {any} */
export function recall(key, area = "localStorage") {
  try {
    return JSON.parse(window[area].getItem(`montelab.${key}`) ?? "null");
  } catch {
    return null;
  }
}

/** @param {string} key @param {unknown} value Null forgets. @param {Area} [area] */
export function keep(key, value, area = "localStorage") {
  try {
    window[area].removeItem(`montelab.${key}`);
    if (value !== null) window[area].setItem(`montelab.${key}`, JSON.stringify(value));
  } catch {
    // The old value is gone, which is better than a stale one.
  }
}
