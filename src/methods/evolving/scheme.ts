import type { OdeSystem, Stepper } from '../../solvers/time/odeSystem';
import type { Growth } from '../../solvers/time/stability';
import type { Settings, ValuesOf } from '../settings';

/** A way to step in time. Each file of ./schemes exports one as its default, under the file's name. */
export interface Scheme {
  title: string;
  summary: string;
  /** Its place in the menu. */
  order: number;
  /** Which terms it takes explicitly, and so which can limit the step. */
  explicit: 'all' | 'reactions' | 'none';
  /** Its own knobs, kept under `time`. */
  settings: Settings;
  /** The factor by which one step multiplies y in y' = λ y, at z = λ Δt. */
  growth(values: Record<string, unknown>): Growth;
  stepper(system: OdeSystem, step: number, values: Record<string, unknown>): Stepper;
}

export function defineScheme<S extends Settings>(
  spec: Omit<Scheme, 'settings' | 'growth' | 'stepper'> & {
    settings: S;
    growth(values: ValuesOf<S>): Growth;
    stepper(system: OdeSystem, step: number, values: ValuesOf<S>): Stepper;
  },
): Scheme {
  return spec as Scheme;
}
