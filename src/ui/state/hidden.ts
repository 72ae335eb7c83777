import { useScene } from './sceneStore';
import { useView } from './viewStore';

/** A name in the list covers all below it: `method` covers `method.degree`. */
export function covers(hidden: readonly string[], control: string): boolean {
  return hidden.some((name) => control === name || control.startsWith(`${name}.`));
}

/** Whether a control is on offer: the scene does not hide it, or the user has asked for everything. */
export function isOffered(control: string): boolean {
  return useView.getState().showsHidden || !covers(useScene.getState().scene.hidden ?? [], control);
}

/** `isOffered`, for a component that must follow it. */
export function useOffered(): typeof isOffered {
  useScene(({ scene }) => scene.hidden);
  useView((view) => view.showsHidden);
  return isOffered;
}

/** A tool or selection in hand may be among those that go. */
export function showHidden(showsHidden: boolean): void {
  useView.setState({ showsHidden, tool: 'select', selection: undefined, draft: undefined });
}
