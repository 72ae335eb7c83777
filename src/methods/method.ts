import type { Cloud } from '../geometry/neighbours';
import type { NodeSet } from '../geometry/nodes/nodeSet';
import type { DenseMatrix } from '../math/dense/matrix';
import type { LinearSystem } from '../math/linearSystem';
import type { Stages } from '../solvers/stages';
import type { Basis } from './collocation/basis';
import type { LinearSolver } from './collocation/linear';
import type { RowValues } from './collocation/rows';
import type { Chart, Inspection, Marks } from './display';
import type { Problem } from './problem';
import { configuring, type Settings, type ValuesOf } from './settings';

export interface Task {
  problem: Problem;
  nodes: NodeSet;
  stages: Stages;
  /** False in sweeps and studies, which read only u. */
  wantsGradient: boolean;
  /** Solves collocation systems in place of the direct solver. */
  linearSolver?: LinearSolver;
}

/** The square system behind a collocation solution; for a nonlinear problem, its last linearisation. */
export interface Discrete {
  basis: Basis;
  /** It has a further row and column for each floating piece. */
  system: LinearSystem;
  rowValues: RowValues;
}

/** The rectangular system behind a least-squares solution. */
export interface Fit {
  /** Interleaved: where each row holds. */
  points: Float64Array;
  /** The weighted rows, and the rows that give u at the same points. */
  matrix(): DenseMatrix;
  valueMatrix(): DenseMatrix;
  /** The weighted data. */
  right: Float64Array;
  evaluate(unknowns: Float64Array, points: Float64Array): Float64Array;
}

export interface Solution {
  /** u at the nodes, and u_x and u_y if they are wanted. */
  values: Float64Array;
  gradient?: [Float64Array, Float64Array];
  /** u at other points of the domain. */
  sample(points: Cloud): Float64Array;
  /** For each node, the number of its piece of the domain if u is fixed there only up to a constant, else -1. */
  floating?: Int32Array;
  metrics: Record<string, number>;
  warnings: string[];
  marks?: Marks[];
  charts?: Chart[];
  discrete?: Discrete;
  fit?: Fit;
  /** The triangles are the method's own, and worth drawing. */
  isMeshed?: boolean;
  inspect?(node: number): Inspection;
}

/** A method whose `maxNodes` is under this has a dense matrix. */
export const MOST_DENSE_NODES = 20_000;

/** A way to discretise a PDE. Each file of ./catalogue exports one as its default, under the file's name. */
export interface Method {
  title: string;
  /** One sentence for the menu. */
  summary: string;
  /** Its place in the menu. */
  order: number;
  settings: Settings;
  /** Refused past this, before any node is placed. */
  maxNodes: number;
  /** Why it cannot treat the problem, as a clause such as "it needs constant coefficients". */
  objection?(problem: Problem): string | undefined;
  /** Fetches code that only some settings need; without `given`, all of it. `loadMethod` calls it. */
  prepare?(given?: Record<string, unknown>): Promise<void>;
  /** Checks the scene's `method` section at once, and returns the solver. */
  configure(given: Record<string, unknown>): (task: Task) => Solution;
}

export function defineMethod<S extends Settings>(
  spec: Omit<Method, 'settings' | 'configure'> & {
    settings: S;
    solve(task: Task, values: ValuesOf<S>): Solution;
  },
): Method {
  const { solve, ...about } = spec;
  return { ...about, configure: configuring(spec.settings, solve) };
}

/** The range of shape parameters worth trying: from flat across the domain to spikes narrower than the spacing. */
export function epsilonRange(size: number, spacing: number): [low: number, high: number] {
  return [0.1 / size, 2 / spacing];
}
