// The package's types, shipped as they stand. They import nothing, so they need no other package.

export type Point = [x: number, y: number];

export type Shape = { name: string; op?: 'add' | 'subtract' | 'intersect' } & (
  | { shape: 'polygon' | 'spline'; points: Point[] }
  | { shape: 'rectangle'; from: Point; to: Point }
  | { shape: 'circle'; center: Point; radius: number }
  | { shape: 'ellipse'; center: Point; radii: Point; angle?: number }
  | { shape: 'polar'; center: Point; radius: string }
  | { shape: 'interval'; from: number; to: number; periodic?: boolean }
);

/** One formula, or one for each field of a coupled system. */
export type Formulas = string | string[];

/** An id, and the settings of that method. */
export type Method = { id?: string } & Record<string, unknown>;

/** Every field may be left out. docs/scene-format.md describes them. */
export interface Scene {
  version?: 1;
  lab?: string;
  title?: string;
  lesson?: string;
  notes?: string;
  hidden?: string[];
  domain?: Shape[];
  constants?: Record<string, number>;
  ranges?: Record<string, [low: number, high: number]>;
  equation?: Formulas;
  boundary?: { on: string; edge?: number; condition: string; field?: string }[];
  exact?: Formulas;
  manufacture?: boolean;
  guess?: string;
  initial?: Formulas;
  initialRate?: Formulas;
  time?: { end?: number; step?: number; scheme?: string } & Record<string, unknown>;
  nodes?: {
    count?: number;
    layout?: 'scattered' | 'grid' | 'halton' | 'sobol' | 'random';
    seed?: number;
    spacing?: number | string;
    refine?: { on: string; edge?: number; factor: number; width?: number; corners?: boolean }[];
    jitter?: number;
    points?: number[][];
    added?: Point[];
    removed?: Point[];
  };
  method?: Method;
  compare?: Method[];
  probes?: number[][];
  params?: Record<string, unknown>;
}

export interface RunOptions {
  /** Changes by dotted path, such as `{ 'nodes.count': 500 }`, as `--set` makes them. */
  set?: Record<string, unknown>;
  /** Called for each frame of an evolving run, with the share that is done. */
  onProgress?(share: number): void;
}

/** What the command line prints, and the fields themselves. An evolving run gives its final time. */
export interface Result {
  nodes: number;
  /** At the nodes, where the scene has an exact solution. */
  error?: { max: number; rms: number };
  /** The coordinates of each probe, and the fields there. */
  probes: Record<string, number>[];
  metrics: Record<string, number>;
  /** Milliseconds for each stage, and their `total`. */
  timings: Record<string, number>;
  warnings: string[];
  /** One value a node: the coordinates, such as `x` and `y`, and then each field, such as `u`. */
  fields: Record<string, Float64Array>;
}

/**
 * Runs a scene, or the preset named `lab/name`, on the calling thread. Bad input or a failed solve rejects with an
 * error whose message names the cause.
 */
export function run(scene: Scene | string, options?: RunOptions): Promise<Result>;

/** The names of the presets, each as `lab/name`. */
export function listPresets(): Promise<string[]>;
