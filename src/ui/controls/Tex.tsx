import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { useRun } from '../state/runStore';

let katex: typeof import('./katex') | undefined;

/** Typeset mathematics. KaTeX loads after the first picture. */
export function Tex({ tex }: { tex: string }): ReactNode {
  const element = useRef<HTMLSpanElement>(null);
  const hasAnswered = useRun((run) => run.hasAnswered);
  useLayoutEffect(() => {
    let isWanted = true;
    let stopFitting: (() => void) | undefined;
    const render = (): void => {
      if (!isWanted || !element.current) return;
      katex?.default.render(tex, element.current, { throwOnError: false, strict: false, trust: false });
      stopFitting = katex?.fitTex(element.current);
    };
    if (katex) render();
    else if (hasAnswered) {
      void import('./katex').then((loaded) => {
        katex = loaded;
        render();
      });
    }
    return () => {
      isWanted = false;
      stopFitting?.();
    };
  }, [tex, hasAnswered]);
  return <span ref={element} />;
}

const STOP = /^[.,;?]/;

/** Plain text with TeX between dollar signs. A stop after a formula joins it, so that no line begins with one. */
export function MathText({ text }: { text: string }): ReactNode {
  const parts = text.split('$');
  return parts.map((part, i) => {
    if (i % 2) return <Tex key={i} tex={`${part}${parts[i + 1]?.match(STOP)?.[0] ?? ''}`} />;
    return i ? part.replace(STOP, '') : part;
  });
}
