import { domainOutline } from '../../geometry/domain';
import { boundsOf, boundsSize, pointDistance, type Shape } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { formatNumber, formatPoint } from '../../math/format';
import { maxAbs, rms } from '../../math/vector';
import type { Stages } from '../../solvers/stages';
import type { Frame } from '../frame';
import type { RunContext } from '../lab';
import { probeReadings } from '../probes';
import type { Scene } from '../scene';
import { sceneDomain } from '../sceneDomain';
import { couple, scatter, type Wave } from './coupling';
import { pressureAt } from './field';
import { incidentAt, modulus, plus } from './hankel';
import { layOut } from './inclusions';
import { mediumOf } from './medium';
import { fieldsAt, gridOver, windowRound, type Grid } from './picture';
import { FrequencyResponse } from './response';
import { exactWave } from './series';
import type { Params } from './settings';
import { checkResolved, checkSolved, doubtsAbout } from './trust';

const [PERIODS, FRAMES] = [4, 80];
const MAX_WAVELENGTHS = 100;

function solveWave({ constants, probes }: Scene, shapes: Shape[], params: Params, stages: Stages): Wave {
  const { frequency, source, receiver, outerSpeed, innerSpeed, profile, shape } = params;
  const domain = sceneDomain(shapes, constants, stages);
  if (domain.locate(source)) {
    throw new UserError(`The source at ${formatPoint(...source)} must lie outside the inclusions.`, {
      path: 'params.source',
      point: source,
    });
  }
  const { left, bottom, right, top } = domain.bounds;
  const span = boundsSize(boundsOf([[left, bottom], [right, top], source, receiver, ...probes]));
  if (span * frequency > MAX_WAVELENGTHS * outerSpeed) {
    throw new UserError(
      `The shapes, source, receiver and probes span more than ${MAX_WAVELENGTHS} wavelengths; lower the frequency or bring them closer.`,
      { path: 'params.frequency' },
    );
  }
  const layout = stages.keep('nodes', [domain, params.spacing, params.interfaceNodes, params.jitter], () =>
    layOut(domain, shapes, params),
  );
  const medium = stages.keep(
    'speeds',
    [layout, outerSpeed, innerSpeed, profile, shape, JSON.stringify(constants)],
    () => mediumOf(layout, params, constants),
  );
  checkResolved(medium, frequency);
  const coupling = stages.keep('factor', [medium, frequency], () => couple(medium, frequency));
  const wave = stages.keep('solve', [coupling, ...source], () => scatter(coupling, source));
  checkSolved(wave);
  return wave;
}

/** One solve, shown over a few periods. The response is solved between the frames, and so delays no first picture. */
export function* waveFrames(
  scene: Scene,
  shapes: Shape[],
  params: Params,
  { stages, purpose }: RunContext,
): Generator<Frame> {
  const { frequency, source, receiver, outerSpeed, responseCount, responseTop } = params;
  const wave = solveWave(scene, shapes, params, stages);
  const { medium } = wave;
  const exact = stages.keep('series', [wave], () => exactWave(medium, shapes, frequency, source));
  const rim = medium.rim.map(({ point }) => point);
  const misses = exact && rim.map((point, i) => modulus(plus(wave.pressure[i], exact(point), -1)));
  const grid: Grid =
    purpose === 'measure'
      ? { places: rim, step: 0 }
      : gridOver(windowRound(medium.domain.bounds, [source, receiver]), params.samples);
  const pictured = stages.time('picture', () => fieldsAt(wave, grid.places, exact));
  const probed = fieldsAt(wave, scene.probes);
  const received = modulus(pressureAt(wave, receiver));
  const gain = received / modulus(incidentAt(wave.wavenumber, source, receiver));
  const response =
    purpose !== 'measure' &&
    responseCount > 0 &&
    stages.keep(
      'response',
      [medium, ...source, ...receiver, responseCount, responseTop],
      () => new FrequencyResponse(medium, params),
    );
  const warnings = doubtsAbout(wave, frequency);
  if (4 * grid.step * frequency > outerSpeed)
    warnings.push('The picture has fewer than 4 samples to a wavelength, so it may show false patterns.');
  if ([receiver, ...scene.probes].some((point) => !pointDistance(point, source)))
    warnings.push('A probe or the receiver lies on the source, where the true amplitude is infinite.');
  const sites = Float64Array.from(medium.inclusions.flatMap(({ centres }) => centres).flat());
  const still = {
    points: Float64Array.from(grid.places.flat()),
    triangles: grid.triangles,
    boundaryCount: 0,
    sites,
    outline: domainOutline(medium.domain),
    error: misses && { max: maxAbs(misses), rms: rms(misses) },
    metrics: {
      spacing: medium.spacing,
      interfaceNodes: rim.length,
      latticeNodes: sites.length / 2 - rim.length,
      nodesPerWavelength: medium.cutoff / frequency,
      magnitude: maxAbs(wave.pressure.map(modulus)),
      loading: wave.loading,
      roundOff: wave.roundOff,
      received,
      gain,
    },
    warnings,
  };
  for (let index = purpose === 'view' ? 0 : FRAMES; index <= FRAMES; index++) {
    const progress = index / FRAMES;
    const time = (PERIODS * progress) / frequency;
    const phase = 2 * Math.PI * PERIODS * progress;
    if (response) stages.time('response', () => response.advance(progress));
    yield {
      ...still,
      fields: pictured(phase),
      probes: probeReadings(
        scene.probes,
        Object.fromEntries(probed(phase).map(({ name, values }) => [name, values])),
      ),
      charts: response ? [response.chart({ frequency, gain })] : [],
      time,
      progress,
      caption: `t = ${formatNumber(1000 * time, 3)} ms`,
    };
  }
}
