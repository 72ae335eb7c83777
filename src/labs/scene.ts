import type { NodeSettings } from '../geometry/nodes/generate';
import type { Point, Shape } from '../geometry/shapes';
import type { Statement } from '../methods/problem';

/** Everything needed to repeat a run, as plain JSON. docs/scene-format.md describes each field. */
export interface Scene extends Statement {
  version: 1;
  lab: string;
  title?: string;
  /** A lecturer's words, in Markdown with TeX. */
  notes?: string;
  /** The controls that are left out for whoever opens it, such as `nodes` or `method.degree`. */
  hidden?: string[];
  /** The topic whose lesson is shown beside it. */
  lesson?: string;
  /** The lab's own default, if left out. */
  domain?: Shape[];
  /** The ends of a constant's slider. */
  ranges: Record<string, [low: number, high: number]>;
  nodes: NodeSettings;
  method: { id: string } & Record<string, unknown>;
  /** Methods to show side by side, each written as `method` is. */
  compare?: Scene['method'][];
  /** The end, step and scheme of an evolving run. */
  time?: Record<string, unknown>;
  /** On an interval, y is 0. In space a third number follows, which `probesInSpace` reads. */
  probes: Point[];
  params: Record<string, unknown>;
}

/** A scene as it may be written, with fields left to their defaults. */
export type SceneDraft = Partial<Omit<Scene, 'nodes' | 'method' | 'probes'>> & {
  probes?: [x: number, y: number, z?: number][];
  nodes?: Partial<NodeSettings>;
  method?: Partial<Scene['method']>;
};

/** Frozen: stored scenes of version 1 rely on these, as they do on the `initial` value of every setting. */
export const SCENE_DEFAULTS: Readonly<Scene> = {
  version: 1,
  lab: 'equation',
  constants: {},
  ranges: {},
  equation: '-laplace(u) = 1',
  boundary: [],
  nodes: { count: 2000, layout: 'scattered', seed: 1 },
  method: { id: 'rbf-fd' },
  probes: [],
  params: {},
};

export function withDefaults(draft: SceneDraft): Scene {
  const { nodes, method } = SCENE_DEFAULTS;
  return {
    ...SCENE_DEFAULTS,
    ...(draft as Partial<Scene>),
    nodes: { ...nodes, ...draft.nodes },
    method: { ...method, ...draft.method },
  };
}

/** The scene less all that only says how to present it, and so cannot change a run. */
export function solvedPart(scene: Scene): Scene {
  return {
    ...scene,
    title: undefined,
    notes: undefined,
    hidden: undefined,
    lesson: undefined,
    compare: undefined,
    ranges: {},
  };
}
