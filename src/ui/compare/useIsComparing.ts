import { useRun } from '../state/runStore';
import { useScene } from '../state/sceneStore';

/** A comparison is on show whenever the scene names one, so that links, drafts and undo all carry it. */
export function useIsComparing(): boolean {
  const isNamed = useScene((state) => !!state.scene.compare);
  const hasMethods = useRun((run) => !!run.lab?.uses.includes('method'));
  return isNamed && hasMethods;
}
