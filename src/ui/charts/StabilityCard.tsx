import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { solvedPart, type Scene } from '../../labs/scene';
import { UserError } from '../../math/errors';
import { loadEvolvingMethod } from '../../methods/evolving/catalogue';
import { readTiming, type Timing } from '../../methods/evolving/timing';
import type { Eigenvalues } from '../../solvers/time/stability';
import { Segmented } from '../controls/buttons';
import { pool } from '../state/measuring';
import { useScene } from '../state/sceneStore';
import { useSceneKind } from '../studies/sceneKind';
import { ChartCard } from './ChartCard';
import { stabilityChart, type Zoom } from './stabilityChart';

/** Edits must rest this long before a worker is set to work. */
const REST_MS = 250;

/** Undefined for settings that the run itself refuses. */
function timingOf(time: Scene['time']): Timing | undefined {
  try {
    return readTiming(time);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** The scene less all that leaves its eigenvalues alone, the step above all. */
function operatorScene(scene: Scene, { end, scheme, viscosity, hyperviscosity }: Timing): Scene {
  const stepping = scheme.explicit === 'reactions' ? scene.time : {};
  const time = { ...stepping, end, step: end / 100, frames: undefined, viscosity, hyperviscosity };
  return { ...solvedPart(scene), time, probes: [] };
}

/** `key` is the JSON of the scene to ask about. The last answer stands while a worker of the pool finds the next. */
function useEigenvalues(key: string | undefined): { key: string; value?: Eigenvalues } | undefined {
  const [answer, setAnswer] = useState<{ key: string; value?: Eigenvalues }>();
  const isAnswered = answer?.key === key;
  useEffect(() => {
    if (!key || isAnswered) return;
    const wanted = new AbortController();
    const timer = setTimeout(async () => {
      const scene = JSON.parse(key) as Scene;
      const method = await loadEvolvingMethod(scene.method.id).catch(() => undefined);
      if (!method || method.hasOwnStepping) return setAnswer({ key });
      const reply = await pool.ask((solver) => solver.eigenvalues(scene), wanted.signal);
      if (reply !== 'cancelled') setAnswer({ key, value: reply.value });
    }, REST_MS);
    return () => {
      clearTimeout(timer);
      wanted.abort();
    };
  }, [key, isAnswered]);
  return answer;
}

/** It reads the scene and not the run, so that it outlasts a blow-up. */
function EvolvingStability(): ReactNode {
  const scene = useScene((state) => state.scene);
  const [zoom, setZoom] = useState<Zoom>('region');
  const timing = useMemo(() => timingOf(scene.time), [scene.time]);
  const key = useMemo(() => timing && JSON.stringify(operatorScene(scene, timing)), [scene, timing]);
  const answer = useEigenvalues(key);
  const eigenvalues = answer?.value;
  const chart = useMemo(
    () => timing && stabilityChart(eigenvalues, timing, zoom),
    [eigenvalues, timing, zoom],
  );
  if (!chart || (answer && !eigenvalues)) return null;
  const isBusy = answer?.key !== key;
  const zooms = (
    <Segmented<Zoom>
      label="Zoom"
      options={[
        ['region', 'The region'],
        ['all', 'All eigenvalues'],
      ]}
      value={zoom}
      onChange={setZoom}
    />
  );
  return (
    <div className="stability" aria-busy={isBusy}>
      <ChartCard chart={chart} choices={zooms} />
    </div>
  );
}

export function StabilityCard(): ReactNode {
  const opened = useScene((state) => state.opened);
  return useSceneKind().isEvolving && <EvolvingStability key={opened} />;
}
