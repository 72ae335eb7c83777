import type { NodeSet } from '../../geometry/nodes/nodeSet';
import type { Stages } from '../../solvers/stages';
import type { Report } from '../evolving/method';
import { configuring, type Settings, type ValuesOf } from '../settings';
import type { FlowBoundary, Velocity } from './boundary';
import type { FlowProblem } from './problem';

/** At the nodes. */
export interface FlowState extends Velocity {
  p: Float64Array;
}

export interface FlowTask {
  problem: FlowProblem;
  nodes: NodeSet;
  boundary: FlowBoundary;
  stages: Stages;
  start: Velocity & { time: number };
}

export interface FlowMarch {
  /** From time t over `duration`, in steps of its own choosing. A steady method takes one iteration. */
  advance(t: number, duration: number): void;
  /** A bound on the step that holds however slow the flow is. Frames come closer if it is very short. */
  longestStep?: number;
  /** Views that the next step may overwrite. */
  state(): FlowState;
  report(): Report;
}

/** A way to solve incompressible flow. Each file of ./catalogue exports one as its default, under the file's name. */
export interface FlowMethod {
  title: string;
  summary: string;
  order: number;
  settings: Settings;
  maxNodes: number;
  /** It iterates toward a steady flow, and knows no time. */
  isSteady?: boolean;
  objection?(problem: FlowProblem): string | undefined;
  configure(given: Record<string, unknown>): (task: FlowTask) => FlowMarch;
}

export function defineFlowMethod<S extends Settings>(
  spec: Omit<FlowMethod, 'settings' | 'configure'> & {
    settings: S;
    march(task: FlowTask, values: ValuesOf<S>): FlowMarch;
  },
): FlowMethod {
  const { march, ...about } = spec;
  return { ...about, configure: configuring(spec.settings, march) };
}
