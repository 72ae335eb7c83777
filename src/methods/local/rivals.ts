import type { NeighbourSearch } from '../../geometry/neighbours';
import type { NodeSet } from '../../geometry/nodes/nodeSet';
import { denseMatrix } from '../../math/dense/matrix';
import { eigenvalues } from '../../math/eigenvalues';
import { formatNumber } from '../../math/format';
import { KERNELS } from '../../stencils/kernels';
import { leastSquaresScheme } from '../../stencils/leastSquares';
import { rbfScheme } from '../../stencils/rbfFd';
import type { WeightScheme } from '../../stencils/scheme';
import { WEIGHT_FUNCTIONS } from '../../stencils/weightFunctions';
import type { Chart } from '../display';

/** The spectrum costs the cube of this. */
const PATCH = 50;

/** What one scheme makes of minus the Laplacian on a patch of nodes, with u held at zero on those around it. */
export interface Verdict {
  label: string;
  /** For each stencil that has weights, in rising order: the diagonal entry over the sum of the others' magnitudes. */
  dominance: number[];
  /** Stencils that have no weights. */
  failures: number;
  /** The eigenvalues times the squared spacing; there are none if a stencil failed. */
  spectrum?: { real: Float64Array; imaginary: Float64Array };
}

interface Patch {
  search: NeighbourSearch;
  nodes: NodeSet;
  members: number[];
  size: number;
}

/** Unlike a solve, this never rescues a stencil, because failures are what it counts. */
function judge(label: string, scheme: WeightScheme, { search, nodes, members, size }: Patch): Verdict {
  const solve = scheme.solver(['laplace']);
  const { points } = search.cloud;
  const matrix = denseMatrix(members.length, members.length);
  const dominance: number[] = [];
  members.forEach((node, row) => {
    const n = search.find(size, nodes, node);
    const stencil = [...search.tree.found.subarray(0, n)];
    const radius = Math.sqrt(search.tree.squares[n - 1]);
    const offsets = new Float64Array(3 * n);
    stencil.forEach((other, j) => {
      offsets[j] = (points[2 * other] - points[2 * node]) / radius;
      offsets[n + j] = (points[2 * other + 1] - points[2 * node + 1]) / radius;
    });
    const own = stencil.indexOf(node);
    const weights = new Float64Array(n);
    if (!solve(offsets, n, radius, weights, scheme.isAnchored ? own : -1)) return;
    dominance.push(
      -weights[own] / weights.reduce((total, weight, j) => total + (j === own ? 0 : Math.abs(weight)), 0),
    );
    stencil.forEach((other, j) => {
      const column = members.indexOf(other);
      if (column >= 0)
        matrix.data[row * matrix.cols + column] = -weights[j] * (nodes.meanSpacing / radius) ** 2;
    });
  });
  const failures = members.length - dominance.length;
  return {
    label,
    dominance: dominance.sort((a, b) => a - b),
    failures,
    spectrum: failures ? undefined : eigenvalues(matrix),
  };
}

/** Ghost samples, plain least squares and RBF-FD, on the same stencils of the interior nodes nearest to one node. */
export function compareSchemes(
  scheme: WeightScheme,
  { search, nodes, size }: Omit<Patch, 'members'>,
  middle: number,
): Verdict[] {
  const count = search.find(PATCH, nodes, middle);
  const members = [...search.tree.found.subarray(0, count)].filter(
    (node) => node >= nodes.boundary.length && node < nodes.count,
  );
  const patch = { search, nodes, members, size };
  const { degree } = scheme;
  return [
    judge('ghost points', scheme, patch),
    judge(
      'least squares',
      leastSquaresScheme({ degree, weight: WEIGHT_FUNCTIONS.uniform, isAnchored: false }),
      patch,
    ),
    judge('RBF-FD', rbfScheme({ kernel: KERNELS.phs3, degree, dimension: 2 }), patch),
  ];
}

export function medianDominance({ dominance }: Verdict): number {
  return dominance[dominance.length >> 1] ?? 0;
}

/** Eigenvalues that would grow in a heat equation. Those of a singular matrix, zero but for round-off, are not counted. */
export function unstableCount({ spectrum }: Verdict): number {
  return spectrum?.real.filter((value) => value < -1e-8).length ?? 0;
}

/** Logarithmic in both directions and linear through zero, so that spectra of very different sizes share a chart. */
const squeezed = (value: number): number => Math.sign(value) * Math.log10(1 + 100 * Math.abs(value));

export function verdictCharts(verdicts: Verdict[]): Chart[] {
  const total = verdicts[0].dominance.length + verdicts[0].failures;
  const listed = (some: Verdict[], figure: (verdict: Verdict) => string | number): string =>
    some.map((verdict) => `${verdict.label} ${figure(verdict)}`).join(', ');
  const failed = verdicts.filter(({ failures }) => failures);
  const failures = failed.map(({ label, failures: count }) => ` ${label} has no weights at ${count} of them`);
  return [
    {
      id: 'dominance',
      title: 'Diagonal dominance',
      x: { label: 'share of the stencils, weakest first' },
      y: { label: 'diagonal / Σ |others|' },
      series: verdicts.map(({ label, dominance }) => ({
        label,
        x: dominance.map((_, i) => (i + 0.5) / total),
        y: dominance,
      })),
      note: `Rows of −∇² at ${total} inner nodes; 1 is dominant. Medians: ${listed(
        verdicts.filter(({ dominance }) => dominance.length),
        (verdict) => formatNumber(medianDominance(verdict), 2),
      )}.${failures.map((text) => `${text}.`).join('')}`,
    },
    {
      id: 'stencil-spectra',
      title: 'Spectra of −∇²',
      x: { label: '± log₁₀(1 + 100 h² |Re λ|)' },
      y: { label: 'the same of Im λ' },
      series: verdicts.flatMap(({ label, spectrum }, colour) =>
        spectrum
          ? [
              {
                label,
                colour,
                style: 'dots',
                x: spectrum.real.map(squeezed),
                y: spectrum.imaginary.map(squeezed),
              } as const,
            ]
          : [],
      ),
      markX: 0,
      note: `On the same ${total} nodes, with u = 0 around them. Unstable eigenvalues, left of the line: ${listed(
        verdicts.filter(({ spectrum }) => spectrum),
        unstableCount,
      )}.${failures.map((text) => `${text}, and so no spectrum.`).join('')}`,
    },
  ];
}
