import { domainOutline } from '../../geometry/domain';
import type { Point } from '../../geometry/shapes';
import { sparseApply } from '../../math/sparse/matrix';
import { flowFields } from '../flow/fields';
import { samplingMatrix } from '../flow/sampling';
import { streamlines } from '../flow/streamlines';
import type { Field, Frame, ProbeReading } from '../frame';
import { probeCloud } from '../probes';
import { gather, scatter, type Assembly } from './bodies';
import type { Model } from './setUp';

export function assemblyMesh({
  bodies,
}: Assembly): Required<Pick<Frame, 'triangles' | 'fluidTriangles' | 'outline'>> {
  const parts = bodies.map(({ triangles, numbers }) => Array.from(triangles, (i) => numbers[i]));
  return {
    triangles: Uint32Array.from(parts.flat()),
    fluidTriangles: Uint32Array.from(parts[0]),
    outline: bodies.flatMap(({ domain }) => domainOutline(domain)),
  };
}

/** The flow's fields are zero in solids. */
export function heatFields({ assembly, materials, flow, heat }: Model, slopes: Float64Array[][]): Field[] {
  const fluxes = slopes.map(([alongX, alongY], b) =>
    alongX.map((value, i) => materials[b].conductivity * Math.sqrt(value * value + alongY[i] * alongY[i])),
  );
  const conductivities = materials.map(({ nodes, conductivity }) =>
    new Float64Array(nodes.count).fill(conductivity),
  );
  return [
    { name: 'T', label: 'Temperature', values: heat.temperature.slice(), isState: true },
    { name: 'flux', label: 'Conducted heat flux', values: scatter(assembly, fluxes) },
    ...flowFields(flow, materials[0].operators).map((field) => ({
      ...field,
      values: scatter(assembly, [field.values]),
    })),
    { name: 'k', label: 'Conductivity', values: scatter(assembly, conductivities) },
  ];
}

/** Streamlines start hidden, as they would pass for isotherms. */
export function flowPicture(
  points: Float64Array,
  triangles: Uint32Array,
  fields: Field[],
): Pick<Frame, 'velocity' | 'curves'> {
  const [u, v] = fields.filter(({ name }) => name === 'u' || name === 'v').map(({ values }) => values);
  const lines = streamlines(points, triangles, u, v);
  return {
    velocity: ['u', 'v'],
    curves: [{ name: 'streamlines', label: 'Streamlines', lines, style: 'stream', hidden: true }],
  };
}

/** Each probe reads the material that it lies in, and so never interpolates across a kink. */
export function probeReader({ materials }: Model, probes: Point[]): (fields: Field[]) => ProbeReading[] {
  const homes = probes.map((point) => materials.find(({ domain }) => domain.locate(point)) ?? materials[0]);
  const { anchors } = probeCloud(
    { locate: (point) => homes[probes.indexOf(point)].domain.locate(point) },
    probes,
  );
  const rows = probes.map((point, i) =>
    samplingMatrix(homes[i].operators, {
      dimension: 2,
      points: Float64Array.from(point),
      anchors: anchors?.subarray(2 * i, 2 * i + 2),
    }),
  );
  return (fields) =>
    probes.map(([x, y], i) => ({
      x,
      y,
      ...Object.fromEntries(
        fields
          .filter(({ name }) => ['T', 'flux', 'u', 'v', 'p'].includes(name))
          .map(({ name, values }) => [name, sparseApply(rows[i], gather(homes[i], values))[0]]),
      ),
    }));
}
