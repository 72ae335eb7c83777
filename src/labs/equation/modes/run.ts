import type { Shape } from '../../../geometry/shapes';
import { UserError } from '../../../math/errors';
import { formatNumber } from '../../../math/format';
import { addScaled, maxAbs } from '../../../math/vector';
import { ILL_CONDITIONED } from '../../../methods/collocation/linear';
import type { Discrete, Solution, Task } from '../../../methods/method';
import { settingValues } from '../../../methods/settings';
import type { LiveFrame } from '../../frame';
import type { RunContext } from '../../lab';
import { spectrumCharts, type Mode } from '../../modes';
import type { Scene } from '../../scene';
import { refuseMethod, setUpTask } from '../setUp';
import { loadSolver, solvedFrame, type Solver } from '../steady';
import { NO_MATRIX, drumOperator, drumShift, readDrum } from './drum';
import { exactEigenvalues } from './exact';
import { loadRows, lowestModes } from './spectrum';

/** Modes are found in batches, so that the slider only picks from a kept list. */
const BATCHES = [24, 60];
const SOUND = ILL_CONDITIONED / 100;

/** With the nodes, all that a drum's matrix depends on. A condition may mention the exact solution. */
const drumKey = ({ method, boundary, constants, exact }: Scene): string =>
  JSON.stringify([method, boundary, constants, exact]);

function doubts({ problem, nodes }: Task, modes: Mode[], chosen: number): string[] {
  const { eigenvalue } = modes[chosen - 1];
  const scale = 1 / problem.domain.size ** 2;
  // A double eigenvalue may split into a complex pair, but only by as much as the method's error.
  const spurious = modes
    .slice(0, chosen)
    .findIndex((mode) => mode.imaginary > 0.01 * (Math.abs(mode.eigenvalue) + scale));
  const perWave = (2 * Math.PI) / (Math.sqrt(Math.abs(eigenvalue)) * nodes.meanSpacing);
  return [
    spurious >= 0 &&
      `Mode ${spurious + 1} has a complex eigenvalue, which no drum has, so it comes from the method; use other nodes or settings.`,
    modes[0].eigenvalue < -0.01 * scale &&
      'Mode 1 has a negative eigenvalue, which comes from the method unless a Robin condition feeds energy in.',
    perWave < 5 &&
      `This mode has only ${formatNumber(perWave, 2)} nodes to a wavelength, too few to trust; use more nodes.`,
  ].filter((warning) => typeof warning === 'string');
}

/** The mode as a solution: the deflection under the load (lambda + shift) u, which is u again. */
function modeSolution(task: Task, loaded: Solution, discrete: Discrete, mode: Mode): Solution {
  const { basis, system } = discrete;
  const shift = drumShift(task.problem);
  const factor = mode.eigenvalue + shift;
  const load = mode.values.map((value) => factor * value);
  const right = loadRows(discrete, load);
  const unknowns = system.solve(right).x;
  const values = basis.atNodes('', unknowns);
  const miss = values.slice();
  addScaled(miss, -1, mode.values);
  const residual = maxAbs(miss);
  const { inspect } = loaded;
  return {
    values,
    gradient: task.wantsGradient ? [basis.atNodes('x', unknowns), basis.atNodes('y', unknowns)] : undefined,
    sample: (points) => basis.sample(points, unknowns),
    metrics: { ...loaded.metrics, residual, eigenvalue: mode.eigenvalue },
    warnings: [
      ...loaded.warnings,
      ...(residual > 0.02
        ? [
            `The picture misses being an eigenmode by ${formatNumber(residual, 2)} of its height, so do not trust it.`,
          ]
        : []),
    ],
    marks: loaded.marks,
    discrete: {
      ...discrete,
      rowValues: { ...discrete.rowValues, right: right.slice(0, basis.rows.nodes.length) },
    },
    inspect:
      inspect &&
      ((node) => {
        const found = inspect(node);
        const rows = found.rows.map((row) => ({
          ...row,
          right: row.right * load[node],
          source:
            row.source === task.problem.equation.text
              ? `${drumOperator(shift)} = ${formatNumber(factor, 6)}*u`
              : row.source,
        }));
        return { ...found, rows };
      }),
  };
}

/**
 * Cross-validation suits one smooth load, and favours a matrix so near singular that round-off passes for modes. So an
 * automatic shape parameter is raised until the matrix is sound.
 */
function soundSolve(scene: Scene, task: Task, { method, solve }: Solver): Solution {
  const { epsilon: given } = settingValues(method.settings, scene.method);
  if (given !== 'auto') return solve(task);
  const solveWith = (epsilon: number | 'auto'): Solution =>
    method.configure({ ...scene.method, epsilon })(task);
  return solveWith(
    task.stages.keep('sound epsilon', [task.nodes, drumKey(scene)], () => {
      let { metrics, discrete } = solve(task);
      for (let tries = 0; discrete && metrics.epsilon && metrics.condition > SOUND && tries < 30; tries++)
        ({ metrics, discrete } = solveWith(1.25 * metrics.epsilon));
      return metrics.epsilon ?? 'auto';
    }),
  );
}

/** Mode number `chosen` of -laplace(u) = lambda u, counted from 1. */
export async function solveMode(
  scene: Scene,
  shapes: Shape[],
  chosen: number,
  context: RunContext,
): Promise<LiveFrame> {
  const solver = await loadSolver(scene);
  const task = setUpTask(scene, shapes, solver.method, context, readDrum);
  const { problem, nodes, stages } = task;
  const inner = nodes.count - nodes.boundary.length;
  const count = Math.min(inner, BATCHES.find((batch) => batch >= chosen) ?? chosen);

  const solve = (): Solution => {
    const loaded = soundSolve(scene, task, solver);
    const { discrete } = loaded;
    if (!discrete) refuseMethod(solver.method, `with these settings ${NO_MATRIX}`);
    const modes = stages.keep('modes', [nodes, drumKey(scene), count], () =>
      lowestModes(task, discrete, count),
    );
    if (chosen > modes.length) {
      throw new UserError(`These nodes carry only ${modes.length} modes; use more nodes or a lower mode.`, {
        path: 'params.mode',
      });
    }
    const exact = exactEigenvalues(shapes, problem, modes.length);
    const solution = modeSolution(task, loaded, discrete, modes[chosen - 1]);
    if (exact) solution.metrics.exactEigenvalue = exact[chosen - 1];
    solution.warnings.push(...doubts(task, modes, chosen));
    return {
      ...solution,
      charts: spectrumCharts('Eigenvalues of the drum', modes, { first: 1, chosen }, exact),
    };
  };
  const frame = solvedFrame(scene, task, { ...solver, solve }, context.purpose);
  frame.fields[0].label = 'Mode shape';
  return frame;
}
