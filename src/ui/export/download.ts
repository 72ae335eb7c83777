import { useScene } from '../state/sceneStore';

/** Saves a file named after the scene: `ending` follows the title, as in "plume-" + "fields.csv". */
export function download(ending: string, content: Blob | string): void {
  const title = (useScene.getState().scene.title ?? '')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join('-')
    .slice(0, 60);
  const link = document.createElement('a');
  link.download = `${title ?? 'meshless'}-${ending}`;
  link.href = URL.createObjectURL(content instanceof Blob ? content : new Blob([content]));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 30_000);
}
