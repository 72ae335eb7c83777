import { SPACE } from '../../geometry/implicit/surface';
import { minus, norm, type Point3 } from '../../geometry/space';
import { maxAbs, mean, rms } from '../../math/vector';
import { newtonChart } from '../../methods/collocation/solve';
import type { Field, Frame, Skin } from '../frame';
import type { RunContext } from '../lab';
import type { Scene } from '../scene';
import { nodesInSpace, probesInSpace, readingsInSpace, refuseProbe, valuesInSpace } from '../space';
import { readBody, type Body } from './body';
import { samplePoints, solidNodes, type SolidNodes } from './nodes';
import { EXACT, readSolidProblem, type SolidProblem } from './problem';
import { solveByStencils } from './rbfFd';
import type { Params } from './settings';
import { beads, clip, section } from './skins';
import { solveBySources } from './sources';

type Values = Record<string, Float64Array>;

/** In spacings: a probe this near the body is moved onto it. */
const PROBE_SLACK = 0.25;

const LOOKS: Record<string, Pick<Field, 'label' | 'scale'>> = {
  u: { label: 'Solution' },
  error: { label: 'Error', scale: 'log' },
  exact: { label: 'Exact' },
};

function fieldsOf({ exact: formula }: SolidProblem, points: Float64Array, u: Float64Array): Values {
  if (!formula) return { u };
  const exact = valuesInSpace(formula, points, EXACT);
  return { u, error: u.map((value, i) => value - exact[i]), exact };
}

/** In a hollow, the drawn hull lies just outside the body, and so does a probe that was placed on it. */
function probesInBody(body: Body, written: Scene['probes'], spacing: number): Point3[] {
  return probesInSpace(written).map((probe, i) => {
    if (body.level(probe) <= 0) return probe;
    const landed = body.project(probe);
    if (landed && norm(minus(landed, probe)) <= PROBE_SLACK * spacing) return landed;
    return refuseProbe(probe, i, 'is outside the body');
  });
}

/** The slice, with the hull either as glass or cut open at it. */
function slicedSkin(
  { hull }: SolidNodes,
  fields: Values,
  slice: Skin,
  heights: Float64Array,
  show: Params['show'],
): Skin[] {
  const whole: Skin = { points: hull.points, triangles: hull.triangles, fields: {} };
  const removed = clip(
    whole,
    heights.map((height) => -height),
  );
  const parts =
    show === 'slice'
      ? [slice, { ...whole, isGlass: true }]
      : [slice, clip({ ...whole, fields }, heights), { ...removed, isGlass: true }];
  return parts.filter(({ triangles }) => triangles.length);
}

export function solidFrame(
  { constants, probes: written }: Scene,
  params: Params,
  { stages, purpose }: RunContext,
): Frame {
  const keyOf = (...names: (keyof Params)[]): string => JSON.stringify(names.map((name) => params[name]));
  const bound = JSON.stringify(constants);
  const problem = stages.keep(
    'problem',
    [keyOf('equation', 'condition', 'known', 'exact', 'guess'), bound],
    () => readSolidProblem(params, constants),
  );
  const shapers =
    params.body === 'typed'
      ? Object.entries(constants).filter(([name]) => params.formula.includes(name))
      : [];
  const shape = keyOf('body', 'radius', 'width', 'depth', 'height', 'formula', 'reach');
  const body = stages.keep('body', [shape, ...shapers.flat()], () => readBody(params, constants));
  const nodes = stages.keep('nodes', [body, params.nodes, params.seed], () =>
    solidNodes(body, params.nodes, params.seed),
  );
  const samples = stages.keep('samples', [body], () => samplePoints(body));
  const probes = probesInBody(body, written, nodes.spacing);

  const solution =
    params.method === 'sources'
      ? solveBySources(problem, body, nodes, samples, params, stages)
      : solveByStencils(problem, body, nodes, params.degree, stages);
  const fieldsAt = (points: Float64Array): Values => fieldsOf(problem, points, solution.sample(points));
  const fields = fieldsOf(problem, nodes.points, solution.values);
  const sampled = stages.keep('sampling', [solution, problem], () => fieldsAt(samples));

  const across = SPACE.indexOf(params.axis);
  const { low, high } = body.bounds;
  const sliceAt = ((1 - params.slice) * low[across] + (1 + params.slice) * high[across]) / 2;
  const isSliced = params.show !== 'boundary';
  const drawSlice = (): Skin[] => {
    const slice = section(body, across, sliceAt);
    // The viewer first looks from low x, low y and high z, so those are the sides to remove.
    const toward = params.axis === 'z' ? 1 : -1;
    const heights = nodes.hull.points
      .filter((_, i) => i % 3 === across)
      .map((place) => toward * (place - sliceAt));
    return slicedSkin(nodes, fields, { ...slice, fields: fieldsAt(slice.points) }, heights, params.show);
  };
  return {
    ...nodesInSpace(nodes.points),
    boundaryCount: nodes.boundaryCount,
    triangles: isSliced ? new Uint32Array(0) : nodes.hull.triangles,
    skin: [
      ...(isSliced && purpose !== 'measure' ? stages.time('slice', drawSlice) : []),
      ...(params.drawSources && solution.centres ? [beads(solution.centres)] : []),
    ],
    fields: Object.entries(fields).map(([name, values]) => ({ name, values, ...LOOKS[name] })),
    charts: solution.steps ? [newtonChart(solution.steps)] : [],
    probes: readingsInSpace(probes, fieldsAt(Float64Array.from(probes.flat()))),
    error: problem.exact && { max: maxAbs(fields.error), rms: rms(fields.error) },
    metrics: {
      ...solution.metrics,
      spacing: nodes.spacing,
      sampleMean: mean(sampled.u),
      ...(problem.exact && { sampleRms: rms(sampled.error) }),
      ...(isSliced && { sliceAt }),
    },
    warnings: solution.warnings,
  };
}
