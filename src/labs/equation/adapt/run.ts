import { NeighbourSearch } from '../../../geometry/neighbours';
import { generateNodes, planNodes } from '../../../geometry/nodes/generate';
import type { NodeSet, Spacing } from '../../../geometry/nodes/nodeSet';
import type { Shape } from '../../../geometry/shapes';
import { UserError } from '../../../math/errors';
import { formatCount, formatNumber } from '../../../math/format';
import type { SparsePattern } from '../../../math/sparse/matrix';
import { extent, geometricRange, maxAbs, tabulate } from '../../../math/vector';
import type { Chart } from '../../../methods/display';
import type { Task } from '../../../methods/method';
import { Stages } from '../../../solvers/stages';
import { findNeighbours } from '../../../stencils/stencils';
import { nodeCount, type LiveFrame } from '../../frame';
import type { RunContext } from '../../lab';
import type { Scene } from '../../scene';
import { withNodeCount } from '../refinement';
import { setUpTask } from '../setUp';
import { loadSolver, solvedFrame, type Solver } from '../steady';
import { PATCH, errorIndicator } from './indicator';
import { equalisingSpacings, spacingThrough } from './spacing';

const FEWEST_NODES = 100;
/** The least spacing, as a share of the domain's size. It must exceed the gap between a curve and its chords. */
const FINEST = { curved: 5e-5, straight: 2e-6 };
/** An indicator under this share of the solution is round-off, and must not steer the nodes. */
const NOISE = 1e-9;

interface Step {
  frame: LiveFrame;
  patches: SparsePattern;
  indicator: Float64Array;
}

/** The error of a step, or its largest indicator if no exact solution is known. */
interface Reading {
  nodes: number;
  size: number;
}

function solveStep(scene: Scene, task: Task, solver: Solver, purpose: RunContext['purpose']): Step {
  const { problem, nodes, stages } = task;
  const frame = solvedFrame(scene, task, solver, purpose);
  const { values } = frame.solved.solution;
  return stages.time('indicator', () => {
    const patches = findNeighbours(new NeighbourSearch(nodes, problem.domain), nodes, PATCH);
    return { frame, patches, indicator: errorIndicator(nodes, patches, values) };
  });
}

function readingOf({ frame, indicator }: Step): Reading {
  return { nodes: nodeCount(frame), size: frame.error?.max ?? maxAbs(indicator) };
}

/** A solve on the scene's own nodes, without adaptation; undefined if that solve fails. */
function plainReading(scene: Scene, shapes: Shape[], solver: Solver): Reading | undefined {
  try {
    const task = setUpTask(scene, shapes, solver.method, { stages: new Stages(), purpose: 'measure' });
    if (!task.problem.exact) return readingOf(solveStep(scene, task, solver, 'measure'));
    return { nodes: task.nodes.count, size: solvedFrame(scene, task, solver, 'measure').error?.max ?? NaN };
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function historyChart(scene: Scene, adaptive: Reading[], plain: Reading[]): Chart {
  const series = (label: string, readings: Reading[]): Chart['series'][number] => ({
    label,
    x: readings.map(({ nodes }) => nodes),
    y: readings.map(({ size }) => size),
    style: 'both',
  });
  const isExact = scene.exact !== undefined;
  const isUniform = !scene.nodes.refine?.length && !/[a-df-z]/i.test(String(scene.nodes.spacing ?? ''));
  const failures = adaptive.length - plain.length;
  const notes = [
    !isExact &&
      'No exact solution is given, so the chart shows the indicator, which is no bound on the error.',
    failures > 0 && `${failures} of the solves without adaptation failed.`,
  ];
  return {
    id: 'adaptive',
    title: 'Adaptive refinement',
    x: { label: 'nodes', log: true },
    y: { label: isExact ? 'max error' : 'max indicator', log: true },
    series: [series('adaptive', adaptive), series(isUniform ? 'uniform' : 'graded as in the scene', plain)],
    note: notes.filter(Boolean).join(' '),
  };
}

const atNodes = (spacing: Spacing, { count, points }: NodeSet): Float64Array =>
  tabulate(count, (i) => spacing(points[2 * i], points[2 * i + 1]));

/** Says at which step a solve failed, since the nodes there are not those that the scene names. */
function atStep<T>(step: number, count: number, compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const start = { label: 'Start with half of the nodes', set: { 'params.start': 0.5 } };
    const { cures = [], path } = error.where;
    throw new UserError(`At step ${step}, on about ${formatCount(count)} nodes: ${error.message}`, {
      ...error.where,
      cures: step === 0 && (!path || path === 'nodes.count') ? [start, ...cures] : cures,
    });
  }
}

/** Solves on a share of the scene's nodes, and then on more at each step, placed where the indicator was large. */
export async function* adapt(
  scene: Scene,
  shapes: Shape[],
  { steps, start }: { steps: number; start: number },
  context: RunContext,
): AsyncGenerator<LiveFrame, void> {
  const { stages, purpose } = context;
  const solver = await loadSolver(scene);
  // Setting up the full size first refuses at once what the last step could not do.
  const whole = setUpTask(scene, shapes, solver.method, context);
  const { domain } = whole.problem;
  const isCurved = domain.walls.segments.some(({ curve }) => curve.chords > 1);
  const finest = domain.size * (isCurved ? FINEST.curved : FINEST.straight);
  const total = planNodes(domain, scene.nodes, scene.constants).expected;
  const counts = geometricRange(Math.max(start * total, Math.min(FEWEST_NODES, total / 2)), total, steps + 1);
  const plainScene = (count: number): Scene => withNodeCount(scene, total, count);

  const opening = plainScene(counts[0]).nodes;
  const first = planNodes(domain, opening, scene.constants);
  let plan = first;
  const [adaptive, plain]: Reading[][] = [[], []];
  for (const [step, count] of counts.entries()) {
    const settings = step ? { count, layout: 'scattered' as const, seed: scene.nodes.seed } : opening;
    const nodes = stages.time('nodes', () => generateNodes(domain, settings, plan));
    const solved = atStep(step, count, () => solveStep(scene, { ...whole, nodes }, solver, purpose));
    const { frame, patches, indicator } = solved;
    const present = atNodes(plan.spacing, nodes);
    const reading = readingOf(solved);
    const rival =
      step === 0 || purpose === 'measure'
        ? undefined
        : stages.time('comparison', () => plainReading(plainScene(count), shapes, solver));
    adaptive.push(reading);
    if (step === 0 || rival) plain.push(rival ?? reading);
    const gain = frame.error && rival && reading.size > 0 ? rival.size / reading.size : undefined;
    const isAtLimit = extent(present)[0] < 1.5 * finest;
    const chart = historyChart(scene, adaptive, plain);
    if (isAtLimit)
      chart.note =
        `${chart.note} The finest nodes are near the least spacing, ${formatNumber(finest, 2)}.`.trim();

    yield {
      ...frame,
      fields: [
        ...frame.fields,
        { name: 'indicator', label: 'Indicator', values: indicator, scale: 'log' },
        { name: 'spacing', label: 'Spacing', values: present, scale: 'log' },
      ],
      charts: purpose === 'measure' ? undefined : [chart, ...(frame.charts ?? [])],
      metrics: { ...frame.metrics, indicator: maxAbs(indicator), ...(gain !== undefined && { gain }) },
      time: step,
      caption: `step ${step}`,
      progress: step / steps,
    };
    if (step === steps) return;

    const noise = NOISE * (frame.metrics.magnitude || 1);
    const spacings = stages.time('spacing', () =>
      equalisingSpacings({
        nodes,
        patches,
        indicator: indicator.map((value) => Math.max(value, noise)),
        present,
        finest,
        coarsest: atNodes(first.spacing, nodes),
        growth: counts[step + 1] / nodes.count,
      }),
    );
    plan = {
      expected: counts[step + 1],
      spacing: spacingThrough(nodes, spacings),
      finest: extent(spacings)[0],
    };
  }
}
