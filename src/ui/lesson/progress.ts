import { create } from 'zustand';
import { shelfId, type Shelf } from '../../labs/catalogue';
import { IS_EMBEDDED } from '../state/embedding';

const KEY = 'meshless-playground:steps-taken';

function stored(): string[] {
  try {
    const list: unknown = JSON.parse(localStorage.getItem(KEY) ?? '[]');
    return Array.isArray(list) ? list.map(String) : [];
  } catch {
    return [];
  }
}

const stepId = (shelf: Shelf, index: number): string => `${shelfId(shelf)}/${index}`;

const useProgress = create(() => ({ taken: new Set(stored()) }));

export function markTaken(shelf: Shelf, index: number): void {
  // Read again, since another tab may have added to it.
  const taken = new Set([...stored(), ...useProgress.getState().taken, stepId(shelf, index)]);
  useProgress.setState({ taken });
  try {
    if (!IS_EMBEDDED) localStorage.setItem(KEY, JSON.stringify([...taken]));
  } catch {
    // The marks then last until the page is closed.
  }
}

/** Tells, for each step of a lesson, whether it has been taken. */
export function useStepsTaken(): (shelf: Shelf) => boolean[] {
  const taken = useProgress((state) => state.taken);
  return (shelf) => shelf.topic.lesson.steps.map((_, index) => taken.has(stepId(shelf, index)));
}
