import { Domain } from '../../geometry/domain';
import type { Point, Shape } from '../../geometry/shapes';
import { triangulate } from '../../geometry/triangulate';
import { UserError, type Whereabouts } from '../../math/errors';
import { formatCount } from '../../math/format';
import { tabulate } from '../../math/vector';
import type { Stages } from '../../solvers/stages';
import { streamlines } from '../flow/streamlines';
import type { Field, Frame } from '../frame';
import type { RunContext } from '../lab';
import { probeCloud, probeReadings } from '../probes';
import { collocationSpace } from './collocation';
import { LOCAL } from './examples';
import { modalSpace } from './modes';
import { gridNodes, ringNodes, type StokesNodes } from './nodes';
import type { Params } from './settings';
import type { StokesSpace } from './space';

const DISC: Shape = { name: 'disc', shape: 'circle', center: [0, 0], radius: 1 };
const SQUARE: Shape = { name: 'square', shape: 'rectangle', from: [0, 0], to: [1, 1] };
const MAX_NODES = { modes: 400, global: 700, local: Infinity };
const MAX_STEPS = 1000;
const MAX_FRAMES = 100;

export const USE_MODES = { label: 'Use Galerkin modes', set: { 'params.scheme': 'modes' } };

const USE_32_DIGITS = { label: 'Use 32 digits', set: { 'params.digits': 'double-double' } };
const USE_77_DIGITS = { label: 'Use 77 digits', set: { 'params.digits': 'long' } };

export interface SetUp {
  params: Params;
  domain: Domain;
  nodes: StokesNodes;
  space: StokesSpace;
  steps: number;
  step: number;
  /** The steps that get a frame. */
  shown: number[];
}

function checkScheme({ scheme, example, wall, digits }: Params, count: number): void {
  if (scheme === 'modes' && example !== 'control' && wall === 'no-slip') {
    throw new UserError('The Galerkin modes cannot follow this flow, whose no-slip wall moves.', {
      path: 'params.scheme',
      cures: [{ label: 'Use global collocation', set: { 'params.scheme': 'global' } }],
    });
  }
  if (scheme === 'global' && digits === 'long') {
    throw new UserError('Global collocation works in at most 32 digits.', {
      path: 'params.digits',
      cures: [USE_32_DIGITS],
    });
  }
  if (count > MAX_NODES[scheme]) {
    throw new UserError(`This method takes at most ${MAX_NODES[scheme]} nodes, not ${formatCount(count)}.`, {
      path: example === 'steady' ? 'params.side' : 'params.rings',
    });
  }
}

export function setUp(given: Params, stages: Stages): SetUp {
  const isSteady = given.example === 'steady';
  const params: Params = isSteady ? { ...given, wall: 'no-slip' } : given;
  const { example, wall, scheme, kernel, epsilon, digits, rings, side, stencil, viscosity, endTime } = params;
  const end = endTime === 'auto' ? (example === 'control' ? 0.25 : 1) : endTime;
  const steps = isSteady ? 1 : Math.ceil(end / params.step - 1e-9);
  if (steps > MAX_STEPS) {
    throw new UserError(
      `${formatCount(steps)} time steps are more than the ${formatCount(MAX_STEPS)} allowed.`,
      {
        path: 'params.step',
      },
    );
  }
  const domain = stages.keep('domain', [isSteady], () => new Domain([isSteady ? SQUARE : DISC], {}));
  const nodes = stages.keep('nodes', [domain, side, rings], () =>
    isSteady ? gridNodes(side) : ringNodes(rings),
  );
  checkScheme(params, nodes.areas.length);
  const space = stages.keep('basis', [nodes, wall, scheme, kernel, epsilon, digits, stencil, viscosity], () =>
    (scheme === 'modes' ? modalSpace : collocationSpace)(params, nodes),
  );
  const frames = Math.min(steps, MAX_FRAMES);
  const shown = Array.from({ length: frames + 1 }, (_, i) => Math.round((i * steps) / frames));
  return { params, domain, nodes, space, steps, step: end / steps, shown };
}

function curesOf(params: Params): Whereabouts['cures'] {
  const { scheme, digits, example } = params;
  if (scheme !== 'local') return scheme === 'global' && digits === 'double' ? [USE_32_DIGITS] : [];
  if (example === 'steady') return digits === 'long' ? [] : [USE_77_DIGITS];
  const paper = Object.entries({ ...LOCAL, step: 0.005 });
  if (paper.every(([key, value]) => params[key as keyof Params] === value)) return [];
  const set = Object.fromEntries(paper.map(([key, value]) => [`params.${key}`, value]));
  return [{ label: 'Use the paper’s settings (slow)', set }];
}

/** Refuses a run whose numbers have run away. */
export function breakdown(params: Params, what: string): UserError {
  const causes =
    params.scheme === 'local' ? 'the time step too short for local stencils' : 'the nodes too few';
  return new UserError(`${what}: the kernel is too flat for the arithmetic, or ${causes}.`, {
    path: 'params.epsilon',
    cures: curesOf(params),
  });
}

export const magnitudes = (pairs: Float64Array): Float64Array =>
  tabulate(pairs.length / 2, (i) => Math.hypot(pairs[2 * i], pairs[2 * i + 1]));

export const component = (pairs: Float64Array, axis: 0 | 1): Float64Array =>
  tabulate(pairs.length / 2, (i) => pairs[2 * i + axis]);

export interface Picture {
  sample(state: Float64Array): Float64Array;
  /** What every frame has. `fastest` tops the colours of the speed. */
  of(
    state: Float64Array,
    fastest: number,
  ): Pick<Frame, 'points' | 'boundaryCount' | 'triangles' | 'fields' | 'velocity' | 'curves' | 'probes'>;
}

/** Draws states at the points of `canvas`. */
export function picture(
  { domain, space }: SetUp,
  canvas: StokesNodes,
  probes: Point[],
  { stages, purpose }: RunContext,
): Picture {
  const { points, wallCount } = canvas;
  const atProbes = probes.length ? space.sampler(probeCloud(domain, probes).points) : undefined;
  const { sample, triangles } = stages.keep('picture', [space, canvas], () => ({
    sample: space.sampler(points),
    triangles: triangulate(domain, { points, boundary: new Array(wallCount).fill({ loop: 0 }) }),
  }));
  return {
    sample,
    of(state, fastest) {
      const velocity = sample(state);
      const probed = atProbes?.(state) ?? new Float64Array();
      const [u, v] = [component(velocity, 0), component(velocity, 1)];
      const lines = purpose === 'measure' ? [] : streamlines(points, triangles, u, v);
      const fields: Field[] = [
        { name: 'speed', label: 'Speed', values: magnitudes(velocity), range: [0, fastest] },
        { name: 'u', label: 'u', values: u },
        { name: 'v', label: 'v', values: v },
      ];
      return {
        points,
        boundaryCount: wallCount,
        triangles,
        fields,
        velocity: ['u', 'v'],
        curves: [{ name: 'streamlines', label: 'Streamlines', style: 'stream', lines }],
        probes: probeReadings(probes, {
          speed: magnitudes(probed),
          u: component(probed, 0),
          v: component(probed, 1),
        }),
      };
    },
  };
}
