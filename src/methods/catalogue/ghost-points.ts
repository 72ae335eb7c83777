import { mean } from '../../math/vector';
import { GHOST_PATTERNS, ghostSampleScheme, type GhostPattern } from '../../stencils/ghostSamples';
import { KERNELS } from '../../stencils/kernels';
import { localBasis, localLayout } from '../collocation/localBasis';
import { evaluateRows } from '../collocation/rows';
import { solveRows } from '../collocation/solve';
import { foldDuplicates, withDuplicates } from '../local/duplicates';
import { compareSchemes, medianDominance, unstableCount, verdictCharts } from '../local/rivals';
import { ghostNodesSetting, stencilSize } from '../local/settings';
import { instabilityWarnings } from '../local/stability';
import { deepNode, enlargedWarnings, specimenAt, supportRim, type Specimen } from '../local/specimen';
import { defineMethod } from '../method';
import { setting } from '../settings';

const USUAL_NEIGHBOURS = { disc: 60, ring: 20 };

function samplePoints(pattern: GhostPattern, { centre, distances, radius }: Specimen): Float64Array {
  const length = pattern.length(mean(distances), radius);
  return Float64Array.from(
    pattern.points.flatMap(([x, y]) => [centre[0] + length * x, centre[1] + length * y]),
  );
}

export default defineMethod({
  title: 'Ghost sample points',
  summary:
    'Least squares with kernels on a tidy pattern about each node, so crowded or repeated nodes do no harm.',
  order: 8,
  maxNodes: 20_000,
  settings: {
    pattern: setting.choice({
      label: 'Ghost pattern',
      help: 'Where the kernels sit. The disc is far more accurate; the ring is cheaper and nearer to diagonal dominance.',
      options: { disc: 'Disc of 49', ring: 'Ring of 8' },
      initial: 'disc',
    }),
    neighbours: setting.numberOrAuto({
      label: 'Neighbours',
      help: 'Nodes that each fit is made to, besides its centre. Auto takes 60 for the disc and 20 for the ring.',
      min: 6,
      max: 150,
      whole: true,
      initial: 'auto',
    }),
    shape: setting.number({
      label: 'Shape (εR)²',
      help: 'Relative to the pattern’s radius R, so it suits any spacing. Smaller is flatter.',
      min: 1e-4,
      max: 100,
      log: true,
      slider: [0.01, 3],
      initial: 0.1,
    }),
    duplicates: setting.number({
      label: 'Duplicated share',
      help: 'This share of the interior nodes appears twice, each copy with its own unknown and equation.',
      min: 0,
      max: 1,
      initial: 0,
    }),
    degree: setting.number({
      label: 'Polynomial degree',
      help: 'Polynomials up to this degree are differentiated exactly.',
      min: 2,
      max: 4,
      whole: true,
      initial: 2,
    }),
    kernel: setting.choice({
      label: 'Kernel',
      help: 'The radial function placed on each ghost sample point.',
      options: {
        gaussian: KERNELS.gaussian.label,
        multiquadric: KERNELS.multiquadric.label,
        'inverse-multiquadric': KERNELS['inverse-multiquadric'].label,
      },
      initial: 'gaussian',
      rare: true,
    }),
    ghosts: ghostNodesSetting,
  },
  solve(task, { shape, degree, neighbours, duplicates, ...settings }) {
    const { problem, nodes, stages } = task;
    const pattern = GHOST_PATTERNS[settings.pattern];
    const size = stencilSize(neighbours === 'auto' ? USUAL_NEIGHBOURS[settings.pattern] : neighbours, degree);
    const scheme = ghostSampleScheme({ pattern, kernel: KERNELS[settings.kernel], shape, degree });
    const schemeKey = `ghost samples ${settings.pattern} ${settings.kernel} ${shape} ${degree}`;

    const doubled = stages.keep('duplicates', [nodes, duplicates], () => withDuplicates(nodes, duplicates));
    const onDoubled = { ...task, nodes: doubled.nodes };
    const layout = localLayout(onDoubled, settings.ghosts);
    const rowValues = stages.time('data', () => evaluateRows(problem, doubled.nodes, layout.rows));
    const full = localBasis(onDoubled, layout, {
      scheme,
      schemeKey,
      size,
      operators: rowValues.coefficients.keys(),
    });
    const basis = stages.keep('folding', [full], () => foldDuplicates(full, doubled));
    const solution = solveRows(task, basis, rowValues);
    solution.metrics.neighbours = size - 1;
    solution.warnings.push(
      ...enlargedWarnings(basis, size),
      ...instabilityWarnings(task, solution, 'the disc pattern with a flatter shape, or more even nodes'),
    );
    // Sweeps and races read only u, and should not pay for the rivals.
    if (!task.wantsGradient) return solution;

    const middle = stages.keep('specimen', [nodes], () => deepNode(problem.domain, nodes));
    const specimen = specimenAt(basis, middle);
    const verdicts = stages.keep('rivals', [layout, schemeKey, size], () =>
      compareSchemes(scheme, { search: layout.search, nodes: doubled.nodes, size }, middle),
    );
    return {
      ...solution,
      metrics: {
        ...solution.metrics,
        dominance: medianDominance(verdicts[0]),
        unstableEigenvalues: unstableCount(verdicts[0]),
      },
      marks: [
        ...basis.marks,
        { label: 'Ghost samples of one node', points: samplePoints(pattern, specimen) },
        { label: 'Support of one node', points: Float64Array.from(supportRim(specimen)) },
      ],
      charts: [...verdictCharts(verdicts), ...(solution.charts ?? [])],
    };
  },
});
