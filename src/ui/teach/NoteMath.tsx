import { useLayoutEffect, useRef, type ReactNode } from 'react';
import katex, { fitTex } from '../controls/katex';
import type { MathToken } from './markdown';

const LIMITS = { trust: false, strict: false, maxSize: 10, maxExpand: 500 } as const;
/** KaTeX counts expansions but not their length, so a long macro of the author's could still fill the page. */
const DEFINES_MACRO = /\\([egx]?def|let|futurelet|(re)?newcommand|providecommand)(?![a-zA-Z])/;

/** TeX from a stranger. What cannot be typeset is shown as it was written, with the reason as its tooltip. */
export function NoteMath({ tex, raw, isDisplay }: Omit<MathToken, 'type'>): ReactNode {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const target = element.current as HTMLElement;
    const refuse = (title: string): void =>
      void Object.assign(target, { textContent: raw, className: 'fault', title });
    if (DEFINES_MACRO.test(tex)) return refuse('Notes cannot define macros.');
    try {
      katex.render(tex, target, { ...LIMITS, displayMode: isDisplay });
      return fitTex(target);
    } catch (error) {
      return refuse(error instanceof katex.ParseError ? error.rawMessage : 'This formula nests too deeply.');
    }
  }, [tex, raw, isDisplay]);
  return <span key={raw} ref={element} />;
}
