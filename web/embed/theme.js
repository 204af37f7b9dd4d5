// An embed is dark wherever its host's text is light, however the host switches theme.

/** A canvas reads any syntax of colour. @param {string} colour */
function isLight(colour) {
  const context = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  if (!context) return false;
  context.fillStyle = colour;
  context.fillRect(0, 0, 1, 1);
  const [red, green, blue] = context.getImageData(0, 0, 1, 1).data;
  return 0.3 * red + 0.59 * green + 0.11 * blue > 140;
}

/** @param {HTMLElement} element @param {() => void} onChange @returns {() => void} Stops following. */
export function followHostTheme(element, onChange) {
  function update() {
    const theme = element.getAttribute("theme") ?? (isLight(getComputedStyle(element).color) ? "dark" : "light");
    if (theme === element.dataset.theme) return;
    element.dataset.theme = theme;
    onChange();
  }
  const observer = new MutationObserver(update);
  for (const root of [document.documentElement, document.body]) if (root) observer.observe(root, { attributes: true });
  observer.observe(element, { attributeFilter: ["theme"] });
  const stop = new AbortController();
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", update, { signal: stop.signal });
  // A host may swap its style sheet, or fade to its new colours.
  for (const type of ["load", "transitionend"]) document.addEventListener(type, update, { capture: true, signal: stop.signal });
  update();
  return () => {
    observer.disconnect();
    stop.abort();
  };
}
