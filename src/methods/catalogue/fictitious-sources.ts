import { pivotedQr } from '../../math/dense/qr';
import { clamp, geometricRange } from '../../math/vector';
import { KERNELS } from '../../stencils/kernels';
import { defineMethod } from '../method';
import { setting } from '../settings';
import { layCentres, outerCurve, type Layout } from '../sources/centreLayouts';
import { layoutChart } from '../sources/charts';
import { expansionInputs, type Expansion } from '../sources/expansion';
import { fittedSolution } from '../sources/fittedSolution';
import {
  bestTrial,
  fitMatrix,
  fittingObjection,
  prepareFitting,
  tryExpansion,
  type Trial,
} from '../sources/fitting';
import { domainFrame } from '../sources/placement';
import { SHAPELESS } from '../sources/sourceKernels';

const LAYOUTS: Record<Layout, string> = {
  nodes: 'A: on the nodes',
  inside: 'B: random inside',
  outside: 'C: random outside',
};
const USUAL_SOURCES = 400;
/** Columns whose pivot is under this share of the first are left out. */
const CUTOFF = 1e-15;

const isOutside = ({ layout }: Record<string, unknown>): boolean => layout === 'outside';

/** Radial functions centred outside the domain (Liu and Ku, Mathematics, 2022). */
export default defineMethod({
  title: 'Fictitious sources',
  summary: 'Kansa’s method with its centres moved outside the domain, where they need no shape parameter.',
  order: 11,
  maxNodes: 20_000,
  settings: {
    layout: setting.choice({
      label: 'Centres',
      help: 'Outside, the multiquadric becomes plain r and its inverse 1/r.',
      options: LAYOUTS,
      initial: 'outside',
    }),
    // A plain choice, because the kernel's usual graph would show a shape parameter that layout C does not have.
    kernel: setting.choice({
      label: 'Kernel',
      help: 'The radial function placed on each centre. The Gaussian keeps its shape parameter in every layout.',
      options: {
        multiquadric: KERNELS.multiquadric.label,
        'inverse-multiquadric': KERNELS['inverse-multiquadric'].label,
        gaussian: KERNELS.gaussian.label,
      },
      initial: 'multiquadric',
    }),
    epsilon: {
      ...setting.epsilon(),
      help: 'One over the length c or R. Auto takes the least misfit away from the fitted points.',
      appliesTo: (values) => !isOutside(values) || values.kernel === 'gaussian',
    },
    dilation: setting.number({
      label: 'Dilation η',
      help: 'The centres reach out to about 2η radii of the domain.',
      min: 0.5,
      max: 20,
      log: true,
      initial: 3,
      appliesTo: isOutside,
    }),
    near: setting.number({
      label: 'Share near the boundary',
      help: 'These follow the boundary and fill the holes, at most one to a boundary node. With 0, all are spread evenly, as in the paper.',
      min: 0,
      max: 1,
      initial: 0.6,
      appliesTo: isOutside,
    }),
    sources: setting.numberOrAuto({
      label: 'Number of centres',
      help: `Auto is as many as there are nodes, up to ${USUAL_SOURCES}.`,
      min: 6,
      max: 1000,
      whole: true,
      initial: 'auto',
    }),
    compare: setting.toggle({
      label: 'Chart the three layouts',
      help: 'Fits each layout over a range of shape parameters, which takes a dozen more solves.',
      initial: false,
    }),
    seed: setting.number({
      label: 'Seed of the centres',
      help: 'Another seed draws other centres.',
      min: 1,
      max: 1e6,
      slider: [1, 20],
      whole: true,
      initial: 1,
      rare: true,
      appliesTo: ({ layout }) => layout !== 'nodes',
    }),
  },
  objection: fittingObjection,
  solve(task, { layout, kernel, dilation, near, seed, ...settings }) {
    const { problem, nodes, stages } = task;
    const { domain } = problem;
    const { radius } = domainFrame(domain);
    const count = settings.sources === 'auto' ? Math.min(nodes.count, USUAL_SOURCES) : settings.sources;
    const centresOf = (which: Layout): Float64Array =>
      stages.keep(
        `centres ${which}`,
        [nodes, count, seed, ...(which === 'outside' ? [dilation, near] : [])],
        () => layCentres(domain, nodes, which, { count, dilation, near, seed }),
      );
    const hasShape = (which: Layout): boolean => which !== 'outside' || kernel === 'gaussian';
    const expansionOf = (which: Layout, epsilon: number): Expansion => ({
      families: [
        which === 'outside' && kernel !== 'gaussian'
          ? { kernel: SHAPELESS[kernel], scale: 1 / radius, centres: centresOf(which) }
          : { kernel: KERNELS[kernel], scale: epsilon, centres: centresOf(which) },
      ],
      hasConstant: false,
    });
    const given = settings.epsilon;
    const fitting = prepareFitting(
      task,
      clamp(nodes.boundary.length, 0.6 * count, 2 * count),
      4 * count,
      () => expansionOf(layout, given === 'auto' ? 2 / radius : given),
    );
    const { fitted } = fitting;
    const epsilons = geometricRange(0.25 / radius, 8 / radius, 6);
    const scan = (which: Layout): Trial[] =>
      stages.keep(`epsilon ${which}`, [kernel, centresOf(which), ...fitting.inputs], () =>
        (hasShape(which) ? epsilons : [1]).map((epsilon) =>
          tryExpansion(fitting, expansionOf(which, epsilon), CUTOFF),
        ),
      );

    const epsilon = !hasShape(layout)
      ? undefined
      : given === 'auto'
        ? epsilons[bestTrial(fitting, scan(layout))]
        : given;
    const expansion = expansionOf(layout, epsilon ?? 1);
    const factors = stages.keep(
      'factors',
      [fitted.nodes.points, ...expansionInputs(expansion), ...[...fitted.coefficients].flat()],
      () => pivotedQr(fitMatrix(expansion, fitted), CUTOFF),
    );
    const solution = fittedSolution(
      task,
      fitting,
      expansion,
      factors.solve(fitted.right),
      'try more centres, another layout or a local method',
    );
    const layouts = settings.compare && task.wantsGradient ? (Object.keys(LAYOUTS) as Layout[]) : undefined;
    return {
      ...solution,
      metrics: {
        ...solution.metrics,
        sources: centresOf(layout).length / 2,
        rank: factors.rank,
        ...(epsilon && { epsilon }),
      },
      marks: [
        { label: 'Centres', points: centresOf(layout) },
        ...(layout === 'outside' ? [{ label: 'Outer curve', points: outerCurve(domain, dilation) }] : []),
      ],
      charts: [
        ...(layouts
          ? [
              layoutChart(
                epsilons,
                layouts.map((which) => [LAYOUTS[which], scan(which)]),
                epsilon,
              ),
            ]
          : []),
        ...(solution.charts ?? []),
      ],
    };
  },
});
