import type { UserError } from '../../../math/errors';
import { sparseApply, type SparseMatrix } from '../../../math/sparse/matrix';
import { clamp, maxAbs } from '../../../math/vector';
import { StepFailure } from '../../../solvers/time/odeSystem';
import { systemEigenvalues } from '../../../solvers/time/spectrum';
import type { Eigenvalues } from '../../../solvers/time/stability';
import type { FieldValues, March, MarchTask } from '../method';
import { growingMode, stepTooLong, stepWarnings, undefinedFormula, unsolvedStep } from './diagnosis';
import { firstOrderForm, withDamping } from './firstOrder';
import { inspectSite } from './inspect';
import { layOut, type Block, type Layout } from './layout';
import type { SpaceMaker } from './space';
import { waveSpeed } from './speed';
import { linesSystem, type LinesSystem } from './system';
import { hyperviscosityMatrix } from './wiggles';

/** How many eigenvalues are found: for the warning at the start, to explain a blow-up, and to be drawn. */
const EIGENVALUES = { warning: 40, blowUp: 120, drawn: 260 };

/** Arnoldi's work goes as the unknowns times the square of its steps, so large systems get fewer. */
const drawnCount = (size: number): number =>
  clamp(Math.round(Math.sqrt(5e7 / size)), EIGENVALUES.warning, EIGENVALUES.drawn);

function discretise(task: MarchTask, makeSpace: SpaceMaker): { layout: Layout; system: LinesSystem } {
  const { problem, sites, stages, timing } = task;
  const plain = firstOrderForm(problem);
  const speed = timing.viscosity || timing.hyperviscosity ? waveSpeed(task, plain) : 0;
  const damping = [
    timing.viscosity * speed * sites.meanSpacing,
    (timing.hyperviscosity * speed) / sites.meanSpacing,
  ];
  const filter = (): SparseMatrix =>
    stages.keep('hyperviscosity', [sites], () => hyperviscosityMatrix(problem.region, sites));
  const layout = layOut(withDamping(plain, damping[0], damping[1]), problem.fields, sites, makeSpace, filter);
  const inputs = [
    problem.key,
    sites,
    ...damping,
    ...layout.blocks.map(({ space }) => space),
    damping[1] && filter(),
  ];
  return {
    layout,
    system: stages.keep('system', inputs, () => linesSystem(layout, problem.fields, sites.points)),
  };
}

/** The method of lines: a space turns the PDE into equations in time alone, which the scene's scheme steps. */
export function marchLines(task: MarchTask, makeSpace: SpaceMaker): March {
  const { problem, sites, stages, timing, start } = task;
  const { layout, system } = discretise(task, makeSpace);
  const { blocks } = layout;
  const y = new Float64Array(system.size);
  for (const { component, space, offset } of blocks) {
    const values = start.values[component.name];
    y.set([...values, ...space.ghostOwners.map((owner) => values[owner])], offset);
  }
  const before = y.slice();
  const eigenvalues = (t: number, state: Float64Array, most: number): Eigenvalues =>
    systemEigenvalues(timing.scheme.explicit === 'reactions' ? system.split().mild : system, t, state, most);
  const explainUndefined = (t: number): UserError | undefined =>
    [t, t + timing.step].map((time) => undefinedFormula(system, sites.points, time, before)).find(Boolean);
  const guarded = (t: number, work: () => void): void => {
    before.set(y);
    try {
      work();
    } catch (error) {
      if (!(error instanceof StepFailure)) throw error;
      throw explainUndefined(t) ?? unsolvedStep(error, task, t);
    }
  };

  stages.time('solve', () => guarded(start.time, () => system.constrain(start.time, y)));
  const fault = undefinedFormula(system, sites.points, start.time, Number.isFinite(maxAbs(y)) ? y : before);
  // Data such as 1 / sqrt(t) need no value at the start of an implicit step.
  if (fault && explainUndefined(start.time + timing.step)) throw fault;
  const first = y.slice();
  // The last state that was not too wild to linearise about.
  const [tame, tameSize] = [y.slice(), 2 * maxAbs(y)];
  const evolves = problem.unknowns[0].order > 0;
  const warnings =
    evolves && !fault && task.wantsCharts && timing.scheme.explicit === 'all'
      ? stages.time('spectrum', () => stepWarnings(timing, eigenvalues(start.time, y, EIGENVALUES.warning)))
      : [];
  const step = timing.scheme.stepper(system, timing.step, timing.values);
  const alreadyFactored = system.tally.factorisations;
  const byName = (read: (block: Block) => Float64Array): FieldValues =>
    Object.fromEntries(blocks.map((block) => [block.component.name, read(block)]));
  const spaces = [...new Set(blocks.map(({ space }) => space))];

  return {
    advance(t) {
      guarded(t, () => step(t, y));
      if (!problem.isLinear && maxAbs(y) <= tameSize) tame.set(y);
    },
    values: () => byName(({ offset }) => y.subarray(offset, offset + sites.count)),
    sampler(points) {
      const rows = spaces.map((space) => space.interpolation(points));
      return () =>
        byName(({ space, offset }) => sparseApply(rows[spaces.indexOf(space)], y.subarray(offset)));
    },
    report: () => ({
      metrics: {
        ...spaces[0].metrics,
        unknowns: system.size,
        ...(evolves && { factorisations: system.tally.factorisations - alreadyFactored }),
      },
      warnings: [...warnings, ...new Set(spaces.flatMap((space) => space.warnings ?? []))],
      marks: spaces[0].marks,
      charts: spaces[0].charts,
    }),
    eigenvalues: (t) => eigenvalues(t, y, drawnCount(system.size)),
    linearisation: (t) => ({
      system,
      t,
      y,
      blocks: blocks.map(({ component: { name }, offset }) => ({ name, offset })),
    }),
    explainBlowUp(t) {
      const broken = explainUndefined(t - timing.step);
      if (broken) return broken;
      const atFirst = eigenvalues(start.time, first, EIGENVALUES.blowUp);
      if (problem.isLinear) return stepTooLong(task, atFirst, t) ?? growingMode(timing, atFirst, t);
      return stepTooLong(task, atFirst, t) ?? stepTooLong(task, eigenvalues(t, tame, EIGENVALUES.blowUp), t);
    },
    inspect: (site, t) => inspectSite(layout, system, site, t, y),
  };
}
