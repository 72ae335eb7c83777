import { formatCount, formatNumber } from '../../math/format';
import { extent, maxAbs } from '../../math/vector';
import type { Chart, Series } from '../../methods/display';
import type { Scheme } from '../../methods/evolving/scheme';
import type { Timing } from '../../methods/evolving/timing';
import {
  longestStableStep,
  spuriousGrowth,
  type Eigenvalues,
  type Growth,
} from '../../solvers/time/stability';
import { regionSeries, regionView, viewRound, type View } from './stabilityRegion';

export type Zoom = 'region' | 'all';

/** A mode that grows more than this over the run counts, as it does in `longestStableStep`. */
const DOUBLING = 2;

/** The limit next to the present step; undefined if no longer step up to the whole run is unstable. */
function stepLimit(eigenvalues: Eigenvalues, growth: Growth, { step, end }: Timing): number | undefined {
  for (let trial = step; ; trial = Math.min(end, 2 * trial)) {
    if (spuriousGrowth(eigenvalues, growth, trial, end) > DOUBLING)
      return longestStableStep(eigenvalues, growth, trial, end);
    if (trial >= end) return undefined;
  }
}

function viewOfAll(view: View, x: Float64Array, y: Float64Array): View {
  const { left, right, top } = view;
  const [[low, high], height] = [extent(x), maxAbs(y)];
  if (low >= left && high <= right && height <= top) return view;
  return viewRound(Math.min(left, low), Math.max(right, high), Math.max(top, height));
}

let traced: { scheme: Scheme; key: string; view: View; series: Series[] } | undefined;

/** Traced once for each scheme and its own settings, so that a dragged step moves only the dots. */
function ownRegion({ scheme, values }: Timing): { view: View; series: Series[] } {
  const key = JSON.stringify(Object.keys(scheme.settings).map((name) => values[name]));
  if (traced?.scheme !== scheme || traced.key !== key) {
    const growth = scheme.growth(values);
    const view = regionView(growth);
    traced = { scheme, key, view, series: regionSeries(growth, view) };
  }
  return traced;
}

/** The eigenvalues times the step, over the scheme's stability region. */
export function stabilityChart(eigenvalues: Eigenvalues | undefined, timing: Timing, zoom: Zoom): Chart {
  const { scheme, step, end } = timing;
  const growth = scheme.growth(timing.values);
  const { real, imaginary } = eigenvalues ?? { real: new Float64Array(0), imaginary: new Float64Array(0) };
  const [x, y] = [real, imaginary].map((part) => part.map((value) => value * step));
  const own = ownRegion(timing);
  const view = zoom === 'all' ? viewOfAll(own.view, x, y) : own.view;

  const kinds = Array.from(real, (re, i) => {
    const one = { real: real.subarray(i, i + 1), imaginary: imaginary.subarray(i, i + 1), isComplete: true };
    if (spuriousGrowth(one, growth, step, end) > DOUBLING) return 'unstable';
    return Math.exp(re * end) > DOUBLING ? 'growing' : 'stable';
  });
  const dots = (label: (typeof kinds)[number], colour: Series['colour']): Series => {
    const isOwn = (_: number, i: number): boolean => kinds[i] === label;
    return { label, x: x.filter(isOwn), y: y.filter(isOwn), style: 'dots', colour };
  };
  const [stable, growing, unstable] = [dots('stable', 0), dots('growing', 3), dots('unstable', 'warning')];
  const hidden = x.filter((re, i) => re < view.left || re > view.right || Math.abs(y[i]) > view.top).length;
  const limit = eigenvalues && stepLimit(eigenvalues, growth, timing);
  const share = (count: number): string =>
    `${formatCount(count)} of ${formatCount(x.length)} ${count === 1 ? 'is' : 'are'}`;
  const notes = eigenvalues
    ? [
        limit
          ? `The longest stable step for ${scheme.title} is about ${formatNumber(limit, 3)}.`
          : `${scheme.title} sets no limit on the step here.`,
        unstable.x.length && `At Δt = ${formatNumber(step, 3)}, ${share(unstable.x.length)} unstable.`,
        growing.x.length && `${share(growing.x.length)} growing in the operator itself, whatever the step.`,
        hidden && `${share(hidden)} off the chart.`,
        scheme.explicit === 'reactions' && 'Only the terms that it takes explicitly are shown.',
        eigenvalues.isComplete
          ? 'The eigenvalues λ are those at t = 0.'
          : 'The eigenvalues λ are Arnoldi estimates at t = 0, good at the rim of the spectrum.',
      ]
    : ['Computing the eigenvalues…'];
  return {
    id: 'stability',
    title: 'Stability',
    x: { label: 'Re λΔt', range: [view.left, view.right] },
    y: { label: 'Im λΔt', range: [-view.top, view.top] },
    series: [
      ...(view === own.view ? own.series : regionSeries(growth, view)),
      ...[stable, growing, unstable].filter((series) => series.x.length),
    ],
    isToScale: true,
    isLive: true,
    note: notes.filter(Boolean).join(' '),
  };
}
