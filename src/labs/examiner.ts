import { KdTree } from '../geometry/kdTree';
import { nearestPoint, pointAt } from '../geometry/nearestPoint';
import type { Point } from '../geometry/shapes';
import { subdivide } from '../geometry/subdivide';
import { UserError } from '../math/errors';
import { formatNumber, formatPoint } from '../math/format';
import { addScaled, clamp, extent, maxAbs } from '../math/vector';
import { pieceMeans } from '../methods/collocation/floating';
import { cardinalUnknowns, isLocal, responseUnknowns, rowsOfNode } from '../methods/examine/cardinal';
import { fitSpectrum, spikeFit } from '../methods/examine/fit';
import { matrixMap, type MatrixMap } from '../methods/examine/matrixMap';
import type { Spectrum, SpectrumKind } from '../methods/examine/spectrum';
import type { Discrete, Fit, Solution, Task } from '../methods/method';
import type { Stages } from '../solvers/stages';
import type { Eigenvalues } from '../solvers/time/stability';
import { type Frame, type LiveFrame } from './frame';
import { runScene } from './run';
import type { Scene } from './scene';

export type NodeFunctionKind = 'cardinal' | 'response';

/** A function that belongs to one node, as a frame with one field, and what to notice in it. */
export interface NodeFunction {
  frame: Frame;
  note: string;
}

/** About how many points a cardinal function is sampled at, and round how many nodes if it is local. */
const SAMPLES = 12_000;
const LOCAL_REACH = 150;
/** A larger miss of the 1 and the 0s at the nodes would show in the picture. */
const CARDINAL_MISS = 1e-2;

function partsOf(
  { solved }: LiveFrame,
  wanted: string,
): { task: Task; solution: Solution; discrete: Discrete } {
  if (!solved) throw new UserError(`This run keeps no linear system, so there is no ${wanted} to show.`);
  const { discrete } = solved.solution;
  if (discrete) return { ...solved, discrete };
  throw new UserError(
    `There is no ${wanted} to show, because this method keeps no system in ordinary precision.`,
  );
}

export function frameMatrix(frame: LiveFrame, near?: Point): MatrixMap {
  const fit = frame.solved?.solution.fit;
  if (fit) return matrixMap(fit.matrix(), near && [nearestPoint(fit.points, near)]);
  const { basis, system } = partsOf(frame, 'matrix').discrete;
  return matrixMap(system.matrix, near && rowsOfNode(basis, nearestPoint(frame.points, near)));
}

function bare({ points, boundaryCount, triangles, outline }: Frame): Frame {
  return { points, boundaryCount, triangles, outline, fields: [], probes: [], metrics: {}, warnings: [] };
}

function cardinalFunction(frame: LiveFrame, node: number): NodeFunction {
  const { task, discrete } = partsOf(frame, 'cardinal function');
  const { basis } = discrete;
  const { nodes } = task;
  const unknowns = cardinalUnknowns(discrete, nodes.points, node);
  const atNodes = basis.atNodes('', unknowns);
  const miss = maxAbs(atNodes.map((value, i) => value - +(i === node)));
  if (!isLocal(basis) && !(miss < CARDINAL_MISS)) {
    throw new UserError(
      `Round-off swamps the cardinal function, which misses its values at the nodes by ${formatNumber(miss, 2)}; use narrower kernels or fewer nodes.`,
    );
  }

  const tree = new KdTree(nodes.points);
  const reach = tree.nearest(isLocal(basis) ? LOCAL_REACH : nodes.count, ...pointAt(nodes.points, node));
  const near = new Set([...tree.found.subarray(0, reach), ...[...atNodes.keys()].filter((i) => atNodes[i])]);
  const parts = clamp(Math.round(Math.sqrt(SAMPLES / near.size)), 2, isLocal(basis) ? 6 : 12);
  const fine = subdivide(nodes, frame.triangles ?? new Uint32Array(0), parts, (corners) =>
    corners.some((corner) => near.has(corner)),
  );
  const between = {
    dimension: 2,
    points: fine.points.slice(2 * nodes.count),
    anchors: fine.anchors.slice(2 * nodes.count),
  };
  const values = new Float64Array(fine.points.length / 2);
  values.set(atNodes);
  values.set(basis.sample(between, unknowns), nodes.count);

  const size = maxAbs(values);
  const [low, high] = extent(values).map((value) => formatNumber(Math.abs(value) < 1e-12 ? 0 : value, 3));
  const interpolates = miss < CARDINAL_MISS;
  const label = interpolates ? 'Cardinal function' : 'Shape function';
  return {
    frame: {
      ...bare(frame),
      points: fine.points,
      triangles: fine.triangles,
      fields: [{ name: 'ψ', label, values, range: [-size, size] }],
    },
    note: interpolates
      ? `ψ is 1 at node ${node} and 0 at the others. Between them it runs from ${low} to ${high}.`
      : `This basis does not interpolate, so ψ is the shape function of node ${node}. It is ${formatNumber(atNodes[node], 3)} there, and runs from ${low} to ${high}.`,
  };
}

function responseFunction(frame: LiveFrame, node: number): NodeFunction {
  const { solution, discrete } = partsOf(frame, 'response');
  const [row] = rowsOfNode(discrete.basis, node);
  if (row === undefined)
    throw new UserError('This method has no row at that node, and so no response to it.');
  const values = discrete.basis.atNodes('', responseUnknowns(discrete, row));
  if (solution.floating) addScaled(values, -1, pieceMeans(solution.floating, values));
  const datum = discrete.basis.rows.isCondition[row] ? 'boundary datum' : 'source';
  const balance = solution.floating ? ', but for a uniform source that balances it' : '';
  return {
    frame: { ...bare(frame), fields: [{ name: 'G', label: 'Response', values }] },
    note: `G solves the problem with the ${datum} 1 at node ${node} and all other data 0${balance}: a discrete Green’s function.`,
  };
}

function fittedFunction(
  frame: LiveFrame,
  { nodes }: Task,
  fit: Fit,
  kind: NodeFunctionKind,
  near: Point,
): NodeFunction {
  const { point, sample } = spikeFit(fit, near, kind === 'cardinal');
  const parts = clamp(Math.round(Math.sqrt(SAMPLES / nodes.count)), 1, 12);
  const { points, triangles } = subdivide(
    nodes,
    frame.triangles ?? new Uint32Array(0),
    parts,
    () => parts > 1,
  );
  const values = sample(points);
  const size = maxAbs(values) || 1;
  const [name, label, datum] =
    kind === 'cardinal' ? ['ψ', 'Fitted cardinal function', 'value'] : ['G', 'Response', 'weighted datum'];
  return {
    frame: { ...bare(frame), points, triangles, fields: [{ name, label, values, range: [-size, size] }] },
    note: `This method fits by least squares at points of its own. ${name} is its best fit to the ${datum} 1 at the nearest, ${formatPoint(...point)}, and 0 at the others; there it is ${formatNumber(sample(Float64Array.from(point))[0], 3)}.`,
  };
}

/** Without a node it only checks that the method has such functions. */
export function nodeFunction(
  frame: LiveFrame,
  kind: NodeFunctionKind,
  near?: Point,
): NodeFunction | undefined {
  const { solved } = frame;
  if (solved?.solution.fit)
    return near && fittedFunction(frame, solved.task, solved.solution.fit, kind, near);
  if (!near) return void partsOf(frame, 'function of a node');
  const found = (kind === 'cardinal' ? cardinalFunction : responseFunction)(
    frame,
    nearestPoint(frame.points, near),
  );
  if (Number.isFinite(maxAbs(found.frame.fields[0].values))) return found;
  throw new UserError('The function of this node is not finite, because its system is singular.');
}

export async function frameSpectrum(frame: LiveFrame, kind: SpectrumKind): Promise<Spectrum> {
  const fit = frame.solved?.solution.fit;
  if (fit) return fitSpectrum(fit);
  const { solution, discrete } = partsOf(frame, 'spectrum');
  const { spectrumOf } = await import('../methods/examine/spectrum');
  return spectrumOf(discrete, kind, solution.metrics.floatingPieces);
}

/** Of a steady scene, or of an evolving one at a time that it has reached. */
export async function sceneSpectrum(
  scene: Scene,
  stages: Stages,
  kind: SpectrumKind,
  time?: number,
): Promise<Spectrum> {
  for await (const frame of runScene(scene, { stages, purpose: time === undefined ? 'measure' : 'view' }))
    if (!frame.solved || (frame.time ?? 0) >= (time ?? 0)) return frameSpectrum(frame, kind);
  throw new Error(`The run ended before the time ${time}.`);
}

export async function startingEigenvalues(scene: Scene, stages: Stages): Promise<Eigenvalues | undefined> {
  for await (const frame of runScene(scene, { stages, purpose: 'result' })) return frame.eigenvalues?.();
  return undefined;
}
