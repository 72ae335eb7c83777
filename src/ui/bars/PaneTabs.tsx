import { useEffect, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { create } from 'zustand';
import { Segmented } from '../controls/buttons';
import { useView } from '../state/viewStore';

type Pane = 'picture' | 'left' | 'right';

/** Which side has room beside the picture, on a screen too small for both. */
const usePane = create<{ pane: Pane }>(() => ({ pane: 'left' }));

export function showLessonPane(): void {
  usePane.setState({ pane: 'right' });
}

/** An on-screen keyboard covers the page without resizing it, and would push the picture out of sight. */
function keepAboveKeyboard(): () => void {
  const listening = new AbortController();
  const fit = (): void => {
    const { height, scale } = visualViewport as VisualViewport;
    const root = document.documentElement;
    const isCovered = root.classList.toggle('has-keyboard', height * scale < 0.8 * root.clientHeight);
    root.style.setProperty('--uncovered', `${height * scale}px`);
    if (!isCovered || scale !== 1) return;
    scrollTo(0, 0);
    document.activeElement?.scrollIntoView({ block: 'nearest' });
  };
  visualViewport?.addEventListener('resize', fit, listening);
  return () => listening.abort();
}

export function PaneTabs(): ReactNode {
  const { pane } = usePane();
  // What was asked of the picture is answered in a card on the right.
  const hasAnswer = useView((view) => !!(view.inspection && view.tool !== 'node') || !!view.instrument);
  useEffect(() => {
    if (hasAnswer) showLessonPane();
  }, [hasAnswer]);
  useEffect(keepAboveKeyboard, []);
  return (
    <nav className="pane-tabs" data-pane={pane} aria-label="Parts of the page">
      <Segmented<Pane>
        label="Show"
        options={[
          ['left', 'Problem'],
          ['right', 'Lesson'],
          ['picture', 'Picture only'],
        ]}
        value={pane}
        onChange={(next) => usePane.setState({ pane: next })}
      />
    </nav>
  );
}

export function focusPicture(): void {
  (
    document.querySelector<HTMLElement>('.pane-picture canvas') ??
    document.querySelector<HTMLElement>('.stage')
  )?.focus();
}

function focusLesson(): void {
  flushSync(showLessonPane);
  document.querySelector<HTMLElement>('.side.right summary')?.focus();
}

/** Buttons, because the address's fragment holds the scene. */
export function SkipLinks(): ReactNode {
  return (
    <nav className="skip-links" aria-label="Skip">
      <button onClick={focusPicture}>Skip to the picture</button>
      <button onClick={focusLesson}>Skip to the lesson</button>
    </nav>
  );
}
