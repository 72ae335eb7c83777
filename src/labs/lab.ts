import type { Operation, Point, Shape } from '../geometry/shapes';
import type { EvolvingMethod } from '../methods/evolving/method';
import type { Settings } from '../methods/settings';
import type { Stages } from '../solvers/stages';
import type { Eigenvalues } from '../solvers/time/stability';
import type { Frame, LiveFrame } from './frame';
import type { Changes } from './paths';
import type { Scene } from './scene';
import type { Topic } from './topic';

export interface RunContext {
  /** Lasts from one run to the next, so that an edit can reuse what it leaves alone. */
  stages: Stages;
  /**
   * `view`: every frame is drawn. `result`: only the last is used, whole. `measure`: only the last one's numbers are
   * read, so gradients, triangles and charts may be left out.
   */
  purpose: 'view' | 'result' | 'measure';
  /** A frame of an earlier run to go on from, in place of the initial data. Its state may have been painted. */
  resume?: Pick<Frame, 'time' | 'fields'>;
}

/** A point of the lab's own that can be dragged on the picture. */
export interface Handle {
  label: string;
  point: Point;
  /** Drawn as an arm from this point, as for a direction. */
  from?: Point;
  /** It sets an amount, not a place, and so is square and does not snap. */
  isAmount?: boolean;
  move(to: Point): Changes;
  remove?(): Changes;
}

/** How a convergence study refines a scene and what it reads. */
export interface Study {
  /** From coarse to fine. */
  levels: Scene[];
  /** Names the run in the legend, in place of a list of the scene's settings. */
  label?: string;
  /** The metric that is the spacing, and how the axis names it. */
  spacing: { metric: string; label: string };
  /** A metric to plot as it is, such as a tip's position. Without one, the error is plotted. */
  quantity?: { metric: string; label: string };
  /** Each level is measured against the next, even where an exact solution is known. */
  isSuccessive?: boolean;
  /** The finest level with half its time step, which shows how much of the error is the step's. */
  control?: Scene;
  /** What the levels do otherwise than the scene. */
  note?: string;
}

/** What a study is to refine, and the trials by which it may be planned. They run away from the page. */
export interface StudyRequest {
  varied: 'spacing' | 'step';
  /** How many nodes the scene has. */
  nodes: number;
  eigenvalues(scene: Scene): Promise<Eigenvalues | undefined>;
  measure(scene: Scene): Promise<Pick<Frame, 'error' | 'timings'>>;
}

/** One of a lab's own kinds of edge, such as an inlet. */
export interface EdgeKindSpec {
  name: string;
  label: string;
  /** A colour of the page's palette. */
  colour: 'dirichlet' | 'neumann' | 'robin' | 'free' | 'accent' | 'ghost' | 'danger';
  /** The condition that choosing it writes. */
  template: string;
  /** One line on what may be typed. */
  help?: string;
}

/** The kinds that an edge may be in one respect, in place of Dirichlet, Neumann and Robin. */
export interface EdgeMarks {
  /** The `field` of its boundary entries. A lab's first set of marks has none. */
  field?: string;
  /** An edge without an entry is of the first kind. */
  kinds: EdgeKindSpec[];
  /** The name of the kind that a condition states. */
  kindOf(condition: string): string | undefined;
}

/** What the page needs of a method. */
export type MethodEntry = Pick<
  EvolvingMethod,
  'title' | 'summary' | 'settings' | 'maxNodes' | 'hasOwnStepping'
>;

/** Turns a scene into frames. Each folder's lab.ts exports one as its default, under the folder's name. */
export interface Lab {
  title: string;
  /** Its place in the gallery. */
  order: number;
  /** The shared parts of a scene that it reads, each of which gets its panel. `time` is the end, step and frames. */
  uses: readonly ('equation' | 'domain' | 'boundary' | 'nodes' | 'method' | 'time')[];
  /** Frozen: the domain of a scene that names none. */
  domain: Shape[];
  /** Its own kinds of edge. The first set colours the outline; a second may govern another field, such as heat. */
  edges?: EdgeMarks[];
  /** Its own methods, in the menu's order. They have no matrix or stencil to examine. */
  methods?(): Promise<[id: string, method: MethodEntry][]>;
  /** What a drawn shape does, and what is drawn over the field, until the user chooses otherwise. */
  view?: { operation?: Operation; showsContours?: boolean; showsNodes?: boolean };
  /** Its own knobs, kept under `params`. */
  settings: Settings;
  /** Labels for the metrics worth showing beside the picture. */
  readouts?: Record<string, string>;
  /** Frames are pulled one at a time, so a run that is paused or dropped costs nothing. */
  run(scene: Scene, context: RunContext): AsyncIterable<LiveFrame>;
  /** For each method that cannot treat the scene, why not. */
  objections?(scene: Scene, stages: Stages): Promise<Record<string, string>>;
  /** Whether a run of one scene can go on under the other from where it stands, as when only constants differ. */
  resumes?(before: Scene, after: Scene): boolean;
  handles?(scene: Scene): Handle[];
  /** A tool that adds something where the user presses; `toward` is where the drag ends. */
  placing?: { label: string; hint: string; add(scene: Scene, point: Point, toward?: Point): Changes };
  /** A quicker stand-in for a scene, shown while a shape is dragged. */
  coarsen?(scene: Scene, last: { nodes: number; milliseconds: number }): Scene | undefined;
  study?(scene: Scene, request: StudyRequest): Promise<Study | undefined>;
  topics(): Promise<Topic[]>;
}
