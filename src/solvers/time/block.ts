import { UserError } from '../../math/errors';
import { formatCount } from '../../math/format';
import { sparseMatrix, type SparseMatrix } from '../../math/sparse/matrix';
import { sum, tabulate } from '../../math/vector';
import { FrozenNewton, patternFactoriser } from './frozenNewton';
import type { OdeSystem, Stepper } from './odeSystem';
import { rationalGrowth, type Growth } from './stability';

/** The times of a block, in steps from its start (Charmouti, Ahmad and Mansor, manuscript). */
export const BLOCK_LEVELS = [0, 1 - 1 / Math.sqrt(3), 1, 1 + 1 / Math.sqrt(3), 2];
/** The levels that are unknown. Unknown i of the system at level m + 1 is number STAGES i + m of the block. */
const STAGES = BLOCK_LEVELS.length - 1;
/** Of the block's matrix. */
const MAX_ENTRIES = 1e7;

/** The integral from 0 to `end` of the Lagrange polynomial that is 1 at `own` and 0 at the other levels. */
function lagrangeIntegral(own: number, end: number): number {
  const coefficients = BLOCK_LEVELS.filter((level) => level !== own).reduce(
    (product, level) => [...product, 0].map((c, i) => ((product[i - 1] ?? 0) - level * c) / (own - level)),
    [1],
  );
  return sum(coefficients.map((c, i) => (c * end ** (i + 1)) / (i + 1)));
}

/** Level m + 1 is y0 + Δt Σ weights[m][l] f(level l). */
export function blockWeights(): number[][] {
  return BLOCK_LEVELS.slice(1).map((end) => BLOCK_LEVELS.map((own) => lagrangeIntegral(own, end)));
}

/** A block multiplies by P(z) / P(-z), and is two steps long. */
export const blockGrowth: Growth = (re, im) =>
  Math.sqrt(rationalGrowth([90, 90, 39, 9, 1], [90, -90, 39, -9, 1])(re, im));

/** δ I - weights[m][l + 1] J_l in the rows that evolve; a condition holds at each level by itself. */
function blockMatrix(jacobians: SparseMatrix[], evolves: Uint8Array, weights: number[][]): SparseMatrix {
  const [own] = jacobians;
  const size = STAGES * own.rows;
  const room = STAGES ** 2 * own.columns.length;
  if (room > MAX_ENTRIES) {
    throw new UserError(
      `The block scheme’s matrix would have ${formatCount(room)} entries, past the limit of ${formatCount(MAX_ENTRIES)}; use fewer nodes or another scheme.`,
      { path: 'time.scheme', cures: [{ label: 'Switch to BDF2', set: { 'time.scheme': 'bdf2' } }] },
    );
  }
  const [starts, columns, values] = [new Int32Array(size + 1), new Int32Array(room), new Float64Array(room)];
  let filled = 0;
  for (let row = 0; row < size; row++) {
    const [i, m] = [Math.floor(row / STAGES), row % STAGES];
    for (let entry = own.starts[i]; entry < own.starts[i + 1]; entry++) {
      for (let l = 0; l < STAGES; l++) {
        if (!evolves[i] && l !== m) continue;
        const [column, slope] = [STAGES * own.columns[entry] + l, jacobians[l].values[entry]];
        columns[filled] = column;
        values[filled++] = evolves[i] ? Number(column === row) - weights[m][l + 1] * slope : slope;
      }
    }
    starts[row + 1] = filled;
  }
  const pattern = { rows: size, cols: size, starts, columns: columns.slice(0, filled) };
  return sparseMatrix(pattern, values.slice(0, filled));
}

/** Collocation at five levels across two steps. One call solves the block and gives its middle; the next gives its end. */
export function blockStepper(system: OdeSystem, step: number): Stepper {
  const { size, evolves, places } = system;
  const weights = blockWeights().map((row) => row.map((weight) => step * weight));
  const factorise = patternFactoriser(
    tabulate(2 * STAGES * size, (k) => places[2 * Math.floor(k / (2 * STAGES)) + (k % 2)]),
    system.tally,
  );
  const newton = new FrozenNewton(system.hasConstantJacobian);
  const [block, remainder] = [0, 1].map(() => new Float64Array(STAGES * size));
  const rates = BLOCK_LEVELS.map(() => new Float64Array(size));
  const state = new Float64Array(size);
  const levelOf = (x: Float64Array, m: number): Float64Array => {
    for (let i = 0; i < size; i++) state[i] = x[STAGES * i + m];
    return state;
  };

  function solveBlock(t: number, y: Float64Array): void {
    const times = BLOCK_LEVELS.slice(1).map((level) => t + level * step);
    system.rate(t, y, rates[0]);
    for (let k = 0; k < block.length; k++) block[k] = y[Math.floor(k / STAGES)];
    const residual = (x: Float64Array): Float64Array => {
      times.forEach((time, m) => system.rate(time, levelOf(x, m), rates[m + 1]));
      for (let i = 0, k = 0; i < size; i++) {
        for (let m = 0; m < STAGES; m++, k++) {
          let gain = 0;
          for (let l = 0; l <= STAGES; l++) gain += weights[m][l] * rates[l][i];
          remainder[k] = evolves[i] ? x[k] - y[i] - gain : rates[m + 1][i];
        }
      }
      return remainder;
    };
    const jacobians = (x: Float64Array): SparseMatrix[] =>
      times.map((time, m) => system.jacobian(time, levelOf(x, m)));
    newton.solve({ residual, factor: (x) => factorise(blockMatrix(jacobians(x), evolves, weights)) }, block);
  }

  let isHalfway = false;
  return (t, y) => {
    if (!isHalfway) solveBlock(t, y);
    y.set(levelOf(block, isHalfway ? 3 : 1));
    isHalfway = !isHalfway;
  };
}
