import type { MarkedToken, Token, Tokens } from 'marked';
import { Fragment, useMemo, type ReactNode } from 'react';
import { readMarkdown, safeAddress, type MathToken } from './markdown';
import { NoteMath } from './NoteMath';
import './teach.css';

const MAX_DEPTH = 20;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: '\u00a0' };

function elementOf(token: MarkedToken | MathToken, depth: number): ReactNode {
  if (depth > MAX_DEPTH) return token.raw;
  const inner = (tokens: Token[]): ReactNode => elementsOf(tokens, depth + 1);
  switch (token.type) {
    case 'space':
    case 'def':
      return null;
    case 'math':
      return <NoteMath {...token} />;
    case 'text':
      return token.tokens
        ? inner(token.tokens)
        : token.text.replace(/&(amp|lt|gt|quot|nbsp);/g, (_, name: string) => ENTITIES[name]);
    case 'escape':
      return token.text;
    case 'paragraph':
      return <p>{inner(token.tokens)}</p>;
    case 'heading':
      return <h3 data-depth={token.depth}>{inner(token.tokens)}</h3>;
    case 'strong':
    case 'em':
    case 'del':
    case 'blockquote':
      return <token.type>{inner(token.tokens)}</token.type>;
    case 'br':
    case 'hr':
      return <token.type />;
    case 'codespan':
      return <code>{token.text}</code>;
    case 'code':
      return <pre>{token.text}</pre>;
    case 'list': {
      const items = token.items.map((item, i) => <li key={i}>{inner(item.tokens)}</li>);
      return token.ordered ? <ol start={Number(token.start)}>{items}</ol> : <ul>{items}</ul>;
    }
    case 'table': {
      const row = (cells: Tokens.TableCell[], Cell: 'th' | 'td'): ReactNode =>
        cells.map(({ tokens, align }, i) => (
          <Cell key={i} style={{ textAlign: align ?? 'left' }}>
            {inner(tokens)}
          </Cell>
        ));
      return (
        <table>
          <thead>
            <tr>{row(token.header, 'th')}</tr>
          </thead>
          <tbody>
            {token.rows.map((cells, i) => (
              <tr key={i}>{row(cells, 'td')}</tr>
            ))}
          </tbody>
        </table>
      );
    }
    // An image is never fetched: it becomes a link to itself.
    case 'image':
    case 'link': {
      const href = safeAddress(token.href);
      const text = token.type === 'link' ? inner(token.tokens) : token.text || token.href;
      return href ? (
        <a href={href} title={href} target="_blank" rel="noopener noreferrer">
          {text}
        </a>
      ) : (
        text
      );
    }
    default:
      return token.raw;
  }
}

function elementsOf(tokens: Token[], depth: number): ReactNode {
  return tokens.map((token, i) => <Fragment key={i}>{elementOf(token as MarkedToken, depth)}</Fragment>);
}

/** Markdown with TeX. It goes from tokens straight to elements, so HTML in it stays text. */
export default function Notes({ text }: { text: string }): ReactNode {
  return useMemo(() => <div className="notes">{elementsOf(readMarkdown(text), 0)}</div>, [text]);
}
