import type { Chart, Session, View } from "../api/types.js";

/**
 * A figure fills the width of its element and sets its own height from its panels, unless `fill` is set. It follows
 * the element's size, its font, and its theme: dark wherever the inherited text colour is light. The custom property
 * `--figure-scale` (1) enlarges type and lines, for a projector.
 */
export interface MountOptions {
  /** Take the element's height, which the page then has to set. */
  fill?: boolean;
  /** A click on the main panel, as values of the names on its axes: `{ x: 1.2, "theta[2]": 0.3 }`. */
  onPick?: (values: Record<string, number>) => void;
}

export interface Mounted {
  /** Measures and reads the theme again. Changes of size and of the system's theme are noticed without it. */
  resize(): void;
  /** The picture as it stands, redrawn for print: dark on white, 2,160 pixels wide. */
  toPNG(): Promise<Blob>;
  dispose(): void;
}

export interface MountedChart extends Mounted {
  update(chart: Chart): void;
  toSVG(): Promise<Blob>;
}

export interface PlayerOptions extends MountOptions {
  /** Passed to the session. `view.step` is where the player starts. */
  view?: View;
  /** Steps a second, from 0.5 to about 20,000 (2). */
  speed?: number;
  /** Start playing at once. Ignored if the reader prefers reduced motion, and then moves do not glide either. */
  autoplay?: boolean;
  /** Called when anything in the state changes, at most once per screen frame. */
  onChange?: (state: PlayerState) => void;
  /** The session failed to give frames. The player has paused. */
  onError?: (error: unknown) => void;
}

export interface PlayerState {
  /** The step on show, from 1 and counting warm-up; 0 before the first. */
  step: number;
  /** Steps in all, or null until the end is found. */
  steps: number | null;
  playing: boolean;
  /** The last step has been played. */
  ended: boolean;
  sentence: string;
  /** The line of the method's pseudo-code, from 1; 0 for none. */
  line: number;
  warmup: boolean;
}

export type FrameSource = Pick<Session, "stage" | "frames" | "steps">;

export interface Player extends Mounted {
  /** Whether a click can choose where the run starts. */
  readonly pickable: boolean;
  /** Shows another run, keeping the old picture until the new is ready. Resolves to false if it has no animation. */
  load(session: FrameSource, view?: View): Promise<boolean>;
  /** The first `load`. */
  readonly ready: Promise<boolean>;
  readonly state: PlayerState;
  /** At the end, it starts again. */
  play(): void;
  pause(): void;
  /** Pauses, and plays one step. */
  forward(): void;
  back(): void;
  /** Resolves once that many steps are on show, or all there are. */
  seek(step: number): Promise<void>;
  setSpeed(stepsPerSecond: number): void;
}
