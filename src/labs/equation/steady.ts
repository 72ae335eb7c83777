import { coordinatesOf, evaluateArrays } from '../../formula/compileArrays';
import type { Shape } from '../../geometry/shapes';
import { addScaled, maxAbs, rms } from '../../math/vector';
import { loadMethod } from '../../methods/catalogue';
import { pieceMeans } from '../../methods/collocation/floating';
import { finiteValues } from '../../methods/collocation/rows';
import type { Method, Solution, Task } from '../../methods/method';
import { ignoredSettings } from '../../methods/settings';
import type { Field, LiveFrame } from '../frame';
import type { RunContext } from '../lab';
import { probeCloud, probeReadings } from '../probes';
import type { Scene } from '../scene';
import { sceneMesh } from '../sceneDomain';
import { nodeWarnings, setUpTask } from './setUp';

function gradientFields(alongX: Float64Array, alongY: Float64Array): Field[] {
  return [
    {
      name: 'gradient',
      label: 'Gradient |∇u|',
      values: alongX.map((x, i) => Math.sqrt(x * x + alongY[i] * alongY[i])),
    },
    { name: 'u_x', label: '∂u/∂x', values: alongX },
    { name: 'u_y', label: '∂u/∂y', values: alongY },
  ];
}

function solutionFields({ values, gradient, floating }: Solution, exact?: Float64Array): Field[] {
  const error = exact && values.map((value, i) => value - exact[i]);
  if (error && floating) addScaled(error, -1, pieceMeans(floating, error));
  return [
    { name: 'u', label: 'Solution u', values },
    ...(error ? [{ name: 'error', label: 'Error', values: error, scale: 'log' } as const] : []),
    ...(gradient ? gradientFields(...gradient) : []),
    ...(exact ? [{ name: 'exact', label: 'Exact solution', values: exact }] : []),
  ];
}

/** The scene's method with its settings checked. */
export interface Solver {
  method: Method;
  solve(task: Task): Solution;
  /** A warning for each setting that the method lacks. */
  ignored: string[];
}

export async function loadSolver({ method: { id, ...given } }: Scene): Promise<Solver> {
  const method = await loadMethod(id, given);
  return {
    method,
    solve: method.configure(given),
    ignored: ignoredSettings(id, method.settings, given),
  };
}

/** Solves a task, and gives the picture and the figures. */
export function solvedFrame(
  scene: Scene,
  task: Task,
  { solve, ignored }: Solver,
  purpose: RunContext['purpose'],
): LiveFrame & Required<Pick<LiveFrame, 'solved'>> {
  const { problem, nodes, stages } = task;
  const { domain, exact } = problem;
  const probes = probeCloud(domain, scene.probes);
  const expected =
    exact &&
    stages.time('data', () =>
      finiteValues(evaluateArrays(exact, nodes.count, coordinatesOf(nodes.points)), nodes.points, {
        path: 'exact',
        name: 'the exact solution',
      }),
    );
  // Before the solve, so that its scratch memory is gone when the factors need theirs.
  const mesh = purpose === 'measure' ? undefined : sceneMesh(domain, nodes, stages);
  const solution = solve(task);

  const fields = stages.time('fields', () => solutionFields(solution, expected));
  const error = fields.find(({ name }) => name === 'error')?.values;
  const sampled = scene.probes.length ? stages.time('probes', () => solution.sample(probes)) : [];
  return {
    points: nodes.points,
    boundaryCount: nodes.boundary.length,
    triangles: mesh?.triangles,
    outline: mesh?.outline,
    fields,
    isMeshed: solution.isMeshed,
    marks: solution.marks,
    charts: solution.charts,
    probes: probeReadings(scene.probes, { u: sampled }),
    error: error && { max: maxAbs(error), rms: rms(error) },
    metrics: {
      ...solution.metrics,
      spacing: nodes.meanSpacing,
      ...mesh?.quality,
      magnitude: maxAbs(solution.values),
    },
    warnings: [...solution.warnings, ...nodeWarnings(task), ...ignored],
    inspect: solution.inspect,
    solved: { task, solution },
  };
}

export async function solveSteady(scene: Scene, shapes: Shape[], context: RunContext): Promise<LiveFrame> {
  const solver = await loadSolver(scene);
  return solvedFrame(scene, setUpTask(scene, shapes, solver.method, context), solver, context.purpose);
}
