export { mountChart } from "./chart.js";
export { mountPlayer } from "./player.js";
