import type { Expression } from '../../../formula/expression';
import { entryPath } from '../../../formula/formulas';
import type { Cloud } from '../../../geometry/neighbours';
import { lineNodes } from '../../../geometry/nodes/lineNodes';
import { planarSites, type Sites } from '../../../geometry/nodes/sites';
import { intervalOf, planarRegion, type Region } from '../../../geometry/region';
import type { Point, Shape } from '../../../geometry/shapes';
import { UserError } from '../../../math/errors';
import { formatNumber } from '../../../math/format';
import { loadEvolvingMethods } from '../../../methods/evolving/catalogue';
import { finiteOnPoints } from '../../../methods/evolving/finiteOnPoints';
import type { EvolvingMethod, FieldValues } from '../../../methods/evolving/method';
import { readEvolution, type Evolution } from '../../../methods/evolving/problem';
import { checkEdgeName } from '../../../methods/problem';
import type { Stages } from '../../../solvers/stages';
import { probeCloud } from '../../probes';
import type { Scene } from '../../scene';
import { geometryKey, sceneDomain } from '../../sceneDomain';
import { objectionsOf, placeNodes, refuseCost } from '../setUp';

export function sceneEvolution(scene: Scene, shapes: Shape[], stages: Stages): Evolution {
  const region = intervalOf(shapes) ?? planarRegion(sceneDomain(shapes, scene.constants, stages));
  return stages.time('formulas', () => readEvolution(scene, shapes, region));
}

export function placeSites(
  scene: Scene,
  shapes: Shape[],
  region: Region,
  method: Pick<EvolvingMethod, 'title' | 'maxNodes'>,
  stages: Stages,
): Sites {
  if (region.dimension === 2) {
    const plane = placeNodes(scene, shapes, region.domain, method, stages);
    return stages.keep('sites', [plane], () => planarSites(plane));
  }
  scene.nodes.refine?.forEach((entry, i) => checkEdgeName(entry, shapes, `nodes.refine.${i}`));
  const key = geometryKey([shapes, scene.nodes], [scene.nodes.spacing], scene.constants);
  const sites = stages.keep('nodes', [key], () => lineNodes(region, scene.nodes, scene.constants));
  return sites.count > method.maxNodes ? refuseCost(method, sites.count) : sites;
}

export function regionProbes(region: Region, probes: Point[]): Cloud {
  if (region.dimension === 2) return probeCloud(region.domain, probes);
  const slack = 1e-9 * region.size;
  const outside = probes.findIndex(([x]) => x < region.from - slack || x > region.to + slack);
  if (outside < 0) return { dimension: 2, points: Float64Array.from(probes.flatMap(([x]) => [x, 0])) };
  const path = `probes.${outside}`;
  throw new UserError(`The probe at x = ${formatNumber(probes[outside][0])} lies outside the interval.`, {
    path,
    cures: [{ label: 'Remove the probe', set: { [path]: undefined } }],
  });
}

export function initialValues(scene: Scene, { unknowns }: Evolution, sites: Sites): FieldValues {
  const values: FieldValues = {};
  unknowns.forEach(({ name, order, initial, initialRate }, i) => {
    const at = (formula: Expression, key: 'initial' | 'initialRate', what: string): Float64Array =>
      finiteOnPoints(formula, sites.points, {
        path: entryPath(key, scene[key], i),
        name: `the ${what} of ${name}`,
      })(0);
    values[name] = at(initial, 'initial', 'initial value');
    if (order === 2) values[`${name}_t`] = at(initialRate, 'initialRate', 'initial rate');
  });
  return values;
}

export async function evolutionObjections(
  scene: Scene,
  shapes: Shape[],
  stages: Stages,
): Promise<Record<string, string>> {
  return objectionsOf(await loadEvolvingMethods(), sceneEvolution(scene, shapes, stages));
}
