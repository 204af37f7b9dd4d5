/** Starts an engine: Web Workers in a page, worker threads in Node. Rejects with code "load" if it cannot. */
export function createLab(options?: LabOptions): Promise<Lab>;

export interface LabOptions {
  /** The most workers to use; further ones start only when a run is long enough to gain. */
  workers?: number;
  /** No compatibility promise. */
  unstable?: {
    /** Told of events that belong to no call, such as a worker that died and was replaced. */
    onNotice?: (notice: Warning) => void;
    /** Supplies a file of the package ("montelab.wasm", "worker.js", "examples.json") in place of fetching it. */
    readAsset?: (name: string) => Promise<Response>;
    /** Fetches the engine in the page's two parts: both at once, or the second when it is needed or asked for. */
    parts?: "together" | "rest-later";
  };
}

export interface Lab {
  run(spec: Spec, options?: RunOptions): Promise<Result>;
  /** The same run without summaries or charts. */
  sample(spec: Spec, options?: RunOptions): Promise<Sample>;
  /** The value of the last line; a matrix comes column by column. */
  evaluate(text: string, options?: { signal?: AbortSignal }): Promise<Float64Array>;
  /** Summaries of draws made elsewhere: a list of chains per name. */
  diagnose(draws: Record<string, ArrayLike<number>[]>): Promise<Record<string, Summary>>;
  readTable(bytes: ArrayBuffer | ArrayBufferView, options?: TableOptions): Promise<Table>;
  methods(): Promise<Method[]>;
  examples(): Promise<Example[]>;
  /** `base` defaults to the address of the page; its own fragment is dropped. */
  toURL(spec: Spec, base?: string | URL): Promise<string>;
  /** Takes a whole link or its fragment. Rejects with code "link" if it is cut short, damaged or too new. */
  fromURL(url: string | URL): Promise<Spec>;
  close(): Promise<void>;
  /** What the page and the embed need. No compatibility promise. */
  unstable: Unstable;
}

/** `null` is a missing value. */
export type DataValue = number | ArrayLike<number | null> | ArrayLike<number | null>[];
export type SettingValue = number | string | boolean;
export type Start = Record<string, number | number[] | number[][]>;

export interface Spec {
  v?: number;
  /** A gallery id. Other fields override it; `settings`, `data`, `sliders` and `view` merge by key, and null removes a key. */
  example?: string;
  model?: string;
  data?: Record<string, DataValue | null>;
  sliders?: Record<string, number | null>;
  method?: string;
  settings?: Record<string, SettingValue | null>;
  estimate?: string[];
  n?: number;
  chains?: number;
  warmup?: number;
  thin?: number;
  init?: Start | Start[] | "auto";
  seed?: number;
  rng?: "xoshiro" | "r";
  fingerprint?: string;
  replicates?: number;
  /** Overrides of this spec, run beside it. */
  compare?: (Spec & { label?: string })[];
  /** The name of this run in a comparison. */
  label?: string;
  sweep?: Sweep | null;
  view?: View;
}

/** Repeats the run over values of one slider, one setting or `n`, and plots the outcome against it. */
export interface Sweep {
  /** "sliders.a", "settings.scale" or "n". */
  over: string;
  /** An expression of the language, such as "seq(0.1, 3, length.out = 20)". */
  values: string;
  /** Names of the result or of its stats; "ess" is the least effective sample size. */
  show?: string[];
  /** Every value reuses the same random numbers unless this is true. */
  fresh?: boolean;
}

/** What is on screen. It never affects the draws. */
export interface View {
  /** Steps of the animation already played. */
  step?: number;
  /** The chain that is animated, from 1. */
  chain?: number;
  /** The names that figures show: the first alone, or the first two as a pair. */
  focus?: string[];
  /** Ids of the open figures, in order. */
  figures?: string[];
  /** The id of the figure that stands for the whole run, if not the run's first. */
  main?: string;
}

export interface RunOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface Progress {
  /** From 0 to 1. */
  fraction: number;
  /** Draws made so far, and in all, over every chain, replicate and comparison. */
  done: number;
  total: number;
}

export interface Sample {
  names: string[];
  draws: Record<string, Float64Array>;
  logWeights?: Float64Array;
  // biome-ignore lint/suspicious/noExplicitAny: each method documents its own figures
  stats: Record<string, any>;
  fingerprint: string;
}

export interface Result extends Sample {
  summary: Record<string, Summary>;
  warnings: Warning[];
  /** One judgement of the run in plain words. */
  verdict: Verdict;
  charts: Chart[];
  /** Draws stored for each chain, in the order of `draws`. */
  lengths: number[];
  /** The method that the lab chose and why, when the spec named none. */
  choice: { method: string; reason: string } | null;
  comparisons: Result[];
  replicates: Record<string, Float64Array>;
  /** Per value of the sweep, each estimate and numeric stat. */
  sweep: { values: number[]; outcomes: Record<string, (number | null)[]> } | null;
  spec: Spec;
  reproduced: boolean | null;
}

export interface Summary {
  mean: number | null;
  sd: number | null;
  mcse: number | null;
  q025: number | null;
  q50: number | null;
  q975: number | null;
  rhat: number | null;
  essBulk: number | null;
  essTail: number | null;
  /** The true mean, where known. */
  exact: number | null;
  /** Where `exact` comes from, or why there is none. */
  exactNote?: string;
  /** Why figures are null. */
  note?: string;
  coda: { ess: number | null; geweke: (number | null)[]; psrf: number | null };
}

export interface Warning {
  code: string;
  message: string;
}

export interface Verdict {
  level: "good" | "caution" | "bad";
  message: string;
}

export interface Chart {
  id: string;
  title: string;
  description: string;
  /** An option for ECharts 6. */
  // biome-ignore lint/suspicious/noExplicitAny: ECharts owns this shape, and is no dependency of callers
  option: any;
}

/** Every rejection. `field` is a path into the spec: "model", "settings.proposal", "estimate[0]", "compare[1].n". */
export interface LabError extends Error {
  code: string;
  field?: string;
  /** From 1, in characters, within the text of `field`. */
  line?: number;
  column?: number;
  length?: number;
  hint?: string;
}

export interface Method {
  id: string;
  title: string;
  family: string;
  /** "independent" and "chain" give draws; "search" gives paths; "exact" gives numbers alone. */
  kind: "independent" | "chain" | "search" | "exact";
  summary: string;
  /** TeX. */
  formula: string;
  /** Pseudo-code, which the frames of the animation point into. */
  steps: string[];
  settings: Setting[];
  defaults: { n: number; chains: number; warmup: number };
}

export interface Setting {
  id: string;
  label: string;
  help: string;
  /** "code" is text in the model's language: one expression, or with "program" several lines. */
  type: "number" | "integer" | "boolean" | "choice" | "code" | "program";
  /** "auto" means that the lab tunes or finds it, and "" that it is unused. */
  default: SettingValue;
  min?: number;
  max?: number;
  /** Best shown on a logarithmic scale. */
  log?: boolean;
  choices?: string[];
  /** A value to show in an empty field. */
  example?: string;
}

export interface Example {
  id: string;
  title: string;
  topic: string;
  lesson: string;
  /** Curriculum ids. */
  covers: string[];
  /** Where a textbook has it, such as "Robert & Casella, Example 2.7". */
  sources: string[];
  featured: boolean;
  spec: Spec;
}

/** Answers to a table's `choices`. */
export interface TableOptions {
  /** A sheet of a workbook, by name. */
  sheet?: string;
  /** The code page of a file that is not Unicode, such as "windows-1250". */
  encoding?: string;
  /** A tab, ";", ",", "|", " " or "none". */
  separator?: string;
  header?: "yes" | "no";
  /** For numbers such as 1,234 that could be read either way. */
  decimal?: "point" | "comma";
  /** What text in a column of numbers means. */
  strays?: "missing" | "levels";
}

export interface TableChoice {
  option: keyof TableOptions;
  value: string;
  /** Each possible value, with its label. */
  answers: Record<string, string>;
}

export interface Table {
  /** By names that the language takes. */
  columns: Record<string, (number | null)[]>;
  /** Arrays of rows, which only JSON can hold. */
  matrices: Record<string, (number | null)[][]>;
  /** What was skipped, renamed or guessed. */
  notes: string[];
  /** For a text column, the text of index 1, 2, ... */
  levels: Record<string, string[]>;
  /** Each column's header as the file has it. */
  labels: Record<string, string>;
  /** What could be read another way. */
  choices: TableChoice[];
  /** How many of the first rows a CmdStan file marks as warm-up. */
  warmup: number;
}

export interface Unstable {
  /** Compiles the model alone. Rejects only for faults of `model`, `data` or `sliders`. */
  inspect(spec: Spec, options?: { signal?: AbortSignal }): Promise<Inspection>;
  /** Checks the spec and sets its method up, without drawing yet. The caller releases it. */
  open(spec: Spec, options?: { signal?: AbortSignal }): Promise<Session>;
  /** Fetches what `parts: "rest-later"` left out. */
  fetchRest(): Promise<unknown>;
  /** The spec with its example merged in and no defaults added; `example` stays as a label. */
  expand(spec: Spec): Promise<Spec>;
  /** Entries for completion and hover help. */
  vocabulary(): Promise<Word[]>;
  /** The whole report on draws made elsewhere. The caller releases it. */
  adopt(draws: Record<string, ArrayLike<number>[]>): Promise<Session>;
}

export interface Inspection {
  form: "formula" | "statistical" | "recipe" | "definitions";
  unknowns: { name: string; dims: number[]; discrete: boolean; line: number }[];
  sliders: { name: string; value: number; min: number; max: number; step: number }[];
  /** TeX, a line for each statement. */
  typeset: string[];
  /** By method id, why it cannot apply to this model. */
  unavailable: Record<string, string>;
}

export interface Word {
  name: string;
  kind: string;
  signature: string;
  help: string;
  parameters: { name: string; help: string }[];
  /** TeX of a distribution's density. */
  density?: string;
}

/** A prepared run, held in a worker. `stage` and `frames` work at once, before and during `compute`. */
export interface Session {
  /** With every default filled in. */
  spec: Spec;
  choice: Result["choice"];
  /** The names that `view.focus` can take. */
  names: string[];
  /** The backdrop of the animation, or null for a method without steps. */
  // biome-ignore lint/suspicious/noExplicitAny: web/figure owns this shape
  stage(view?: View): Promise<any>;
  /** Steps `from` (counted from 0, warm-up included) onwards; fewer than `count` at the end of the chain. */
  // biome-ignore lint/suspicious/noExplicitAny: web/figure owns this shape
  frames(from: number, count: number, view?: View): Promise<any[]>;
  /** Steps in the animated chain, or null where that is known only at the end (a rejection method). */
  steps: number | null;
  /** Draws and summarises. Exact values are left out so that they never delay the first picture. */
  compute(options?: ComputeOptions): Promise<Report>;
  /** After `compute`: the report again, with exact values and the warnings that rest on them. */
  withTruth(): Promise<Report>;
  /** After `compute`: one of the report's figures. Ask again after `withTruth`, which adds exact values to some. */
  chart(id: string, view?: View): Promise<Chart>;
  /** After `compute`. */
  sample(): Promise<Sample & { lengths: number[] }>;
  release(): void;
}

export interface ComputeOptions extends RunOptions {
  /** About twice a second in a long run: a picture of the draws so far. */
  onPartial?: (chart: Chart) => void;
  /** Rejects with code "costly" as soon as the run is seen to need longer than this. */
  maxSeconds?: number;
}

export interface Report extends Omit<Result, "draws" | "logWeights" | "charts" | "comparisons" | "replicates" | "sweep"> {
  /** The first is the finished run's picture, which takes the stage's place; `featured` ones open by default. */
  figures: { id: string; title: string; featured: boolean }[];
  /** The stats worth showing, in order and in words. */
  facts: { label: string; value: string }[];
  /** Tables that the method or a comparison made. */
  tables: { title: string; header: string[]; rows: string[][]; folded: boolean }[];
}
