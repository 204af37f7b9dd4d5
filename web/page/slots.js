// The places in index.html that modules fill.

/** @param {"browse" | "actions" | "tools" | "lesson" | "title" | "stage" | "controls" | "model" | "data" | "method" | "run" | "compare" | "results" | "notices"} id */
export const slot = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
