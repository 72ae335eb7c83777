import type { ReactNode } from 'react';
import { SERIES_COLOURS } from '../charts/seriesColours';
import { useView } from '../state/viewStore';
import { LETTERS } from './entrants';

/** An entrant's letter, in the colour of its curves. */
export function Letter({ index }: { index: number }): ReactNode {
  const theme = useView((view) => view.theme);
  return <b style={{ color: SERIES_COLOURS[theme][index] }}>{LETTERS[index]}</b>;
}
