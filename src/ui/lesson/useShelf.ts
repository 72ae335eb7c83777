import { useCallback } from 'react';
import { loadShelves, type Shelf } from '../../labs/catalogue';
import { useLoaded } from '../controls/useLoaded';
import { useScene } from '../state/sceneStore';

/** The topic that the scene names as its lesson, or else the first of its lab. */
export function useShelf(): Shelf | undefined {
  const lab = useScene((state) => state.scene.lab);
  const lesson = useScene((state) => state.scene.lesson);
  const shelves = useLoaded(useCallback(() => loadShelves([lab]), [lab]));
  return shelves?.find(({ topic }) => topic.id === lesson) ?? shelves?.[0];
}
