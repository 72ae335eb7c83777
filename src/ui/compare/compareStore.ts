import { create } from 'zustand';

interface CompareState {
  /** The entrant whose settings the Method panel shows. */
  chosen: number;
  /** Counts requests to bring those settings into view. */
  reveals: number;
  /** Changes with the panes' frames, which themselves stay out of React. */
  version: number;
  /** Counts requests to paint the same frames again, as when the surfaces turn. */
  repaints: number;
}

export const useCompare = create<CompareState>(() => ({ chosen: 0, reveals: 0, version: 0, repaints: 0 }));

export function repaintPanes(): void {
  useCompare.setState(({ repaints }) => ({ repaints: repaints + 1 }));
}
