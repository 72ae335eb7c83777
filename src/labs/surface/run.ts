import type { Frame } from '../frame';
import type { RunContext } from '../lab';
import type { Scene } from '../scene';
import { nodesInSpace, valuesInSpace } from '../space';
import { SUBJECTS, readSurfaceProblem, setUpSurface } from './problem';
import type { Params } from './settings';

export function ghostFrame(scene: Scene, params: Params, { stages }: RunContext): Frame {
  const { surface, mesh } = setUpSurface(scene, params, stages);
  const { source } = readSurfaceProblem(scene, params, surface);
  return {
    ...nodesInSpace(mesh.points),
    triangles: mesh.triangles,
    boundaryCount: 0,
    fields: [{ name: 'f', label: 'Source', values: valuesInSpace(source, mesh.points, SUBJECTS.source) }],
    probes: [],
    metrics: { spacing: mesh.spacing },
    warnings: [],
  };
}
