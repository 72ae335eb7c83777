import { formatNumber } from '../../math/format';
import { logSlope } from '../../math/vector';
import type { Chart, Series } from '../../methods/display';
import { STRIDE, type Iteration } from './iteration';

/** Where the floating sweeps end on one set of nodes. */
export interface Level {
  spacing: number;
  plateau: number;
  meanError: number;
}

const MOST_POINTS = 400;

function history(label: string, { residuals }: Iteration): Series {
  const last = residuals.length - 1;
  // Evenly spread along a logarithmic axis.
  const spread = Array.from({ length: last && MOST_POINTS + 1 }, (_, i) =>
    Math.round(last ** (i / MOST_POINTS)),
  );
  const readings = [...new Set(spread)];
  return { label, x: readings.map((i) => STRIDE * i), y: readings.map((i) => residuals[i]) };
}

export function residualChart(floating: Iteration, pinned?: Iteration): Chart {
  return {
    id: 'plateau-residual',
    title: 'Residual',
    x: { label: 'sweeps', log: true },
    y: { label: 'Σ|Ap − b| / Σ|b|', log: true },
    series: [history('floating', floating), ...(pinned ? [history('pinned', pinned)] : [])],
    isLive: true,
  };
}

export function spacingChart(levels: Level[]): Chart {
  const x = levels.map(({ spacing }) => spacing);
  const series = (name: string, y: number[]): Series => ({
    label: `${name}, slope ${formatNumber(logSlope(x, y), 2)}`,
    x,
    y,
    style: 'both',
  });
  return {
    id: 'plateau-spacing',
    title: 'Plateau and error against spacing',
    x: { label: 'node spacing h', log: true },
    y: { label: 'floating pressure', log: true },
    series: [
      series(
        'plateau',
        levels.map(({ plateau }) => plateau),
      ),
      series(
        'mean error',
        levels.map(({ meanError }) => meanError),
      ),
    ],
    note: 'These nodes and coarser sets, each swept until its residual is flat.',
  };
}
