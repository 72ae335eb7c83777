import type { Point } from '../geometry/shapes';
import type { Check } from './checks';
import type { Frame, LiveFrame } from './frame';
import type { Changes } from './paths';
import type { SceneDraft } from './scene';

export interface Preset {
  /** Opened as `lab/name`. */
  name: string;
  title: string;
  /** One sentence for the gallery. */
  summary: string;
  /** Without `lab`, `title` and `lesson`, which the catalogue fills in. */
  scene: SceneDraft;
}

/** How to look at a step's scene. */
export interface StepView {
  /** The name of one of the frame's fields, or '' for the nodes alone. */
  field?: string;
  /** The node nearest to this point is inspected. */
  node?: Point;
  instrument?: 'matrix' | 'spectrum' | 'cardinal';
  /** Switches for curve layers, by name. */
  layers?: Record<string, boolean>;
}

/** A step with `preset` or `set` gets a button, which opens the preset (if any) and then makes the changes. */
export interface Step {
  text: string;
  preset?: string;
  set?: Changes;
  view?: StepView;
  /** What the text states, which the tests assert on the last frame. `solve` runs another scene of the same lab. */
  claim?: (frame: LiveFrame, solve: (scene: SceneDraft) => Promise<Frame>) => boolean | Promise<boolean>;
  /** The run must stop with a message that holds these words. */
  fails?: string;
}

/** Text in a lesson may hold TeX between dollar signs. */
export interface Lesson {
  paragraphs: string[];
  steps: Step[];
  question: string;
  answer: string;
}

/** One shelf of the gallery: a subject or a paper, with its lesson, scenes and checks. */
export interface Topic {
  id: string;
  title: string;
  order: number;
  /** Its place in the course, from 1. */
  course?: number;
  /** Authors, journal and year. */
  paper?: string;
  lesson: Lesson;
  presets: Preset[];
  checks: Check[];
}

/** Loads the default export of each file that `import.meta.glob` found. */
export async function loadTopics(files: Record<string, () => Promise<Topic>>): Promise<Topic[]> {
  return (await Promise.all(Object.values(files).map((load) => load()))).sort((a, b) => a.order - b.order);
}
