import { listOf, type Formulas } from '../formula/formulas';
import { Domain } from '../geometry/domain';
import { intervalOf, planarRegion } from '../geometry/region';
import type { Shape } from '../geometry/shapes';
import { evolves, sceneFields } from '../labs/equation/kind';
import { withChanges, type Changes } from '../labs/paths';
import { SCENE_DEFAULTS, type Scene } from '../labs/scene';
import { UserError } from '../math/errors';
import { readEvolution } from '../methods/evolving/problem';
import { FREE_CONDITION } from '../methods/problem';
import { conditionOf, withCondition, type DrawnScene } from './edits';

const LINE_NODES = 61;
/** A rectangle's edges at the left and right ends of an interval, and those between. */
const END_EDGES = [3, 1];
const SIDE_EDGES = [0, 2];

/** A scene in the other dimension, and what could not be carried over to it. */
export interface Carried {
  scene: Scene;
  loss?: string;
}

const rounded = (value: number): number => Number(value.toPrecision(3));

/** Without what belongs to the old domain: conditions, probes, nodes, and the methods, task and lesson that suited it. */
function onShape(scene: Scene, shape: Shape, count: number): Scene {
  return withChanges(scene, {
    domain: [shape],
    boundary: [],
    probes: [],
    nodes: { ...SCENE_DEFAULTS.nodes, count },
    method: SCENE_DEFAULTS.method,
    compare: undefined,
    title: undefined,
    lesson: undefined,
    'params.task': undefined,
  });
}

function withEdge(scene: Scene, on: string, edge: number, conditionFor: (field: string) => string): Scene {
  return sceneFields(scene).reduce(
    (next, field) => withCondition(next, { on, edge }, conditionFor(field), field),
    scene,
  );
}

/** The scene if its formulas can be read on its domain; else with plain data, or at last with a plain equation too. */
function readable(scene: Scene, [from, to]: [number, number]): Carried {
  const { domain = [], constants } = scene;
  const region = intervalOf(domain) ?? planarRegion(new Domain(domain, constants));
  const [middle, size] = [rounded((from + to) / 2), to - from];
  const bump = `exp(-${rounded(100 / size ** 2)} (x ${middle < 0 ? '+' : '-'} ${Math.abs(middle)})^2)`;
  const plainData: Changes = {
    boundary: [],
    exact: undefined,
    manufacture: undefined,
    guess: undefined,
    initialRate: undefined,
    initial: evolves(scene) ? bump : undefined,
  };
  const plainEquation: Changes = evolves(scene)
    ? { equation: `u_t = ${rounded(0.005 * size ** 2)} laplace(u)`, time: undefined }
    : { equation: SCENE_DEFAULTS.equation };
  const reads = (changes: Changes): boolean => {
    try {
      return !!readEvolution(withChanges(scene, changes), domain, region);
    } catch (error) {
      if (error instanceof UserError) return false;
      throw error;
    }
  };
  if (reads({})) return { scene };
  return reads(plainData)
    ? { scene: withChanges(scene, plainData), loss: 'The data did not suit the new domain, and were reset.' }
    : {
        scene: withChanges(scene, { ...plainData, ...plainEquation }),
        loss: 'The equation did not suit the new domain, and was replaced.',
      };
}

/** The scene on the interval that its drawing spans in x. The ends take their conditions from the first shape. */
export function onInterval(scene: DrawnScene, span: [left: number, right: number]): Carried {
  const size = rounded(span[1] - span[0]);
  const unit = 10 ** Math.floor(Math.log10(size / 10));
  const [from, to] =
    size > 0 ? span.map((x) => Number((Math.round(x / unit) * unit).toPrecision(12))) : [0, 1];
  const [first] = scene.domain;
  let next = onShape(scene, { name: 'interval', shape: 'interval', from, to }, LINE_NODES);
  // A steady problem may have been pinned and driven by its holes alone, so there the left end takes their part.
  if (first && (scene.domain.length === 1 || evolves(scene))) {
    END_EDGES.forEach((edge, end) => {
      const source = { on: first.name, edge: first.shape === 'rectangle' ? edge : undefined };
      next = withEdge(next, 'interval', end, (field) => conditionOf(scene, source, field));
    });
  } else next = withEdge(next, 'interval', 0, () => 'u = 1');
  return readable(next, [from, to]);
}

/** The scene on a rectangle over its interval. Nothing flows through the new sides, so the solution stays the same. */
export function onRectangle(
  scene: Scene,
  { name, from, to }: Extract<Shape, { shape: 'interval' }>,
): Carried {
  const spread = (text: string): string => text.replace(/\b([a-zA-Z][a-zA-Z0-9]*)_xx\b/g, 'laplace($1)');
  const equation: Formulas = Array.isArray(scene.equation)
    ? scene.equation.map(spread)
    : spread(scene.equation);
  const shape: Shape = {
    name: 'rectangle',
    shape: 'rectangle',
    from: [from, 0],
    to: [to, rounded((to - from) / 2)],
  };
  let next = onShape({ ...scene, equation }, shape, SCENE_DEFAULTS.nodes.count);
  const diffuses = !evolves(scene) || listOf(equation).some((text) => /laplace|div/.test(text));
  END_EDGES.forEach((edge, end) => {
    next = withEdge(next, shape.name, edge, (field) => conditionOf(scene, { on: name, edge: end }, field));
  });
  for (const edge of SIDE_EDGES)
    next = withEdge(next, shape.name, edge, (field) => (diffuses ? `${field}_n = 0` : FREE_CONDITION));
  return readable(next, [from, to]);
}
