import { denseMatrix } from '../../math/dense/matrix';
import { eigenvalues } from '../../math/eigenvalues';
import { UserError } from '../../math/errors';
import { formatCount, formatNumber } from '../../math/format';
import { linearSystem } from '../../math/linearSystem';
import { sparseMatrix, type SparseMatrix } from '../../math/sparse/matrix';
import { extent, maxAbs, rms } from '../../math/vector';
import type { Chart } from '../../methods/display';
import { dominantEigenpairs } from '../../solvers/arnoldi';
import { modeOf, spectrumCharts, type Mode } from '../modes';
import type { Answer, Discrete } from './discrete';
import { withDiagonal } from './operators';
import { MAX_MODE, type Params } from './settings';

/** Modes are found in batches, so that the slider only picks from a kept list. Each ends with a cluster of the sphere. */
const BATCHES = [25, MAX_MODE + 1];
const MAX_SPECTRUM_POINTS = 1000;

/** 4 pi / area, which is 1 on the unit sphere. */
const unitOf = ({ cloud }: Discrete): number => (4 * Math.PI) / (cloud.count * cloud.spacing ** 2);

/** 0 is an eigenvalue, so -lap + shift is inverted. */
function surfaceModes(discrete: Discrete, count: number): Mode[] {
  const { laplacian } = discrete.operators;
  const shift = unitOf(discrete);
  const negated = sparseMatrix(
    laplacian,
    laplacian.values.map((value) => -value),
  );
  const { factors } = linearSystem(
    withDiagonal(negated, () => shift),
    discrete.analysis,
  );
  return dominantEigenpairs(factors.solve, laplacian.rows, count)
    .map((pair) => modeOf(pair, shift))
    .sort((a, b) => a.eigenvalue - b.eigenvalue);
}

function wholeSpectrum({ rows, starts, columns, values }: SparseMatrix): ReturnType<typeof eigenvalues> {
  const dense = denseMatrix(rows, rows);
  for (let row = 0; row < rows; row++)
    for (let at = starts[row]; at < starts[row + 1]; at++) dense.data[row * rows + columns[at]] -= values[at];
  return eigenvalues(dense);
}

/** Every eigenvalue of -lap, of which none should have a negative real part. */
function spectrumAnswer({ operators, stages, cloud }: Discrete): {
  metrics: Answer['metrics'];
  chart: Chart;
} {
  if (cloud.count > MAX_SPECTRUM_POINTS) {
    throw new UserError(
      `The whole spectrum is found for at most ${formatCount(MAX_SPECTRUM_POINTS)} points, and there are ${formatCount(cloud.count)}.`,
      { path: 'params.spectrum', cures: [{ label: 'Leave it out', set: { 'params.spectrum': false } }] },
    );
  }
  const { real, imaginary } = stages.keep('spectrum', [operators], () => wholeSpectrum(operators.laplacian));
  const floor = -1e-10 * maxAbs(real);
  const part = (isWrong: boolean): { x: Float64Array; y: Float64Array } => {
    const belongs = (_: number, k: number): boolean => real[k] < floor === isWrong;
    return { x: real.filter(belongs), y: imaginary.filter(belongs) };
  };
  const wrong = part(true);
  return {
    metrics: { negativeEigenvalues: wrong.x.length, leastEigenvalue: extent(real)[0] },
    chart: {
      id: 'whole-spectrum',
      title: 'Every eigenvalue of the matrix',
      x: { label: 'Re λ' },
      y: { label: 'Im λ' },
      series: [
        { label: 'Re λ ≥ 0', ...part(false), style: 'dots' },
        { label: 'Re λ < 0', ...wrong, style: 'dots', colour: 'warning' },
      ],
      note: `${wrong.x.length} of ${formatCount(cloud.count)} have a negative real part.`,
    },
  };
}

/** On the unit sphere, modes m^2 to (m + 1)^2 - 1 share the eigenvalue m (m + 1). */
function sphereEigenvalue(mode: number): number {
  const degree = Math.floor(Math.sqrt(mode));
  return degree * (degree + 1);
}

/** One eigenfunction of -lap_S u = lambda u, counted from 0. */
export function solveMode(discrete: Discrete, { mode, surface, spectrum }: Params): Answer {
  const whole = spectrum ? spectrumAnswer(discrete) : undefined;
  const count = BATCHES.find((batch) => batch > mode) ?? mode + 1;
  const modes = discrete.stages.keep('modes', [discrete.operators, count], () =>
    surfaceModes(discrete, count),
  );
  const { eigenvalue, imaginary, values } = modes[mode];
  const exact = surface === 'sphere' ? modes.map((_, k) => sphereEigenvalue(k)) : undefined;
  const metrics: Answer['metrics'] = { eigenvalue, ...whole?.metrics };
  if (exact) metrics.exactEigenvalue = exact[mode];
  if (exact && mode) {
    const cluster = modes.filter((_, k) => exact[k] === exact[mode]);
    const errors = cluster.map(
      (member) => Math.hypot(member.eigenvalue - exact[mode], member.imaginary) / exact[mode],
    );
    Object.assign(metrics, { clusterError: rms(errors), clusterMaxError: maxAbs(errors) });
  }
  const unit = unitOf(discrete);
  const warnings = [
    modes[0].eigenvalue < -1e-6 * unit &&
      `The matrix has the eigenvalue ${formatNumber(modes[0].eigenvalue, 3)}, but a surface has no negative one, so these modes are not to be trusted.`,
    imaginary > 0.01 * (Math.abs(eigenvalue) + unit) &&
      'This mode has a complex eigenvalue, which no surface has, so it comes from the method.',
  ].filter((warning) => typeof warning === 'string');
  const charts = spectrumCharts('Eigenvalues of the surface', modes, { first: 0, chosen: mode }, exact);
  return {
    fields: [{ name: 'u', label: 'Mode shape', values, range: [-1, 1] }],
    metrics,
    warnings,
    charts: whole ? [whole.chart, ...charts] : charts,
  };
}
