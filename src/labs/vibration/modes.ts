import type { Domain } from '../../geometry/domain';
import { UserError } from '../../math/errors';
import { linearSystem } from '../../math/linearSystem';
import { analyse } from '../../math/sparse/analysis';
import { sparseApply, sparseFromRows } from '../../math/sparse/matrix';
import { maxAbs, tabulate } from '../../math/vector';
import { dominantEigenpairs } from '../../solvers/arnoldi';
import type { Integrals } from './integrals';
import type { QuadMesh } from './mesh';
import { MODES } from './settings';

export interface Mode {
  /** ω / sqrt(E / ρ), which depends on the material only through Poisson's ratio. */
  wavenumber: number;
  /** Interleaved displacements in x and y. The longest has length 1. */
  shape: Float64Array;
}

/** Two slides and a turn. */
const RIGID_MOTIONS = 3;

export function amplitudes(shape: Float64Array): Float64Array {
  return tabulate(shape.length / 2, (i) => Math.hypot(shape[2 * i], shape[2 * i + 1]));
}

/** The lowest elastic modes of K U = ω² M U in plane stress, as the largest eigenpairs of (K + σ M)⁻¹ M. */
export function plateModes(
  domain: Domain,
  { points, spacing }: QuadMesh,
  integrals: Integrals,
  isClamped: boolean[],
  poisson: number,
): Mode[] {
  const moving = [...points.keys()].filter((node) => !isClamped[node]);
  if (moving.length < MODES) {
    throw new UserError(`Fewer than ${MODES} nodes can move; use a smaller spacing.`, {
      path: 'params.spacing',
    });
  }
  const numbers = new Int32Array(points.length).fill(-1);
  moving.forEach((node, i) => (numbers[node] = i));
  const rigid = moving.length === points.length ? RIGID_MOTIONS : 0;
  // A free plate's K is singular. This σ is of the order of ω² for bending a beam of the same length and area.
  const shift = rigid ? 10 * ((domain.area * spacing) / domain.size ** 3) ** 2 : 0;
  const [stretch, shear] = [1 / (1 - poisson ** 2), 1 / (2 + 2 * poisson)];

  const size = 2 * moving.length;
  const stiffness = sparseFromRows(size, size, (row, add) => {
    const axis = row % 2;
    for (const [node, pair] of integrals[moving[row >> 1]]) {
      if (isClamped[node]) continue;
      add(2 * numbers[node] + axis, stretch * pair[1 + axis] + shear * pair[2 - axis] + shift * pair[0]);
      add(2 * numbers[node] + 1 - axis, poisson * stretch * pair[3 + axis] + shear * pair[4 - axis]);
    }
  });
  const mass = sparseFromRows(size, size, (row, add) => {
    for (const [node, pair] of integrals[moving[row >> 1]])
      if (!isClamped[node]) add(2 * numbers[node] + (row % 2), pair[0]);
  });
  const places = Float64Array.from(moving.flatMap((node) => [...points[node], ...points[node]]));
  const { factors } = linearSystem(stiffness, analyse(stiffness, { dimension: 2, points: places }));
  const pairs = dominantEigenpairs((x) => factors.solve(sparseApply(mass, x)), size, MODES + rigid);

  const modes = pairs.slice(rigid).map(({ real, vector }): Mode => {
    const longest = maxAbs(amplitudes(vector));
    return {
      wavenumber: Math.sqrt(1 / real - shift) / spacing,
      shape: tabulate(2 * points.length, (i) =>
        isClamped[i >> 1] ? 0 : vector[2 * numbers[i >> 1] + (i % 2)] / longest,
      ),
    };
  });
  if (modes.length < MODES || !modes.every(({ wavenumber }) => wavenumber * domain.size > 1e-6))
    throw new UserError('Part of the plate moves without straining: it is too thin or too loosely held.');
  return modes;
}
