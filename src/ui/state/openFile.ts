import { checkSceneSize, readSceneFile } from '../../scene/file';
import { reporting } from './notices';
import { UNCHANGED, openChecked } from './opening';

export function openFile(file: File | undefined): Promise<void> {
  return reporting(async () => {
    if (!file) return;
    checkSceneSize(file.size);
    await openChecked(readSceneFile(new Uint8Array(await file.arrayBuffer())));
  }, UNCHANGED);
}
