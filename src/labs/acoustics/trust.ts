import { UserError } from '../../math/errors';
import { formatNumber } from '../../math/format';
import type { Wave } from './coupling';
import type { Medium } from './medium';
import { FEW_NODES, LEAST_FLATNESS } from './settings';

/** No samples can hold a wave with fewer. */
export const FEWEST_NODES = 2;
const RESONANT_LOADING = 15;
const [NOTICED_ROUND_OFF, FAILED_ROUND_OFF] = [1e-3, 0.01];

export function checkResolved({ cutoff }: Medium, frequency: number): void {
  if (cutoff / frequency >= FEWEST_NODES) return;
  throw new UserError(
    `There are fewer than ${FEWEST_NODES} nodes to a wavelength; lower the frequency or use more nodes.`,
    { path: 'params.frequency' },
  );
}

export const hasFailed = ({ roundOff }: Wave): boolean => !(roundOff < FAILED_ROUND_OFF);

export function checkSolved(wave: Wave): void {
  if (!hasFailed(wave)) return;
  throw new UserError('Round-off has ruined the solve; lower the multiquadric’s c or widen the spacing.', {
    path: 'params.shape',
  });
}

/** The reasons not to trust a wave. */
export function doubtsAbout({ medium, source, loading, roundOff }: Wave, frequency: number): string[] {
  const nodes = medium.cutoff / frequency;
  const gap = Math.max(...medium.rim.map(({ length }) => length));
  return [
    nodes < FEW_NODES &&
      `Only ${formatNumber(Math.floor(10 * nodes) / 10)} nodes span a wavelength, and ${FEW_NODES} or more are needed; lower the frequency or use more nodes.`,
    loading > RESONANT_LOADING &&
      'This frequency is near a spurious resonance of the boundary method, where the wave may be wrong; move it by a few per cent.',
    medium.flatness / medium.spacing < LEAST_FLATNESS &&
      `The multiquadric’s c is under ${LEAST_FLATNESS} node spacings, which costs accuracy; raise it.`,
    roundOff > NOTICED_ROUND_OFF &&
      'Round-off is spoiling the solve, and the wave may be wrong; lower the multiquadric’s c.',
    !!medium.domain.walls.nearest(source, 2 * gap) &&
      'The source is within two node gaps of an interface, which cannot resolve it there.',
  ].filter((doubt) => typeof doubt === 'string');
}
