import type { ReactNode } from 'react';
import type { Fault } from '../../math/errors';
import { changeScene } from '../state/sceneStore';

export function Cures({ cures = [] }: Fault): ReactNode {
  return cures.map(({ label, set }) => (
    <button key={label} onClick={() => changeScene(set)}>
      {label}
    </button>
  ));
}

/** A formula's fault, with the character at fault marked in an excerpt. */
export function FaultNote({ fault, text }: { fault: Fault; text: string }): ReactNode {
  const { position } = fault;
  return (
    <div className="fault stack">
      {position !== undefined && (
        <code>
          {text.slice(Math.max(0, position - 18), position)}
          <mark>{text[position] ?? ' '}</mark>
          {text.slice(position + 1, position + 16)}
        </code>
      )}
      <span>{fault.message}</span>
      <Cures {...fault} />
    </div>
  );
}
