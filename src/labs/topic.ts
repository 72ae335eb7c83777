import type { Check } from './checks';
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

/** Text in a lesson may hold TeX between dollar signs. */
export interface Lesson {
  paragraphs: string[];
  /** A step with `preset` or `set` gets a button, which opens the preset (if any) and then makes the changes. */
  steps: { text: string; preset?: string; set?: Changes }[];
  question: string;
  answer: string;
}

/** One shelf of the gallery: a subject or a paper, with its lesson, scenes and checks. */
export interface Topic {
  id: string;
  title: string;
  order: number;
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
