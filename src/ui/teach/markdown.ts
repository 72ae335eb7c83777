import { Marked, type Token, type TokenizerExtension } from 'marked';

export interface MathToken {
  type: 'math';
  raw: string;
  tex: string;
  isDisplay: boolean;
}

const DISPLAYED = /^\$\$((?:\\[^]|[^\\$])+)\$\$/;
/** No space inside either dollar and no digit after the last, so that "$5 and $6" stays text. */
const INLINE = /^\$(?!\s)((?:\\[^]|[^\\$])+)(?<!\s)\$(?!\d)/;

function mathToken(match: RegExpExecArray | null, isDisplay: boolean): MathToken | undefined {
  return match ? { type: 'math', raw: match[0], tex: match[1], isDisplay } : undefined;
}

const extensions: TokenizerExtension[] = [
  // As a block, so that a line of a formula that starts with "-" or "+" opens no list.
  {
    name: 'math',
    level: 'block',
    start: (source) => /\n\$\$(?:\\[^]|[^\\$])+\$\$/.exec(source)?.index,
    tokenizer: (source) => mathToken(DISPLAYED.exec(source), true),
  },
  {
    name: 'math',
    level: 'inline',
    start: (source) => /\$/.exec(source)?.index,
    tokenizer: (source) => mathToken(DISPLAYED.exec(source), true) ?? mathToken(INLINE.exec(source), false),
  },
];

const reader = new Marked({ extensions });

export function readMarkdown(text: string): Token[] {
  try {
    return reader.lexer(text);
  } catch {
    // Nested too deeply for the stack.
    return [{ type: 'text', raw: text, text }];
  }
}

/** The address, if it is a whole one of the web or of mail. */
export function safeAddress(href: string): string | undefined {
  return /^(https?:\/\/|mailto:)/i.test(href) ? href : undefined;
}
