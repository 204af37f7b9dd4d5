// What the Go package charts writes: the "montelab" key of an option, a stage, and frames.

export interface Scale {
  label?: string;
  min: number;
  max: number;
  log?: boolean;
  integer?: boolean;
  reversed?: boolean;
  hidden?: boolean;
  categories?: string[];
}

export interface Panel {
  title?: string;
  x: Scale;
  y: Scale;
  equal?: boolean;
  /** A mark's x runs up the panel. */
  turned?: boolean;
}

export interface Raster {
  cols: number;
  rows: number;
  colours: string[];
  /** Base64. */
  bytes: string;
  smooth?: boolean;
}

export interface Shape {
  form: "path" | "points" | "links" | "text" | "raster";
  panel?: number;
  /** Each is x, y, x, y, ... */
  pieces: number[][];
  colour: string;
  opacity?: number;
  fill?: number;
  width?: number;
  dash?: number[];
  ends?: "arrow" | "caps";
  symbol?: string;
  size?: number;
  sizes?: number[];
  hollow?: boolean;
  texts?: string[];
  centred?: boolean;
  plain?: boolean;
  raster?: Raster;
}

export interface Key {
  label: string;
  shapes: Omit<Shape, "pieces">[];
}

export interface Plan {
  panels: Panel[];
  joint?: boolean;
  columns?: number;
  shareX?: boolean;
  shareY?: boolean;
  widths?: number[];
  heights?: number[];
  keys?: Key[];
  rasters?: Shape[];
  /** The yaw and pitch of a cloud. */
  view?: number[];
  colours: Record<"paper" | "ink" | "muted" | "axis", string>;
  /** Each colour's twin on a dark page. */
  dark: Record<string, string>;
}

/** Base64: eight cells to a byte, or one. */
export interface Cells {
  bits?: string;
  bytes?: string;
}

export interface Pile {
  kind: "dots" | "trail" | "path" | "histogram" | "shares" | "lattice";
  panel: number;
  colour: string;
  symbol: string;
  edges?: number[];
  scale: number;
  rows?: number;
  cols?: number;
  cells?: Cells;
  classes?: string[];
}

export interface Stage {
  chart: import("../api/types.js").Chart;
  piles: Pile[];
  start?: number[];
  picks?: string[];
  growing?: number[];
  fitting?: number[];
  ring?: number;
  token: string;
  warmup: string;
}

export interface Phase {
  line?: number;
  passing?: boolean;
  shapes: Shape[];
}

/** What is needed only to show one step. Brief frames leave it out. */
export interface Story {
  sentence: string;
  line: number;
  via: number[];
  phases: Phase[];
}

export interface Frame extends Partial<Story> {
  /** Pile, x, y and weight, over and over. */
  adds: (number | null)[];
  warmup?: boolean;
  token?: (number | null)[];
  cells?: Cells;
}
