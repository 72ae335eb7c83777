import { connectedParts, sparseApply, sparseFromRows } from '../../../math/sparse/matrix';
import { mean, rms } from '../../../math/vector';
import { finiteOnPoints } from '../../evolving/finiteOnPoints';
import { flowBoundary, type Velocity } from '../boundary';
import type { FlowState, FlowTask } from '../method';
import { addRow, addSlopeRow } from '../operators';
import type { Clouds } from './clouds';
import { constrainedFitter, type FitSystem } from './constrainedFit';

export interface PicardOptions {
  continuity: number;
  fullContinuity: boolean;
  edgeMomentum: boolean;
  movingCorners: boolean;
  scaledRows: boolean;
}

/** The paper's. Above it continuity is weighted up in step with viscosity, or the momentum rows would drown it. */
const BALANCED_VISCOSITY = 0.01;

type Add = (column: number, value: number) => void;
type Row = [right: number, fill: (add: Add) => void];

/** The edges' velocity when a corner between a moving wall and another edge goes with the moving wall. */
function withMovingCorners({ problem, nodes }: FlowTask): Velocity {
  const boundary = nodes.boundary.map((node) => {
    const moving = node.sides.filter(({ edgeIndex }) => problem.marks[edgeIndex].kind === 'moving');
    return moving.length ? { ...node, sides: moving } : node;
  });
  return flowBoundary(problem, { ...nodes, boundary }).velocity(0);
}

/** The nodes of each connected piece of the domain. */
function piecesOf({ velocity }: Clouds): number[][] {
  const pieces: number[][] = [];
  connectedParts(velocity.value).forEach((part, node) => (pieces[part] ??= []).push(node));
  return pieces;
}

/**
 * One Picard step: the flow that best satisfies the momentum equations, convected by a given velocity, at the nodes and
 * continuity at the pressure nodes (or all), and the edges' conditions exactly. The unknowns are the coefficients of u, v and p.
 */
export function picardStep(
  task: FlowTask,
  clouds: Clouds,
  { continuity, fullContinuity, edgeMomentum, movingCorners, scaledRows }: PicardOptions,
): (convecting: Velocity) => FlowState {
  const { problem, nodes, boundary } = task;
  const { velocity, pressure, spacings, coarse, coarsePoints } = clouds;
  const { count } = nodes;
  const block =
    (index: number, add: Add): Add =>
    (column, value) =>
      add(index * count + column, value);
  const given = movingCorners ? withMovingCorners(task) : boundary.velocity(0);
  const force = problem.force?.map((part) =>
    finiteOnPoints(part, nodes.points, { path: 'params.force', name: 'the body force' })(0),
  );
  const pieces = piecesOf(clouds);
  const isOutlet = (node: number): boolean => boundary.kinds[node] === 'outlet';

  const conditions = [given.u, given.v].flatMap((values, axis) =>
    Array.from(values, (value, node): Row =>
      isOutlet(node)
        ? [0, (add) => addSlopeRow(velocity, node, [boundary.nx[node], boundary.ny[node]], block(axis, add))]
        : [value, (add) => addRow(velocity.value, node, 1, block(axis, add))],
    ),
  );
  const pins = pieces.map((piece): Row => [
    0,
    (add) => addRow(pressure.value, piece[piece.length - 1], 1, block(2, add)),
  ]);
  // Also the unit of the pressure's unknowns, which keeps their columns in step with the rest.
  const stiffness = Math.max(1, problem.viscosity / BALANCED_VISCOSITY);
  const weight = continuity * stiffness;
  // The sum of squares stands for ∫ h² |momentum|² + (div u)², in which a node counts by its area. On a grid, all are 1.
  const typical = rms(spacings);
  const sizes = spacings.map((spacing) => (scaledRows ? spacing / typical : 1));
  const all = [...Array(count).keys()];
  const divergences = (fullContinuity ? all : coarse).map((node): Row => [
    0,
    (add) =>
      [velocity.dx, velocity.dy].forEach((slope, axis) =>
        addRow(slope, node, weight * sizes[node], block(axis, add)),
      ),
  ]);
  const collocated = all.slice(edgeMomentum ? 0 : boundary.count);

  function assemble({ u, v }: Velocity): FitSystem {
    const { dx, dy, laplace } = velocity;
    const momenta = [pressure.dx, pressure.dy].flatMap((gradient, axis) =>
      collocated.map((node): Row => [
        sizes[node] ** 2 * (force?.[axis][node] ?? 0),
        (add) => {
          const scale = sizes[node] ** 2;
          for (let k = dx.starts[node]; k < dx.starts[node + 1]; k++) {
            const convection = u[node] * dx.values[k] + v[node] * dy.values[k];
            add(axis * count + dx.columns[k], scale * (convection - problem.viscosity * laplace.values[k]));
          }
          addRow(gradient, node, scale * stiffness, block(2, add));
        },
      ]),
    );
    const rows = [...conditions, ...pins, ...divergences, ...momenta];
    return {
      matrix: sparseFromRows(rows.length, 2 * count + coarse.length, (row, add) => rows[row][1](add)),
      right: Float64Array.from(rows, ([right]) => right),
      constraints: conditions.length + pins.length,
    };
  }

  const fit = constrainedFitter(Float64Array.from([...nodes.points, ...nodes.points, ...coarsePoints]));
  return (convecting) => {
    const coefficients = fit(assemble(convecting));
    const [u, v, p] = [velocity, velocity, pressure].map(({ value }, k) =>
      sparseApply(value, coefficients.subarray(k * count)),
    );
    // Only differences of pressure are found: zero is its mean over a piece's outlets, or else over the piece.
    for (const piece of pieces) {
      const level = mean((piece.some(isOutlet) ? piece.filter(isOutlet) : piece).map((node) => p[node]));
      for (const node of piece) p[node] = stiffness * (p[node] - level);
    }
    return { u, v, p };
  };
}
