import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import { maxAbs } from '../../math/vector';
import { deepening, type Channel } from './channel';
import { GRAVITY } from './hydraulics';
import { MAX_VISCOSITY, type Params } from './settings';

/** The speed of a front over dry land, or of the waves in a fast stream of this discharge. */
export function speedScale({ start, inflow }: Channel): number {
  return Math.max(2 * Math.sqrt(GRAVITY * maxAbs(start.depth)), 3 * Math.cbrt(GRAVITY * inflow));
}

/** Spreads a jump over a few nodes. */
export function usualViscosity(channel: Channel, spacing: number): number {
  return 0.1 * spacing * speedScale(channel);
}

/** Why a run lost its depth or its bounds at a time and place, and what may cure it. */
export function breakdown(
  params: Params,
  channel: Channel,
  { t, x, viscosity, spacing }: Record<'t' | 'x' | 'viscosity' | 'spacing', number>,
): UserError {
  const usual = usualViscosity(channel, spacing);
  const more = Math.min(Number(Math.max(usual, 3 * viscosity).toPrecision(2)), MAX_VISCOSITY);
  const thicken = { label: `Use a viscosity of ${formatNumber(more)}`, set: { 'params.viscosity': more } };
  const when = `at t = ${formatNumber(t)} near x = ${formatNumber(x)}`;
  if (params.scheme !== 'partition-of-unity' && params.shape !== 'auto' && params.shape < 0.1) {
    return new UserError(
      `The flow blew up ${when}, most likely because so flat a kernel gives derivatives with growing modes.`,
      {
        path: 'params.shape',
        cures: [{ label: 'Use the usual shape', set: { 'params.shape': 'auto' } }, thicken],
      },
    );
  }
  if (viscosity < usual) {
    return new UserError(
      `The flow blew up ${when}: a viscosity of ${formatNumber(viscosity)} is too little to damp the ripples between nodes ${formatNumber(spacing)} apart.`,
      { path: 'params.viscosity', cures: [thicken] },
    );
  }
  return new UserError(
    `The bed ran dry ${when}, where the water grew shallower than its ripples, and these methods cannot treat dry land.`,
    { path: 'params.viscosity', cures: [...deepening(params, channel.bed), thicken] },
  );
}
