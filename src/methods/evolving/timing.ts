import { UserError } from '../../math/errors';
import { formatCount, formatNumber } from '../../math/format';
import { readSettings, setting, unknownSettings, type Settings } from '../settings';
import type { Scheme } from './scheme';

const files = import.meta.glob<Scheme>('./schemes/*.ts', { import: 'default', eager: true });

export const SCHEMES: Record<string, Scheme> = Object.fromEntries(
  Object.entries(files)
    .sort(([, a], [, b]) => a.order - b.order)
    .map(([path, scheme]) => [path.slice('./schemes/'.length, -'.ts'.length), scheme]),
);

export const MAX_STEPS = 2_000_000;

/** What every evolving run has, whoever steps it. */
export const CLOCK_SETTINGS = {
  end: setting.number({
    label: 'End time',
    help: 'The run goes from t = 0 to here.',
    min: 1e-12,
    max: 1e12,
    log: true,
    slider: [0.01, 100],
    initial: 1,
  }),
  step: setting.number({
    label: 'Time step Δt',
    help: 'Shortened a little where that makes a whole number of steps.',
    min: 1e-15,
    max: 1e12,
    log: true,
    slider: [1e-5, 1],
    initial: 0.01,
  }),
  frames: setting.number({
    label: 'Frames',
    help: 'At most this many pictures after the first. It changes no result.',
    min: 1,
    max: 5000,
    whole: true,
    log: true,
    initial: 100,
    rare: true,
  }),
};

const LINES_SETTINGS = {
  scheme: setting.choice({
    label: 'Scheme',
    help: 'Explicit schemes are cheap but need short steps. Implicit ones factor a matrix once and reuse it.',
    options: Object.fromEntries(Object.entries(SCHEMES).map(([id, { title }]) => [id, title])),
    initial: 'bdf2',
  }),
  hyperviscosity: setting.number({
    label: 'Hyperviscosity',
    help: 'Damps wiggles from node to node and spares smooth fields. At 1 they fade while a wave crosses one spacing.',
    min: 0,
    max: 100,
    slider: [0, 2],
    initial: 0,
  }),
  viscosity: setting.number({
    label: 'Artificial viscosity',
    help: 'Diffusion of this many times the wave speed times the spacing. It tames shocks, and smears all else too.',
    min: 0,
    max: 100,
    slider: [0, 1],
    initial: 0,
    rare: true,
  }),
};

/** All that may stand under `time`. A scheme's own settings apply only with that scheme. */
export const TIME_SETTINGS: Settings = {
  ...CLOCK_SETTINGS,
  ...LINES_SETTINGS,
  ...Object.fromEntries(
    Object.entries(SCHEMES).flatMap(([id, { settings }]) =>
      Object.entries(settings).map(([name, spec]) => [
        name,
        { ...spec, appliesTo: ({ scheme }: Record<string, unknown>) => scheme === id },
      ]),
    ),
  ),
};

export interface Timing {
  end: number;
  /** The step as taken, and how many lead from t = 0 to the end. */
  step: number;
  steps: number;
  frames: number;
  scheme: Scheme;
  hyperviscosity: number;
  viscosity: number;
  /** Everything under `time`, for the scheme. */
  values: Record<string, unknown>;
}

export function readTiming(given: Record<string, unknown> = {}): Timing {
  const [unknown] = unknownSettings(TIME_SETTINGS, given);
  if (unknown !== undefined) {
    throw new UserError(
      `time.${unknown} is not a setting; they are ${Object.keys(TIME_SETTINGS).join(', ')}.`,
      {
        path: `time.${unknown}`,
      },
    );
  }
  const values = readSettings(TIME_SETTINGS, given, 'time');
  const { end, step, scheme, ...rest } = readSettings(
    { ...CLOCK_SETTINGS, ...LINES_SETTINGS },
    given,
    'time',
  );
  const steps = Math.max(1, Math.ceil((end / step) * (1 - 1e-9)));
  if (steps > MAX_STEPS) {
    throw new UserError(
      `A step of ${formatNumber(step)} needs ${formatNumber(steps, 2)} steps to reach t = ${formatNumber(end)}, past the limit of ${formatCount(MAX_STEPS)}.`,
      { path: 'time.step', cures: [{ label: 'Take 1,000 steps', set: { 'time.step': end / 1000 } }] },
    );
  }
  return { ...rest, end, step: end / steps, steps, scheme: SCHEMES[scheme], values };
}
