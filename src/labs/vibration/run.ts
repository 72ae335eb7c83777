import { coversEdge, domainOutline, type Domain } from '../../geometry/domain';
import type { Shape } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import { dot, maxAbs } from '../../math/vector';
import { quoted } from '../../methods/settings';
import type { Frame } from '../frame';
import type { RunContext } from '../lab';
import type { Scene } from '../scene';
import { sceneDomain } from '../sceneDomain';
import { frequencyCharts, type Spectrum } from './charts';
import { publishedFor } from './examples';
import { integrate } from './integrals';
import { quadMesh, spacingOf } from './mesh';
import { plateModes } from './modes';
import { movingPictures, stillPicture } from './picture';
import type { Swing } from './probes';
import { EDGES, METHODS, type MethodId, type Params } from './settings';

/** Methods whose frequencies differ by more than this share get a warning. */
const DISAGREEMENT = 0.1;

function clampedEdgesOf({ boundary }: Scene, { edges }: Domain): boolean[] {
  boundary.forEach(({ condition }, i) => {
    const path = `boundary.${i}.condition`;
    if (!EDGES.kindOf(condition))
      throw new UserError(`An edge is "clamped" or "free", not ${quoted(condition)}.`, { path });
  });
  return edges.map(
    (edge) =>
      EDGES.kindOf(boundary.findLast((entry) => coversEdge(entry, edge))?.condition ?? '') === 'clamped',
  );
}

function warningsOf(spectra: Spectrum[], isHeld: boolean): string[] {
  const base = spectra[spectra.length - 1].hertz;
  const gap = maxAbs(spectra.flatMap(({ hertz }) => hertz.map((value, k) => value / base[k] - 1)));
  return [
    !isHeld && 'No edge is clamped, so the plate’s three rigid motions, of frequency zero, are left out.',
    gap > DISAGREEMENT &&
      `The methods disagree by up to ${formatNumber(100 * gap, 2)}%; try a smaller spacing or a higher Gauss order.`,
  ].filter((warning) => typeof warning === 'string');
}

export function* vibrationFrames(
  scene: Scene,
  shapes: Shape[],
  params: Params,
  { stages, purpose }: RunContext,
): Generator<Frame> {
  const domain = sceneDomain(shapes, scene.constants, stages);
  const clampedEdges = clampedEdgesOf(scene, domain);
  const spacing = spacingOf(domain, params);
  const mesh = stages.keep('mesh', [domain, spacing], () => quadMesh(domain, spacing));
  const isClamped = mesh.edges.map((edges) => edges.some((edge) => clampedEdges[edge]));
  const isHeld = clampedEdges.includes(true);
  if (isHeld && isClamped.filter(Boolean).length < 2)
    throw new UserError('The clamped edge is too short for this spacing.', { path: 'params.spacing' });

  const methods = params.method === 'all' ? (Object.keys(METHODS) as MethodId[]) : [params.method];
  const speed = Math.sqrt(params.young / params.density);
  const solved = methods.map((method) => {
    const { support, gauss } = method === 'elements' ? { support: 0, gauss: 2 } : params;
    const integrals = stages.keep(`${METHODS[method]} integrals`, [mesh, support, gauss], () =>
      integrate(domain, mesh, { method, support, gauss }),
    );
    const modes = stages.keep(
      `${METHODS[method]} modes`,
      [integrals, clampedEdges.join(), params.poisson],
      () => plateModes(domain, mesh, integrals, isClamped, params.poisson),
    );
    const hertz = modes.map(({ wavenumber }) => (speed * wavenumber) / (2 * Math.PI));
    return { method, support, gauss, modes, hertz };
  });

  const chosen = params.mode - 1;
  const swings = solved.map(({ modes, hertz, ...discretisation }): Swing => {
    const { shape } = modes[chosen];
    // A mode's sign is arbitrary, so each follows the first method's.
    const sign = dot(shape, solved[0].modes[chosen].shape) < 0 ? -1 : 1;
    return { ...discretisation, hertz: hertz[chosen], shape: shape.map((value) => sign * value) };
  });
  const published = publishedFor(domain, clampedEdges, params, mesh.spacing);
  const common = {
    boundaryCount: 0,
    outline: domainOutline(domain),
    charts: frequencyCharts(solved, params.mode, published),
    metrics: {
      ...Object.fromEntries(swings.map(({ method, hertz }) => [method, hertz])),
      ...(published.reference && { reference: published.reference[chosen] }),
      spacing: mesh.spacing,
    },
    warnings: warningsOf(solved, isHeld),
  };
  if (purpose !== 'view') {
    yield { ...common, ...stillPicture(domain, mesh, swings, scene.probes) };
    return;
  }
  for (const picture of movingPictures(domain, mesh, swings, scene.probes, params.cell))
    yield { ...common, ...picture };
}
