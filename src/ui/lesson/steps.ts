import type { Point } from '../../geometry/shapes';
import { presetScene, stepScene, type Shelf } from '../../labs/catalogue';
import { showLessonPane } from '../bars/PaneTabs';
import { inspectNear } from '../state/driver';
import { openScene } from '../state/opening';
import { shown, useRun } from '../state/runStore';
import { changeScene, useScene } from '../state/sceneStore';
import { useView } from '../state/viewStore';
import { markTaken } from './progress';

/** Gives up if the scene changes first. */
function inspectWhenSolved(point: Point): void {
  const { scene } = useScene.getState();
  const stop = useRun.subscribe(({ status }) => {
    const isCurrent = useScene.getState().scene === scene;
    if (isCurrent && !(status === 'ready' && shown())) return;
    stop();
    if (isCurrent) void inspectNear(point);
  });
}

export function openLesson(shelf: Shelf): void {
  openScene(presetScene(shelf, shelf.topic.presets[0]));
  useView.setState({ instrument: undefined });
  showLessonPane();
}

/** A step of the course sets the whole scene, so that its figures hold whatever was done before it. */
export async function takeStep(shelf: Shelf, index: number): Promise<void> {
  const { course, lesson } = shelf.topic;
  const { preset, set = {}, view } = lesson.steps[index];
  if (course ?? preset) openScene(await stepScene(shelf, index));
  else changeScene(set);
  if (course ?? view)
    useView.setState({ field: view?.field, layers: view?.layers ?? {}, instrument: view?.instrument });
  if (view?.node) inspectWhenSolved(view.node);
  markTaken(shelf, index);
}
