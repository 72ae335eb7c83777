import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import { SETTINGS, type Params } from './settings';

/** Below this, a failure is put down to something else. */
const SAFE_RELAXATION = 0.02;

/** Says what happened, with the likeliest cause and its cure. */
export function iterationFailure(what: string, params: Params): UserError {
  const blame = (key: keyof Params, advice: string, value: number): UserError =>
    new UserError(`The iteration ${what}; ${advice}.`, {
      path: `params.${key}`,
      cures: [{ label: `${SETTINGS[key].label}: ${formatNumber(value)}`, set: { [`params.${key}`]: value } }],
    });
  const { shape, relaxation, rayleigh, degree, clustering } = params;
  if (shape > SETTINGS.shape.initial)
    return blame(
      'shape',
      'flat multiquadrics make it unstable, so lower the shape factor',
      SETTINGS.shape.initial,
    );
  if (relaxation > SAFE_RELAXATION) {
    const gentler = Math.min(SETTINGS.relaxation.initial, Math.max(SAFE_RELAXATION, relaxation / 4));
    return blame('relaxation', 'each step may overshoot, so lower the relaxation', gentler);
  }
  if (degree >= 0) return blame('degree', 'try it without the polynomial', -1);
  if (clustering > 1) return blame('clustering', 'try less clustering', 1);
  return blame(
    'rayleigh',
    'the grid cannot carry so fast a flow, so lower the Rayleigh number',
    rayleigh / 2,
  );
}
