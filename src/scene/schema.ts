import * as z from 'zod/mini';
import { MAX_FIELDS } from '../formula/formulas';
import { functionNamed } from '../formula/functions';
import { RESERVED_NAMES } from '../formula/resolve';
import { LAYOUTS } from '../geometry/nodes/generate';
import { MAX_NODES, MIN_LINE_NODES } from '../geometry/nodes/nodeSet';
import { MAX_SHAPES, MAX_VERTICES } from '../geometry/shapes';

z.config({ jitless: true });

export const MAX_PROBES = 2000;
export const MAX_NOTES_LENGTH = 10_000;
const MAX_HIDDEN = 500;
const MAX_NODE_EDITS = 2000;
const MAX_COORDINATE = 1e12;

const between = (low: number, high: number): z.ZodMiniNumber<number> =>
  z.number().check(z.gte(low), z.lte(high));
const whole = (low: number, high: number): z.ZodMiniNumberFormat => z.int().check(z.gte(low), z.lte(high));
const text = (most: number): z.ZodMiniString<string> => z.string().check(z.maxLength(most));

const coordinate = between(-MAX_COORDINATE, MAX_COORDINATE);
const length = between(1e-12, MAX_COORDINATE);
const point = z.tuple([coordinate, coordinate]);
const points = z.array(point).check(z.minLength(3), z.maxLength(MAX_VERTICES));
// Formulas are read when they are solved, so that a scene saved in the middle of an edit still opens.
const formula = z.string();
const formulaOrNumber = z.pipe(
  z.transform((value: unknown) => (typeof value === 'number' ? String(value) : value)),
  formula,
);
const formulas = z.union([
  formulaOrNumber,
  z.array(formulaOrNumber).check(z.minLength(1), z.maxLength(MAX_FIELDS)),
]);
/** A place on an interval may be written [x]. */
const padded = (value: unknown): unknown =>
  Array.isArray(value) && value.length === 1 ? [value[0], 0] : value;
const place = z.pipe(z.transform(padded), point);
/** A probe in space has a z too. */
const probe = z.pipe(z.transform(padded), z.tuple([coordinate, coordinate, z.optional(coordinate)]));
const name = text(100).check(z.minLength(1));
const edgeName = { on: name, edge: z.optional(whole(0, MAX_VERTICES)) };

const common = { name, op: z.optional(z.enum(['add', 'subtract', 'intersect'])) };
const shape = z.discriminatedUnion('shape', [
  z.strictObject({ ...common, shape: z.literal('polygon'), points }),
  z.strictObject({ ...common, shape: z.literal('rectangle'), from: point, to: point }),
  z.strictObject({ ...common, shape: z.literal('circle'), center: point, radius: length }),
  z.strictObject({
    ...common,
    shape: z.literal('ellipse'),
    center: point,
    radii: z.tuple([length, length]),
    angle: z.optional(z.number()),
  }),
  z.strictObject({ ...common, shape: z.literal('spline'), points }),
  z.strictObject({ ...common, shape: z.literal('polar'), center: point, radius: formula }),
  z.strictObject({
    ...common,
    shape: z.literal('interval'),
    from: coordinate,
    to: coordinate,
    periodic: z.optional(z.boolean()),
  }),
]);

/** Why a constant cannot have this name, if it cannot. */
export function constantNameFault(candidate: string): string | undefined {
  if (!/^[a-zA-Z][a-zA-Z0-9]{0,30}(_[a-zA-Z0-9]{1,30})?$/.test(candidate))
    return 'a name is a letter followed by letters and digits';
  const isTaken =
    RESERVED_NAMES.includes(candidate) ||
    /^u_[txyzn]+$/.test(candidate) ||
    (functionNamed(candidate) && !/^d[xyz]$/i.test(candidate));
  return isTaken ? 'that name already has a meaning in formulas' : undefined;
}

/** The shape of a scene of version 1. What the values mean together is checked when it runs. */
export const sceneSchema = z.partial(
  z.strictObject({
    version: z.literal(1),
    lab: name,
    title: text(200),
    notes: text(MAX_NOTES_LENGTH),
    hidden: z.array(name).check(z.maxLength(MAX_HIDDEN)),
    lesson: name,
    domain: z.array(shape).check(z.maxLength(MAX_SHAPES)),
    constants: z.record(z.string(), z.number()),
    ranges: z.record(z.string(), z.tuple([z.number(), z.number()])),
    equation: formulas,
    boundary: z
      .array(z.strictObject({ ...edgeName, condition: formula, field: z.optional(name) }))
      .check(z.maxLength(MAX_VERTICES)),
    exact: formulas,
    initial: formulas,
    initialRate: formulas,
    time: z.record(z.string(), z.unknown()),
    guess: formula,
    manufacture: z.boolean(),
    nodes: z.partial(
      z.strictObject({
        count: whole(MIN_LINE_NODES, MAX_NODES),
        layout: z.enum(LAYOUTS),
        seed: whole(-(2 ** 31), 2 ** 32),
        spacing: z.union([length, formula]),
        refine: z
          .array(
            z.strictObject({
              ...edgeName,
              factor: between(1, 100),
              width: z.optional(length),
              corners: z.optional(z.boolean()),
            }),
          )
          .check(z.maxLength(50)),
        jitter: between(0, 0.49),
        points: z.array(place).check(z.minLength(MIN_LINE_NODES), z.maxLength(MAX_NODES)),
        added: z.array(point).check(z.maxLength(MAX_NODE_EDITS)),
        removed: z.array(point).check(z.maxLength(MAX_NODE_EDITS)),
      }),
    ),
    method: z.looseObject({ id: z.optional(name) }),
    compare: z.array(z.looseObject({ id: name })).check(z.minLength(2), z.maxLength(4)),
    probes: z.array(probe).check(z.maxLength(MAX_PROBES)),
    params: z.record(z.string(), z.unknown()),
  }),
);
