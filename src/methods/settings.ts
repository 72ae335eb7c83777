import type { Point } from '../geometry/shapes';
import { UserError } from '../math/errors';
import { KERNELS, type KernelId } from '../stencils/kernels';

interface Described {
  label: string;
  /** One line, shown beside the control. */
  help: string;
  /** Folded away under "More". */
  rare?: boolean;
  /** Hides the control where it has no effect; gets all the values. */
  appliesTo?(values: Record<string, unknown>): boolean;
}

export interface Range {
  min: number;
  max: number;
  whole?: boolean;
  log?: boolean;
  /** The slider's ends, where they are narrower than what may be typed. */
  slider?: [low: number, high: number];
  /** A sweep starts between these shares of the present value, where no fixed range suits every scene. */
  sweptShares?: [low: number, high: number];
}

/** A knob of a method or a lab. The page builds a control from it, and `readSettings` checks a scene against it. */
export type Setting<T = unknown> = Described & { initial: T } & (
    | ({ kind: 'number' | 'number-or-auto' } & Range)
    | { kind: 'choice' | 'kernel'; options: Record<string, string> }
    | { kind: 'toggle' }
    | { kind: 'formula'; isEquation?: boolean }
    /** Structured data that the lab edits on the picture. `fault` says what is wrong with a value, if anything; `reset` labels a button that restores `initial`. */
    | { kind: 'data'; reset?: string; fault(value: unknown): string | undefined }
  );

export type Settings = Record<string, Setting>;
export type ValuesOf<S extends Settings> = { [K in keyof S]: S[K]['initial'] };

export function isPlace(value: unknown): value is Point {
  return (
    Array.isArray(value) &&
    value.length === 2 &&
    value.every((part) => typeof part === 'number' && Math.abs(part) <= 1e6)
  );
}

export const setting = {
  number: (spec: Described & Range & { initial: number }): Setting<number> => ({ kind: 'number', ...spec }),
  numberOrAuto: (spec: Described & Range & { initial: number | 'auto' }): Setting<number | 'auto'> => ({
    kind: 'number-or-auto',
    ...spec,
  }),
  choice: <K extends string>(
    spec: Described & { options: Record<K, string>; initial: NoInfer<K> },
  ): Setting<K> => ({ kind: 'choice', ...spec }),
  toggle: (spec: Described & { initial: boolean }): Setting<boolean> => ({ kind: 'toggle', ...spec }),
  formula: (spec: Described & { initial: string; isEquation?: boolean }): Setting<string> => ({
    kind: 'formula',
    ...spec,
  }),
  data: <T>(
    spec: Described & { initial: T; reset?: string; fault(value: unknown): string | undefined },
  ): Setting<T> => ({
    kind: 'data',
    ...spec,
  }),
  /** A point that a handle moves. With an `initial` of null it may be left out. */
  place: <T extends Point | null>(spec: Described & { initial: T; reset?: string }): Setting<T> => ({
    kind: 'data',
    ...spec,
    fault: (value) =>
      value === null || isPlace(value) ? undefined : 'a point [x, y] with coordinates of at most a million',
  }),

  kernel: (initial: KernelId, allowed = Object.keys(KERNELS) as KernelId[]): Setting<KernelId> => ({
    kind: 'kernel',
    label: 'Kernel',
    help: 'The radial function placed on each node.',
    options: Object.fromEntries(allowed.map((id) => [id, KERNELS[id].label])),
    initial,
  }),
  /** Of the polynomial that a global method adds to its kernels. */
  addedDegree: (): Setting<number> => ({
    kind: 'number',
    label: 'Polynomial degree',
    help: 'A polynomial added to the sum of kernels; −1 for none. Polyharmonic kernels get at least the degree they need.',
    min: -1,
    max: 6,
    whole: true,
    initial: -1,
    rare: true,
  }),
  epsilon: (initial: number | 'auto' = 'auto'): Setting<number | 'auto'> => ({
    kind: 'number-or-auto',
    label: 'Shape parameter ε',
    help: 'Smaller is flatter: more accurate, until round-off takes over. Auto chooses by cross-validation.',
    min: 1e-12,
    max: 1e12,
    log: true,
    initial,
    appliesTo: ({ kernel }) => kernel === undefined || !!KERNELS[kernel as KernelId]?.hasShape,
  }),
};

/** A value as an error message quotes it. */
export function quoted(value: unknown): string {
  const text =
    typeof value === 'number' && !Number.isFinite(value)
      ? 'an infinite number'
      : (JSON.stringify(value) ?? 'nothing');
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

/** What the value should have been, if it is not that. */
function expectation(spec: Setting, value: unknown): string | undefined {
  switch (spec.kind) {
    case 'number':
    case 'number-or-auto': {
      const mayBeAuto = spec.kind === 'number-or-auto';
      const isInRange =
        typeof value === 'number' &&
        value >= spec.min &&
        value <= spec.max &&
        (!spec.whole || Number.isInteger(value));
      if (isInRange || (mayBeAuto && value === 'auto')) return undefined;
      const top = spec.max >= 1e9 ? spec.max.toExponential().replace('+', '') : spec.max;
      return `a ${spec.whole ? 'whole ' : ''}number from ${spec.min} to ${top}${mayBeAuto ? ', or "auto"' : ''}`;
    }
    case 'choice':
    case 'kernel':
      return typeof value === 'string' && Object.hasOwn(spec.options, value)
        ? undefined
        : `one of ${Object.keys(spec.options).join(', ')}`;
    case 'toggle':
      return typeof value === 'boolean' ? undefined : 'true or false';
    case 'formula':
      return typeof value === 'string' ? undefined : 'a formula';
    case 'data':
      return spec.fault(value);
  }
}

/** The given values over the defaults, unchecked. */
export function settingValues(settings: Settings, given: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(settings).map(([key, spec]) => [key, given[key] ?? spec.initial]));
}

/** Fills in defaults and checks each value; `section` is where they stand in the scene. */
export function readSettings<S extends Settings>(
  settings: S,
  given: Record<string, unknown>,
  section: 'method' | 'params' | 'time',
): ValuesOf<S> {
  const values = settingValues(settings, given);
  for (const [key, spec] of Object.entries(settings)) {
    if (spec.kind === 'formula' && typeof values[key] === 'number') values[key] = String(values[key]);
    const expected = expectation(spec, values[key]);
    const path = `${section}.${key}`;
    if (expected)
      throw new UserError(`${path} is ${quoted(values[key])}, but must be ${expected}.`, { path });
  }
  return values as ValuesOf<S>;
}

export function unknownSettings(settings: Settings, given: Record<string, unknown>): string[] {
  return Object.keys(given).filter((key) => !Object.hasOwn(settings, key));
}

/** A warning for each given setting that the method lacks. */
export function ignoredSettings(id: string, settings: Settings, given: Record<string, unknown>): string[] {
  return unknownSettings(settings, given).map(
    (key) => `method.${key} is not a setting of ${id} and was ignored.`,
  );
}

/** A method's `configure`: it checks the scene's `method` section at once, and binds the values to the solver. */
export function configuring<S extends Settings, Task, Result>(
  settings: S,
  solve: (task: Task, values: ValuesOf<S>) => Result,
): (given: Record<string, unknown>) => (task: Task) => Result {
  return (given) => {
    const values = readSettings(settings, given, 'method');
    return (task) => solve(task, values);
  };
}
