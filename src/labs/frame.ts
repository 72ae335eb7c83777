import type { EdgeLine } from '../geometry/domain';
import type { Bounds, Point } from '../geometry/shapes';
import { formatNumber } from '../math/format';
import type { Chart, Inspection, Marks } from '../methods/display';
import type { Linearisation } from '../methods/evolving/method';
import type { Solution, Task } from '../methods/method';
import type { Eigenvalues } from '../solvers/time/stability';

export interface Field {
  /** Its column in exports, and its key in probes. */
  name: string;
  label: string;
  /** One for each node. */
  values: Float64Array;
  /** `log` colours the magnitude logarithmically, as suits errors. */
  scale?: 'log';
  /** A colour range that holds still while a run evolves. */
  range?: [low: number, high: number];
  /** A run can go on from its values, so the brush may paint it. */
  isState?: boolean;
  /** In one dimension, it is drawn over the field of this name, as an exact solution is. */
  rivalOf?: string;
}

/** Lines drawn over the field, such as fronts. The viewer offers a switch for each layer. */
export interface CurveLayer {
  name: string;
  label: string;
  /** Each line is interleaved x and y. In one dimension, y is a height on the plot of the first field. */
  lines: Float64Array[];
  closed?: boolean;
  /** `front` is bold and filled, `trace` thin, `guide` dashed, `rival` the colour of a second method, `ground` filled below, `stream` thin and light. */
  style: 'front' | 'trace' | 'guide' | 'rival' | 'ground' | 'stream';
  /** Off until the user switches it on. */
  hidden?: boolean;
  /** The time of each line, for exports. */
  times?: number[];
}

/** A mesh in space that is only drawn, such as a slice or a hull. Exports leave it out. */
export interface Skin {
  /** Interleaved x, y and z. */
  points: Float64Array;
  triangles: Uint32Array;
  /** Values at its points, by the names of the frame's fields, whose colours they take. Without one it is plain. */
  fields: Record<string, Float64Array>;
  /** Translucent, so that what lies within shows. */
  isGlass?: boolean;
}

export interface ProbeReading {
  x: number;
  /** Also `y`, in two dimensions, `z` in three, and each field. */
  [field: string]: number;
}

/** What a run yields: one picture's worth of flat arrays. It is drawn and exported, and never put in React state. */
export interface Frame {
  /** Interleaved x and y of the nodes, without ghosts. */
  points: Float64Array;
  /** One for each node. A frame with it is a body in space, whose `triangles` may leave nodes unused. */
  z?: Float64Array;
  /** Drawn with a body in space, besides its `triangles`. */
  skin?: Skin[];
  /** The method's own nodes, where `points` only sample its answer. In one dimension, y is a height on the plot. */
  sites?: Float64Array;
  /** In one dimension the nodes ascend in x, and their y is 0. */
  dimension?: 1;
  /** Names the coordinates of a plane that is not x and y, such as x and t. Each is then scaled to fill the picture. */
  axes?: [string, string];
  /** What the picture should take in, where that is not just the nodes and marks, as when they have yet to fill it. */
  bounds?: Bounds;
  /** The first this many nodes lie on the boundary. */
  boundaryCount: number;
  /** Three node indices each. Left out when nothing will be drawn. */
  triangles?: Uint32Array;
  /** The method itself uses the triangles, so their edges are drawn with the nodes. */
  isMeshed?: boolean;
  /** The parts of the scene's shapes that bound the domain. */
  outline?: EdgeLine[];
  /** The first is shown first. */
  fields: Field[];
  /** The names of the two fields that tracer particles drift with. It needs `triangles`. */
  velocity?: [u: string, v: string];
  /** The triangles that tracers keep to, where the fluid does not fill them all. */
  fluidTriangles?: Uint32Array;
  marks?: Marks[];
  /** Words on the flat picture, such as the names of a domain's copies. Each stands centred just above its point. */
  labels?: { text: string; at: Point }[];
  curves?: CurveLayer[];
  charts?: Chart[];
  probes: ProbeReading[];
  /** Against the exact solution, if there is one. */
  error?: { max: number; rms: number };
  metrics: Record<string, number>;
  warnings: string[];
  /** Milliseconds for each stage that ran; the runner adds them. */
  timings?: Record<string, number>;
  /** For evolving runs: the model's time, and the share of the run that is done. */
  time?: number;
  progress?: number;
  /** Names the frame where `time` only counts steps. */
  caption?: string;
  /** The run was changed on its way, so its scene alone does not repeat it. */
  isResumed?: boolean;
}

/** A frame where it was computed, which can still answer questions. */
export interface LiveFrame extends Frame {
  inspect?(node: number): Inspection;
  /** Of the operator that a time scheme steps. Valid only until the next frame is asked for. */
  eigenvalues?(): Eigenvalues;
  /** Valid for as long. */
  linearisation?(): Linearisation;
  solved?: { task: Task; solution: Solution };
}

export function nodeCount({ points }: Frame): number {
  return points.length / 2;
}

/** The nodes that the method works with. */
export function siteCount({ sites, points }: Frame): number {
  return (sites ?? points).length / 2;
}

/** Where an evolving run stands, as people read it. */
export function frameCaption({ time, caption }: Frame): string | undefined {
  return caption ?? (time === undefined ? undefined : `t = ${formatNumber(time)}`);
}

/** The names of its coordinates, in exports and on the axes. */
export function frameAxes({ dimension, z, axes = ['x', 'y'] }: Frame): string[] {
  return dimension === 1 ? ['x'] : z ? [...axes, 'z'] : axes;
}

/** A node's coordinates, one for each of the frame's axes. */
export function nodePlace({ points, z, dimension }: Frame, node: number): number[] {
  const [x, y] = [points[2 * node], points[2 * node + 1]];
  return dimension === 1 ? [x] : z ? [x, y, z[node]] : [x, y];
}

/** The names of the fields that a probe reads. */
export function probedFields(reading: ProbeReading | undefined): string[] {
  return Object.keys(reading ?? {}).filter((key) => !['x', 'y', 'z'].includes(key));
}
