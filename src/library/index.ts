import { loadPreset, presetIds } from '../labs/catalogue';
import { withChanges } from '../labs/paths';
import { lastFrame } from '../labs/run';
import type { Scene } from '../labs/scene';
import { restoreScene } from '../scene/restore';
import { frameColumns, summarise } from '../scene/summary';
import type * as Api from './api';

/** Fails to compile when the scene gains a field that the published types lack. */
type Published = Required<Pick<Api.Scene, keyof Scene>>;

export const run: typeof Api.run = async (
  given: Partial<Published> | string,
  { set = {}, onProgress } = {},
) => {
  const opened = typeof given === 'string' ? await loadPreset(given) : restoreScene(given);
  const frame = await lastFrame(restoreScene(withChanges(opened, set)), {}, ({ progress }) => {
    if (progress !== undefined) onProgress?.(progress);
  });
  return { ...summarise(frame), fields: frameColumns(frame) };
};

export const listPresets: typeof Api.listPresets = presetIds;
