import { formatNumber } from '../math/format';
import type { Frame } from './frame';
import type { SceneDraft } from './scene';

export type Tolerance =
  | { relative: number }
  | { absolute: number }
  /** Within this factor, either way. */
  | { factor: number }
  | { atMost: number }
  | { atLeast: number }
  | { between: [low: number, high: number] };

export interface Figure {
  what: string;
  published?: number;
  /** What we hold ourselves to, where that is not the published value. */
  reference?: number;
  tolerance: Tolerance;
  /** Where the reference comes from, and why it differs from what was published. */
  reason?: string;
  /** It stands for its paper in docs/papers.md. */
  isKey?: boolean;
}

/** One computation and the figures that it must give. The tests, `reproduce` and the lab's table all read these. */
export interface Check {
  title: string;
  /** The table or figure of the paper, or another origin. */
  source: string;
  /** Paper-sized: run only by `reproduce --full` or on request. */
  full?: boolean;
  figures: Figure[];
  /** One value for each figure. `solve` runs a scene of the same lab and gives its last frame. */
  measure(solve: (scene: SceneDraft) => Promise<Frame>): Promise<number[]>;
}

export function meets({ published, reference, tolerance }: Figure, computed: number): boolean {
  const target = reference ?? published ?? NaN;
  if ('atMost' in tolerance) return computed <= tolerance.atMost;
  if ('atLeast' in tolerance) return computed >= tolerance.atLeast;
  if ('between' in tolerance) return computed >= tolerance.between[0] && computed <= tolerance.between[1];
  if ('factor' in tolerance) return Math.abs(Math.log(computed / target)) <= Math.log(tolerance.factor);
  return (
    Math.abs(computed - target) <=
    ('absolute' in tolerance ? tolerance.absolute : tolerance.relative * Math.abs(target))
  );
}

/** What a figure is held to, such as "6.951 ± 1%". */
export function requirement({ published, reference, tolerance }: Figure): string {
  const target = formatNumber(reference ?? published ?? NaN, 6);
  if ('atMost' in tolerance) return `≤ ${formatNumber(tolerance.atMost)}`;
  if ('atLeast' in tolerance) return `≥ ${formatNumber(tolerance.atLeast)}`;
  if ('between' in tolerance) return tolerance.between.map((end) => formatNumber(end)).join(' to ');
  if ('factor' in tolerance) return `${target} within ×${tolerance.factor}`;
  return `${target} ± ${'absolute' in tolerance ? formatNumber(tolerance.absolute) : `${formatNumber(100 * tolerance.relative)}%`}`;
}
