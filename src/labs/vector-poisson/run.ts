import { readFormula } from '../../formula/resolve';
import type { Domain } from '../../geometry/domain';
import { generateNodes, planNodes } from '../../geometry/nodes/generate';
import type { Shape } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import { sparseApply } from '../../math/sparse/matrix';
import { extent, logSlope, maxAbs, rms, sum } from '../../math/vector';
import type { Chart } from '../../methods/display';
import type { NormalCondition } from '../../methods/flow/electric/system';
import { gradients } from '../../methods/flow/operators';
import { readSettings } from '../../methods/settings';
import { placeNodes } from '../equation/setUp';
import { samplingMatrix } from '../flow/sampling';
import type { Field, Frame } from '../frame';
import type { RunContext } from '../lab';
import { probeCloud, probeReadings } from '../probes';
import type { Scene } from '../scene';
import { sceneDomain, sceneMesh } from '../sceneDomain';
import { SETTINGS } from './settings';
import { compareConditions, STREAM, type Comparison } from './solve';

const METHOD = { title: 'The vector Poisson lab', maxNodes: 20_000 };
const LABELS: Record<NormalCondition, string> = { electric: 'div u = 0', blind: 'curvature-blind' };
const CONDITIONS = ['electric', 'blind'] as const;
/** The chart halves the number of nodes up to four times, but not below this. */
const FEWEST_NODES = 120;

/** A hole's loop runs clockwise. */
function hasHole({ loops }: Domain): boolean {
  return loops.some((loop) => sum(loop.map(({ a, b }) => a[0] * b[1] - a[1] * b[0])) < 0);
}

/** Each quantity under both conditions. The two answers share their colours, so that they can be compared. */
function pairedFields(comparison: Comparison): Field[] {
  const [right, wrong] = CONDITIONS.map((condition): Field[] => {
    const { u, v, errors } = comparison[condition];
    const [ux, , , vy] = gradients(comparison.operators, u, v);
    const fields: Field[] = [
      { name: 'speed', label: 'Magnitude', values: u.map((value, i) => Math.hypot(value, v[i])) },
      { name: 'error', label: 'Error', values: errors },
      { name: 'divergence', label: 'Divergence', values: ux.map((value, i) => value + vy[i]) },
      { name: 'u', label: 'u', values: u },
      { name: 'v', label: 'v', values: v },
    ];
    return fields.map(({ name, label, values }) => ({
      name: condition === 'blind' ? `${name}_blind` : name,
      label: `${label}, ${LABELS[condition]}`,
      values,
    }));
  });
  return right.flatMap((field, k) => {
    const range = extent([...field.values, ...wrong[k].values]);
    return [field, wrong[k]].map((own) => (range[0] < range[1] ? { ...own, range } : own));
  });
}

function errorChart(levels: Comparison[]): Chart {
  const x = levels.map(({ spacing }) => spacing);
  return {
    id: 'conditions',
    title: 'Error under each boundary condition',
    x: { label: 'spacing h', log: true },
    y: { label: 'greatest error', log: true },
    series: CONDITIONS.map((condition) => {
      const y = levels.map((level) => maxAbs(level[condition].errors));
      const order = logSlope(x, y);
      const isFitted = Number.isFinite(order) && Math.min(...y) > 1e-9;
      const slope = isFitted ? `, order ${formatNumber(Math.round(10 * order) / 10 + 0)}` : '';
      return { label: LABELS[condition] + slope, x, y, style: 'both' };
    }),
    note: 'The finest point is the picture; each of the others has half as many nodes as the last.',
  };
}

export function vectorFrame(scene: Scene, shapes: Shape[], { stages, purpose }: RunContext): Frame {
  const params = readSettings(SETTINGS, scene.params, 'params');
  const { constants } = scene;
  const stream = readFormula(params.stream, { variables: ['x', 'y', 't'], constants }, STREAM);
  const domain = sceneDomain(shapes, constants, stages);
  if (params.problem === 'poisson' && hasHole(domain)) {
    throw new UserError(
      'Round a hole, electric conditions leave the flux through it open, so the vector Poisson problem has no single answer; remove the hole, or choose the heat equation.',
      { path: 'domain' },
    );
  }
  const probes = probeCloud(domain, scene.probes);
  const nodes = placeNodes(scene, shapes, domain, METHOD, stages);
  const finest = stages.time('solve', () => compareConditions(domain, nodes, stream, params));
  const { electric, blind, operators, spacing, warnings } = finest;

  const coarser = (count: number): Comparison[] => {
    const settings = {
      count,
      layout: scene.nodes.layout,
      seed: scene.nodes.seed,
      refine: scene.nodes.refine,
    };
    try {
      const fewer = generateNodes(domain, settings, planNodes(domain, settings, constants));
      return [compareConditions(domain, fewer, stream, params)];
    } catch (error) {
      // A level too coarse for the domain is left off the chart.
      if (error instanceof UserError) return [];
      throw error;
    }
  };
  const counts = [2, 4, 8, 16].map((share) => Math.round(nodes.count / share));
  const levels = (): Comparison[] => [finest, ...counts.filter((n) => n >= FEWEST_NODES).flatMap(coarser)];
  const mesh = purpose === 'measure' ? undefined : sceneMesh(domain, nodes, stages);
  const atProbes = samplingMatrix(operators, probes);
  return {
    points: nodes.points,
    boundaryCount: nodes.boundary.length,
    triangles: mesh?.triangles,
    outline: mesh?.outline,
    fields: pairedFields(finest),
    charts: mesh && [stages.time('chart', () => errorChart(levels()))],
    probes: probeReadings(scene.probes, {
      u: sparseApply(atProbes, electric.u),
      v: sparseApply(atProbes, electric.v),
      u_blind: sparseApply(atProbes, blind.u),
      v_blind: sparseApply(atProbes, blind.v),
    }),
    error: { max: maxAbs(electric.errors), rms: rms(electric.errors) },
    metrics: { spacing, blindError: maxAbs(blind.errors) },
    warnings: [...(nodes.warnings ?? []), ...warnings],
  };
}
