// The buttons under the stage, and the sentence that tells each step.
import { button, fill, h, icon, iconButton, setText } from "./dom.js";
import { count } from "./numbers.js";

/**
 * @typedef {object} Playback What the transport can ask for.
 * @property {() => void} toggle
 * @property {() => void} forward
 * @property {() => void} back
 * @property {() => void} restart
 * @property {() => void} skipWarmup
 * @property {() => void} runAll
 * @property {() => void} runMillion
 * @property {(stepsPerSecond: number) => void} setSpeed
 *
 * @typedef {{ playing: boolean, animated: boolean, failed: boolean, warmingUp: boolean, drawing: boolean, position: string, sentence: string }} TransportState
 */

const SPEEDS = [0.5, 1, 2, 5, 10, 30, 100, 300, 1000, 5000, 20000];
export const FIRST_SPEED = 2;

/** @param {Playback} playback */
export function createTransport(playback) {
  const play = iconButton("play", "Play", playback.toggle);
  play.classList.add("primary");
  const speed = h("input", { type: "range", min: 0, max: SPEEDS.length - 1, "aria-label": "Speed", oninput: applySpeed });
  const speedText = h("span", { "aria-hidden": "true" });
  const position = h("span", { class: "position" });
  const sentence = h("p", { class: "sentence", "aria-atomic": "true" });
  const million = button("A million draws", playback.runMillion);
  const skip = button("Skip warm-up", playback.skipWarmup, { class: "quiet" });
  const stepping = [
    h(
      "div",
      { class: "steppers" },
      iconButton("first", "Back to the start", playback.restart),
      iconButton("back", "Step back", playback.back),
      play,
      iconButton("forward", "Step forward", playback.forward),
    ),
    h("div", { class: "speed" }, speed, speedText),
    button("Run all", playback.runAll),
  ];
  const [steppers, speedBox, runAll] = stepping;
  const bar = h(
    "div",
    { class: "transport", role: "group", "aria-label": "Playback" },
    steppers,
    speedBox,
    position,
    skip,
    runAll,
    million,
  );

  function showSpeed() {
    const value = SPEEDS[speed.valueAsNumber].toLocaleString("en-GB");
    speedText.textContent = `${value}/s`;
    speed.setAttribute("aria-valuetext", `${value} steps a second`);
  }

  function applySpeed() {
    showSpeed();
    playback.setSpeed(SPEEDS[speed.valueAsNumber]);
  }

  speed.valueAsNumber = SPEEDS.indexOf(FIRST_SPEED);
  showSpeed();
  return {
    element: h("div", {}, bar, sentence),

    /** @param {number} notches */
    changeSpeed(notches) {
      speed.valueAsNumber += notches;
      applySpeed();
    },

    /** @param {TransportState} state */
    show(state) {
      const label = state.playing ? "Pause" : "Play";
      if (play.title !== label) {
        play.title = label;
        play.setAttribute("aria-label", label);
        fill(play, icon(state.playing ? "pause" : "play"));
      }
      for (const control of stepping) control.hidden = !state.animated;
      skip.hidden = !state.animated || !state.warmingUp;
      million.hidden = !state.drawing;
      // Sentences come faster than speech while it plays.
      sentence.setAttribute("aria-live", state.playing ? "off" : "polite");
      sentence.classList.toggle("failed", state.failed);
      setText(position, state.position);
      setText(sentence, state.sentence);
    },
  };
}

/** @param {import("../figure/types.js").PlayerState} state */
export const positionOf = ({ step, steps, warmup }) =>
  `${warmup ? "Warm-up step" : "Step"} ${count(step)}${steps === null ? "" : ` of ${count(steps)}`}`;
