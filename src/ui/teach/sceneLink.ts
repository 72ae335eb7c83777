import { sceneFragment } from '../../scene/link';
import { useScene } from '../state/sceneStore';

/** The address that opens the present scene in the whole app. */
export function sceneLink(): string {
  return `${location.href.split('#')[0]}#${sceneFragment(useScene.getState().scene)}`;
}
