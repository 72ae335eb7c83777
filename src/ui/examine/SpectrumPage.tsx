import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { withNodeCount } from '../../labs/equation/refinement';
import { nodeCount, type Frame } from '../../labs/frame';
import { formatCount } from '../../math/format';
import { MAX_SPECTRUM_NODES, MAX_WHOLE_SPECTRUM } from '../../methods/examine/limits';
import type { Spectrum, SpectrumKind } from '../../methods/examine/spectrum';
import { ChartCard } from '../charts/ChartCard';
import { Choice, optionsOf } from '../controls/fields';
import { pool } from '../state/measuring';
import { useRun, useShown } from '../state/runStore';
import { editScene } from '../state/sceneStore';
import { spectrumChart, type SpectrumPlot } from './spectrumChart';

const KINDS: Record<SpectrumKind, string> = {
  operator: 'Operator with its conditions',
  matrix: 'Matrix as assembled',
};
const PLOTS: Record<SpectrumPlot, string> = { plane: 'Complex plane', magnitude: 'Magnitudes in order' };

/** Edits must rest this long before a worker is set to work. */
const REST_MS = 250;
const FEW_NODES = 0.8 * MAX_WHOLE_SPECTRUM;

/** The last answer, which may be about an earlier frame while a worker of the pool finds the next. */
function useSpectrum(kind: SpectrumKind): { value?: Spectrum; excuse?: string; isBusy?: boolean } {
  const now = useShown();
  const status = useRun((run) => run.status);
  const isPlaying = useRun((run) => run.playback?.isPlaying);
  const [answer, setAnswer] = useState<{
    frame: Frame;
    kind: SpectrumKind;
    value?: Spectrum;
    excuse?: string;
  }>();
  const obstacle = [
    (status === 'failed' || status === 'stopped') && 'There is no finished solve to examine.',
    isPlaying && 'Pause the run to examine a frame.',
    now &&
      nodeCount(now.frame) > MAX_SPECTRUM_NODES &&
      `A spectrum is computed for at most ${formatCount(MAX_SPECTRUM_NODES)} nodes.`,
  ].find(Boolean);

  useEffect(() => {
    if (!now || obstacle || status !== 'ready') return;
    const { scene, frame } = now;
    const wanted = new AbortController();
    const timer = setTimeout(async () => {
      const reply = await pool.ask((solver) => solver.spectrum(scene, kind, frame.time), wanted.signal);
      if (reply !== 'cancelled') setAnswer({ frame, kind, value: reply.value, excuse: reply.fault?.message });
    }, REST_MS);
    return () => {
      clearTimeout(timer);
      wanted.abort();
    };
  }, [now, kind, obstacle, status]);

  if (obstacle) return { excuse: obstacle };
  const isBusy = status !== 'ready' || answer?.frame !== now?.frame || answer?.kind !== kind;
  return { value: answer?.value, excuse: isBusy ? undefined : answer?.excuse, isBusy };
}

export function SpectrumPage(): ReactNode {
  const [kind, setKind] = useState<SpectrumKind>('operator');
  const [plot, setPlot] = useState<SpectrumPlot>('plane');
  const frame = useShown()?.frame;
  const { value, excuse, isBusy } = useSpectrum(kind);
  const chart = useMemo(() => value && spectrumChart(value, plot), [value, plot]);
  const nodes = frame && frame.time === undefined ? nodeCount(frame) : 0;
  const size = kind === 'matrix' ? frame?.metrics.unknowns : value?.size;
  const isPartial =
    !isBusy && value?.kind !== 'singular' && nodes > 1.1 * FEW_NODES && (size ?? 0) > MAX_WHOLE_SPECTRUM;
  return (
    <div className="stack" aria-busy={isBusy}>
      <Choice
        label="Of"
        options={optionsOf(KINDS)}
        value={kind}
        onChange={(next) => setKind(next as SpectrumKind)}
      />
      <Choice
        label="Plot"
        options={optionsOf(PLOTS)}
        value={plot}
        onChange={(next) => setPlot(next as SpectrumPlot)}
      />
      {chart && <ChartCard chart={chart} />}
      {(isBusy || excuse) && <p className="note">{excuse ?? 'Computing the eigenvalues…'}</p>}
      {isPartial && (
        <button onClick={() => editScene((scene) => withNodeCount(scene, nodes, FEW_NODES))}>
          Use {FEW_NODES} nodes to see them all
        </button>
      )}
    </div>
  );
}
