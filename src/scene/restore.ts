import type * as z from 'zod/mini';
import { MAX_FIELDS } from '../formula/formulas';
import { MAX_VERTICES } from '../geometry/shapes';
import { valueAt } from '../labs/paths';
import { SCENE_DEFAULTS, withDefaults, type Scene } from '../labs/scene';
import { UserError } from '../math/errors';
import { formatCount, formatNumber } from '../math/format';
import { quoted } from '../methods/settings';
import { constantNameFault, sceneSchema } from './schema';

const MAX_CONSTANTS = 100;
const MAX_DEPTH = 12;

const KINDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a pair of numbers',
};

function describe(issue: z.core.$ZodIssue, document: unknown): string {
  const path = issue.path.join('.');
  const value = path ? valueAt(document, path) : document;
  const mustBe = (expected: string): string =>
    value === undefined
      ? `${path} is missing; it must be ${expected}.`
      : `${path} is ${quoted(value)}, but must be ${expected}.`;
  switch (issue.code) {
    case 'unrecognized_keys':
      return `${quoted(issue.keys[0])} is not a field of ${path || 'a scene'}.`;
    case 'invalid_type':
      return mustBe(KINDS[issue.expected] ?? 'an object');
    case 'invalid_value':
      return mustBe(
        issue.values.length > 1
          ? `one of ${issue.values.join(', ')}`
          : `the number ${String(issue.values[0])}`,
      );
    case 'too_big':
    case 'too_small': {
      const bound = Number(issue.code === 'too_big' ? issue.maximum : issue.minimum);
      const limit = `${issue.code === 'too_big' ? 'at most' : 'at least'} ${bound >= 1 && bound < 1e9 ? formatCount(bound) : formatNumber(bound)}`;
      if (typeof value === 'number') return mustBe(limit);
      return `${path} has ${formatCount((value as ArrayLike<unknown>).length)} ${typeof value === 'string' ? 'characters' : 'entries'}, but must have ${limit}.`;
    }
    default:
      return mustBe(
        path.endsWith('.shape')
          ? 'one of polygon, rectangle, circle, ellipse, spline, polar, interval'
          : /^(equation|exact|initial)/.test(path)
            ? `a formula, or a list of 1 to ${MAX_FIELDS} formulas`
            : 'a positive number or a formula',
      );
  }
}

function isTooDeep(value: unknown, depth = 0): boolean {
  return (
    typeof value === 'object' &&
    value !== null &&
    (depth > MAX_DEPTH || Object.values(value).some((part) => isTooDeep(part, depth + 1)))
  );
}

function checkTotals({ domain = [], constants }: Scene): void {
  const vertices = domain.reduce((total, shape) => total + ('points' in shape ? shape.points.length : 0), 0);
  if (vertices > MAX_VERTICES) {
    throw new UserError(
      `The shapes have ${formatCount(vertices)} vertices, past the limit of ${formatCount(MAX_VERTICES)}.`,
    );
  }
  const repeated = domain.find(({ name }, i) => domain.findIndex((other) => other.name === name) < i);
  if (repeated)
    throw new UserError(`Two shapes are named ${quoted(repeated.name)}; each needs its own name.`);
  if (Object.keys(constants).length > MAX_CONSTANTS)
    throw new UserError(`A scene may have at most ${MAX_CONSTANTS} constants.`);
  for (const name of Object.keys(constants)) {
    const fault = constantNameFault(name);
    if (fault) throw new UserError(`A constant cannot be named ${quoted(name)}: ${fault}.`);
  }
}

/** The one door for scenes from files, links, storage and flags: checks the shape and fills in the defaults. */
export function restoreScene(document: unknown): Scene {
  if (isTooDeep(document))
    throw new UserError(`This is not a scene: it nests more than ${MAX_DEPTH} levels deep.`);
  if (typeof document !== 'object' || document === null || Array.isArray(document)) {
    throw new UserError(`A scene is a JSON object, and this is ${quoted(document)}.`);
  }
  const version = valueAt(document, 'version');
  if (typeof version === 'number' && version > SCENE_DEFAULTS.version) {
    throw new UserError(
      `This scene has version ${version}, and this release reads up to version ${SCENE_DEFAULTS.version}; open it in a newer one.`,
    );
  }
  const result = sceneSchema.safeParse(document);
  if (!result.success) {
    const [issue] = result.error.issues;
    throw new UserError(describe(issue, document), { path: issue.path.join('.') });
  }
  const scene = withDefaults(result.data);
  checkTotals(scene);
  return scene;
}

/** The scene less all that equals the frozen defaults. The version always stays. */
export function sceneDifferences(scene: Scene): object {
  const differing = (part: object, defaults: object): object =>
    Object.fromEntries(
      Object.entries(part).filter(
        ([key, value]) => JSON.stringify(value) !== JSON.stringify(valueAt(defaults, key)),
      ),
    );
  const trimmed = {
    ...scene,
    nodes: differing(scene.nodes, SCENE_DEFAULTS.nodes),
    method: differing(scene.method, SCENE_DEFAULTS.method),
  };
  return { version: scene.version, ...differing(trimmed, { ...SCENE_DEFAULTS, nodes: {}, method: {} }) };
}
