import { sparseFromRows } from '../../math/sparse/matrix';
import { mean } from '../../math/vector';
import type { Velocity } from '../../methods/flow/boundary';
import type { Filter } from '../../methods/flow/filter';
import { addRow, addSlopeRow, gradients } from '../../methods/flow/operators';
import { patternFactoriser } from '../../solvers/time/frozenNewton';
import { gather, type Assembly } from './bodies';
import type { Contact, Material } from './materials';

type Add = (column: number, value: number) => void;

/** Below this cell Péclet number, conduction alone keeps wiggles down. */
const CALM_CELL = 2;
export const HYPERVISCOSITY = 0.5;
/** One pass amplifies a wave that turns a radian in a step by half; a second damps it. */
const PASSES = 2;

export interface Warming {
  /** At the nodes of all bodies, as is its rate of change over the last step. */
  temperature: Float64Array;
  rate: Float64Array;
  /** With the velocity at the end of the step. */
  step(velocity: Velocity, length: number): void;
}

const isHeld = ({ faces }: Contact): boolean => faces.some(({ isFixed }) => isFixed);

/**
 * Writes a boundary node's row and returns its right side. Of the nodes at one point, the best conductor's says that
 * Σ k ∂T/∂n is the heat supplied, each slope from its own side, and the others take its temperature.
 */
function contactRow(contact: Contact, add: Add): number {
  const { junction, material, node } = contact;
  const best = junction.reduce((a, b) => (b.material.conductivity > a.material.conductivity ? b : a));
  if (isHeld(contact) && isHeld(best)) {
    add(material.numbers[node], 1);
    return mean(contact.faces.filter(({ isFixed }) => isFixed).map(({ value }) => value));
  }
  if (contact !== best) {
    add(material.numbers[node], 1);
    add(best.material.numbers[best.node], -1);
    return 0;
  }
  // The interface keeps the corner where it meets a poorer conductor's held edge, or an inlet would chill a whole plate.
  const isInterfaceOnly = junction.some(isHeld) && contact.faces.some(({ isShared }) => isShared);
  const scale = material.operators.spacings[node] / material.conductivity;
  let supplied = 0;
  for (const { material: own, node: at, faces } of junction) {
    const counted = faces.filter(({ isFixed, isShared }) => !isFixed && (isShared || !isInterfaceOnly));
    const share = scale / counted.length;
    for (const { normal, value } of counted) {
      addSlopeRow(own.operators, at, normal, (column, weight) =>
        add(own.numbers[column], share * own.conductivity * weight),
      );
      supplied += share * value;
    }
  }
  return supplied;
}

/**
 * C (T_t + u . grad T) = α (k laplace T + source) in every material at once, where α is the fluid's diffusivity. It
 * takes BDF2 steps that are implicit in conduction. The flow carries an extrapolated T, and then the T that this gave.
 */
export function warming(
  { points, boundaryCount }: Assembly,
  materials: Material[],
  contacts: Contact[],
  { diffusivity, start, filter }: { diffusivity: number; start: Float64Array; filter?: Filter },
): Warming {
  const count = start.length;
  const [fluid] = materials;
  const inner = materials.flatMap((material) =>
    [...material.numbers.keys()].slice(material.nodes.boundary.length).map((node) => ({ material, node })),
  );
  const given = contacts.map((contact) => contactRow(contact, () => undefined));
  const factorise = patternFactoriser(points, { factorisations: 0 });
  const solverFor = (gamma: number): ((right: Float64Array) => Float64Array) =>
    factorise(
      sparseFromRows(count, count, (row, add) => {
        if (row < boundaryCount) return void contactRow(contacts[row], add);
        const { material, node } = inner[row - boundaryCount];
        const factor = (-gamma * diffusivity * material.conductivity) / material.capacity;
        add(row, 1);
        addRow(material.operators.laplace, node, factor, (column, weight) =>
          add(material.numbers[column], weight),
        );
      }),
    );
  const temperature = start.slice();
  const [rate, right, before] = [0, 1, 2].map(() => new Float64Array(count));
  const [strengths, unused, ...slopes] = Array.from({ length: 6 }, () => new Float64Array(fluid.nodes.count));
  let lastLength = 0;
  let factored: { gamma: number; solve: (right: Float64Array) => Float64Array } | undefined;

  function step({ u, v }: Velocity, length: number): void {
    const ratio = lastLength && length / lastLength;
    const gamma = (length * (1 + ratio)) / (1 + 2 * ratio);
    const memory = ratio ** 2 / (1 + 2 * ratio);
    lastLength = length;
    for (let i = boundaryCount; i < count; i++) {
      const { source, capacity } = inner[i - boundaryCount].material;
      right[i] =
        temperature[i] + memory * (temperature[i] - before[i]) + (gamma * diffusivity * source) / capacity;
    }
    if (!factored || Math.abs(gamma / factored.gamma - 1) > 1e-9)
      factored = { gamma, solve: solverFor(gamma) };
    const { spacings } = fluid.operators;
    for (let i = 0; i < strengths.length; i++) {
      const excess = Math.sqrt(u[i] * u[i] + v[i] * v[i]) - (CALM_CELL * diffusivity) / spacings[i];
      strengths[i] = Math.min(0.3, (HYPERVISCOSITY * gamma * Math.max(0, excess)) / spacings[i]);
    }
    const uncarried = gather(fluid, right);
    for (let i = 0; i < count; i++) {
      const now = temperature[i];
      temperature[i] += ratio * (now - before[i]);
      before[i] = now;
    }
    for (let pass = 0; pass < PASSES; pass++) {
      const guess = gather(fluid, temperature);
      const [alongX, alongY] = gradients(fluid.operators, guess, guess, slopes);
      for (let i = fluid.nodes.boundary.length; i < guess.length; i++)
        guess[i] = uncarried[i] - gamma * (u[i] * alongX[i] + v[i] * alongY[i]);
      filter?.(strengths, guess, unused);
      for (let i = 0; i < guess.length; i++) right[fluid.numbers[i]] = guess[i];
      right.set(given);
      temperature.set(factored.solve(right));
    }
    for (let i = 0; i < count; i++) rate[i] = (temperature[i] - before[i]) / length;
  }

  return { temperature, rate, step };
}
