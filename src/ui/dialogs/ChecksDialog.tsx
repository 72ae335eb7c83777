import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Answer } from '../../../workers/connection';
import type { Shelf } from '../../labs/catalogue';
import { meets, requirement, type Check } from '../../labs/checks';
import { formatNumber } from '../../math/format';
import { Dialog } from '../controls/Dialog';
import { useShelf } from '../lesson/useShelf';
import { pool } from '../state/measuring';

type Result = Answer<number[]> | 'running' | undefined;

function CheckTable({
  check,
  result,
  recompute,
}: {
  check: Check;
  result: Result;
  recompute(): void;
}): ReactNode {
  const outcome = typeof result === 'object' ? result : undefined;
  return (
    <section className="stack" aria-label={check.title}>
      <div className="row">
        <h3 className="label">
          {check.title} <span className="note">{check.source}</span>
        </h3>
        <button disabled={result === 'running'} onClick={recompute}>
          {result === 'running' ? 'Computing…' : check.full ? 'Recompute (minutes)' : 'Recompute'}
        </button>
      </div>
      <table className="checks">
        <thead>
          <tr>
            {['Figure', 'Published', 'Held to', 'Computed here'].map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {check.figures.map((figure, i) => {
            const computed = outcome?.value?.[i];
            const holds = computed !== undefined && meets(figure, computed);
            return (
              <tr key={figure.what}>
                <td>{figure.what}</td>
                <td>{figure.published === undefined ? '–' : formatNumber(figure.published, 6)}</td>
                <td>{requirement(figure)}</td>
                {computed === undefined ? (
                  <td>–</td>
                ) : (
                  <td
                    className={holds ? 'good' : 'fault'}
                  >{`${formatNumber(computed, 6)} ${holds ? '✓' : '✗'}`}</td>
                )}
              </tr>
            );
          })}
        </tbody>
      </table>
      {outcome?.fault && <p className="fault">{outcome.fault.message}</p>}
      {[...new Set(check.figures.flatMap(({ reason }) => reason ?? []))].map((reason) => (
        <p key={reason} className="note">
          {reason}
        </p>
      ))}
    </section>
  );
}

function Checks({ shelf: { lab, topic } }: { shelf: Shelf }): ReactNode {
  const [results, setResults] = useState<Record<number, Result>>({});
  const closing = useRef(new AbortController());
  useEffect(() => {
    const controller = (closing.current = new AbortController());
    return () => controller.abort();
  }, []);
  const recompute = async (index: number): Promise<void> => {
    setResults((before) => ({ ...before, [index]: 'running' }));
    const result = await pool.ask((solver) => solver.check(lab, topic.id, index), closing.current.signal);
    setResults((before) => ({ ...before, [index]: result }));
  };
  return (
    <>
      <div className="row">
        <p className="label note">{topic.paper}</p>
        <button
          className="primary"
          onClick={() =>
            topic.checks.forEach(({ full }, i) => !full && results[i] !== 'running' && void recompute(i))
          }
        >
          Recompute all
        </button>
      </div>
      {topic.checks.map((check, i) => (
        <CheckTable key={check.title} check={check} result={results[i]} recompute={() => void recompute(i)} />
      ))}
    </>
  );
}

export default function ChecksDialog(): ReactNode {
  const shelf = useShelf();
  return (
    <Dialog title="Published against computed" isWide>
      {shelf && <Checks shelf={shelf} />}
    </Dialog>
  );
}
