// The page inside an <iframe>: its fragment is a link's, and its query holds the element's other attributes.
import "./embed.js";

const figure = document.createElement("monte-lab");
for (const [name, value] of new URLSearchParams(location.search)) {
  if (["figures", "sliders", "controls", "theme"].includes(name)) figure.setAttribute(name, value);
}
const follow = () => figure.setAttribute("spec", location.hash.slice(1));
addEventListener("hashchange", follow);
follow();
document.body.style.margin = "0";
document.querySelector("main")?.append(figure);
