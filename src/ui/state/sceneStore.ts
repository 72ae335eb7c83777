import { create } from 'zustand';
import { withChanges, type Changes } from '../../labs/paths';
import { SCENE_DEFAULTS, type Scene } from '../../labs/scene';
import type { DrawnScene } from '../../scene/edits';
import { restoreScene } from '../../scene/restore';
import { reporting } from './notices';
import { useRun } from './runStore';

interface SceneState {
  scene: Scene;
  past: Scene[];
  future: Scene[];
  /** Whether it holds work that a preset or link could not bring back. */
  isEdited: boolean;
  /** Counts the scenes opened; each starts a new history. */
  opened: number;
  /** What is being dragged. All edits of one drag make one step of undo. */
  dragging?: 'shape' | 'slider';
}

export const useScene = create<SceneState>(() => ({
  scene: SCENE_DEFAULTS,
  past: [],
  future: [],
  isEdited: false,
  opened: 0,
}));

const MAX_UNDO = 200;
const TYPING_PAUSE_MS = 1200;
let lastEdit: { group?: string; time: number } = { time: 0 };

/** Edits in quick succession with the same `group`, such as keystrokes in one field, make one step of undo. */
export function editScene(change: (scene: Scene) => Scene, group?: string): void {
  void reporting(() => {
    const { scene, past, dragging } = useScene.getState();
    const next = change(scene);
    if (JSON.stringify(next) === JSON.stringify(scene)) return;
    // Only what could be opened again may be kept.
    restoreScene(next);
    const edit = { group: dragging ?? group, time: performance.now() };
    const joins =
      edit.group &&
      edit.group === lastEdit.group &&
      (dragging || edit.time - lastEdit.time < TYPING_PAUSE_MS);
    lastEdit = edit;
    useScene.setState({
      scene: next,
      past: joins ? past : [...past.slice(1 - MAX_UNDO), scene],
      future: [],
      isEdited: true,
    });
  });
}

export function changeScene(changes: Changes, group?: string): void {
  editScene((scene) => withChanges(scene, changes), group);
}

export function drawnScene(scene = useScene.getState().scene): DrawnScene {
  return { ...scene, domain: scene.domain ?? useRun.getState().lab?.domain ?? [] };
}

export function editDrawing(change: (scene: DrawnScene) => Scene, group?: string): void {
  editScene((scene) => change(drawnScene(scene)), group);
}

export function useDrawnScene(): DrawnScene {
  useRun((run) => run.lab);
  return drawnScene(useScene((state) => state.scene));
}

export function setDragging(dragging: SceneState['dragging']): void {
  lastEdit = { time: 0 };
  useScene.setState({ dragging });
}

export function undo(): void {
  const { scene, past, future } = useScene.getState();
  lastEdit = { time: 0 };
  if (past.length)
    useScene.setState({ scene: past[past.length - 1], past: past.slice(0, -1), future: [scene, ...future] });
}

export function redo(): void {
  const { scene, past, future } = useScene.getState();
  lastEdit = { time: 0 };
  if (future.length) useScene.setState({ scene: future[0], past: [...past, scene], future: future.slice(1) });
}
