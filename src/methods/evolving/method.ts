import type { Cloud } from '../../geometry/neighbours';
import type { Sites } from '../../geometry/nodes/sites';
import type { UserError } from '../../math/errors';
import type { Stages } from '../../solvers/stages';
import type { OdeSystem } from '../../solvers/time/odeSystem';
import type { Eigenvalues } from '../../solvers/time/stability';
import type { Chart, Inspection, Marks } from '../display';
import { configuring, type Settings, type ValuesOf } from '../settings';
import type { Evolution } from './problem';
import type { Timing } from './timing';

/** Values by name: each field, and for one of second order in time its rate, such as `u_t`. */
export type FieldValues = Record<string, Float64Array>;

export interface MarchTask {
  problem: Evolution;
  sites: Sites;
  stages: Stages;
  timing: Timing;
  /** Where the march starts, at the sites: the initial data, or a run that was changed on its way. */
  start: { time: number; values: FieldValues };
  /** False in sweeps and studies, which draw no charts. */
  wantsCharts: boolean;
}

export interface Report {
  metrics?: Record<string, number>;
  warnings?: string[];
  marks?: Marks[];
  charts?: Chart[];
}

/** The (x, t) plane up to the present, as a method that solves whole slabs of it has it drawn. */
export interface PlanePicture {
  /** Interleaved x and t, as are the marks and the star. */
  points: Float64Array;
  triangles: Uint32Array;
  values: Float64Array;
  /** The times that the latest solve spans. */
  window: { label: string; bottom: number; top: number };
  /** The closed curve that its sources lie on. */
  star?: Float64Array;
  /** The picture takes in at least this much round the centre of every window. */
  reach?: number;
  marks?: Marks[];
  caption?: string;
  inspect(node: number): Inspection;
}

/** Equations in time alone, and the state y about which to linearise them. */
export interface Linearisation {
  system: OdeSystem;
  t: number;
  y: Float64Array;
  /** Where each component starts in y. */
  blocks: { name: string; offset: number }[];
}

/** A solution on its way through time. */
export interface March {
  /** One step of `timing.step`, from time t. */
  advance(t: number): void;
  /** At the sites. They may be views that the next step overwrites. */
  values(): FieldValues;
  /** Prepares to read the fields at other points, which are interleaved x and y in either dimension. */
  sampler(points: Cloud): () => FieldValues;
  /** Asked for each frame. */
  report(): Report;
  /** Of the operator that the scheme steps, linearised about the present state. */
  eigenvalues?(t: number): Eigenvalues;
  linearisation?(t: number): Linearisation;
  /** Why the values have blown up at time t, where the method can tell. */
  explainBlowUp?(t: number): UserError | undefined;
  inspect?(node: number, t: number): Inspection;
  /** On an interval: drawn in place of the present time line. */
  plane?(): PlanePicture;
}

/** A way to discretise an evolving PDE. Each file of ./catalogue exports one as its default, under the file's name. */
export interface EvolvingMethod {
  title: string;
  summary: string;
  order: number;
  settings: Settings;
  maxNodes: number;
  /** It discretises time itself, so that `time.scheme` and the viscosities have no effect. */
  hasOwnStepping?: boolean;
  /** Why it cannot treat the problem, as a clause such as "it needs an interval". */
  objection?(problem: Evolution): string | undefined;
  configure(given: Record<string, unknown>): (task: MarchTask) => March;
}

export function defineEvolvingMethod<S extends Settings>(
  spec: Omit<EvolvingMethod, 'settings' | 'configure'> & {
    settings: S;
    march(task: MarchTask, values: ValuesOf<S>): March;
  },
): EvolvingMethod {
  const { march, ...about } = spec;
  return { ...about, configure: configuring(spec.settings, march) };
}
