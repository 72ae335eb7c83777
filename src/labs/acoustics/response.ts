import type { Chart, Series } from '../../methods/display';
import { couple, scatter } from './coupling';
import { pressureAt } from './field';
import { incidentAt, modulus } from './hankel';
import type { Medium } from './medium';
import type { Params } from './settings';
import { doubtsAbout, FEWEST_NODES, hasFailed } from './trust';

interface Reading {
  frequency: number;
  /** The amplitude at the receiver, over what it would be without the inclusions. */
  gain: number;
  isDoubtful: boolean;
}

/** The frequency response, solved a few frequencies at a time. */
export class FrequencyResponse {
  private readonly readings: Reading[] = [];
  private tried = 0;

  constructor(
    private readonly medium: Medium,
    private readonly params: Pick<Params, 'source' | 'receiver' | 'responseCount' | 'responseTop'>,
  ) {}

  /** Solves until this share of the frequencies is done. Those that cannot be solved are left out. */
  advance(share: number): void {
    const { source, receiver, responseCount, responseTop } = this.params;
    while (this.tried < Math.floor(share * responseCount)) {
      const frequency = (++this.tried * responseTop) / responseCount;
      if (this.medium.cutoff / frequency < FEWEST_NODES) continue;
      const wave = scatter(couple(this.medium, frequency), source);
      if (hasFailed(wave)) continue;
      const gain =
        modulus(pressureAt(wave, receiver)) / modulus(incidentAt(wave.wavenumber, source, receiver));
      this.readings.push({ frequency, gain, isDoubtful: doubtsAbout(wave, frequency).length > 0 });
    }
  }

  chart(present: Omit<Reading, 'isDoubtful'>): Chart {
    const seriesOf = (label: string, readings: Reading[]): Series => ({
      label,
      x: readings.map(({ frequency }) => frequency),
      y: readings.map(({ gain }) => gain),
    });
    const doubtful = this.readings.filter(({ isDoubtful }) => isDoubtful);
    const series: Series[] = [{ ...seriesOf('computed', this.readings), style: 'both' }];
    if (doubtful.length) series.push({ ...seriesOf('doubtful', doubtful), style: 'ring', colour: 'warning' });
    const top = Math.max(this.params.responseTop, present.frequency);
    series.push({ label: 'no inclusions', x: [0, top], y: [1, 1], style: 'dashed', colour: 2 });
    return {
      id: 'response',
      title: 'Frequency response at the receiver',
      x: { label: 'frequency (Hz)', range: [0, top] },
      y: { label: 'gain' },
      series,
      markX: present.frequency,
      markY: present.gain,
      note: 'Gain is the amplitude over what it would be without the inclusions.',
    };
  }
}
