import { useMemo, type ReactNode } from 'react';
import { boundsOf, boundsSize, type Point } from '../../geometry/shapes';
import { faultOf } from '../../math/errors';
import { loopsDrawing } from '../../scene/import/outline';
import { counted } from '../../scene/import/placing';
import { tableData, tableLoops, tableNodes, type Table } from '../../scene/import/table';
import { restoreScene } from '../../scene/restore';
import { Dialog } from '../controls/Dialog';
import { importDrawing, importNodes, useImport } from '../state/importing';
import { reporting } from '../state/notices';
import { UNCHANGED, openChecked } from '../state/opening';
import { useView } from '../state/viewStore';
import './import.css';

const MOST_DOTS = 1500;

/** A table taken in one of its meanings. */
interface Reading {
  summary: string;
  groups: Point[][];
  isJoined?: boolean;
  take(name: string): Promise<void>;
}

const READERS: Record<string, (table: Table) => Reading> = {
  Outline(table) {
    const groups = tableLoops(table);
    const drawing = loopsDrawing(groups);
    const summary = `${counted(drawing.shapes.length, 'shape')} in place of the domain.`;
    return { summary, groups, isJoined: true, take: (name) => importDrawing(drawing, name) };
  },
  Nodes(table) {
    const points = tableNodes(table);
    const summary = `${counted(points.length, 'node')} to solve on.`;
    return { summary, groups: [points], take: (name) => importNodes({ points }, name) };
  },
  'Scattered data'(table) {
    const data = tableData(table);
    return {
      summary: `${counted(data.length, 'value')} to interpolate ${data[0].length === 2 ? 'on a line' : 'in the plane'}, in a new scene.`,
      groups: [data.map(([x, y]): Point => [x, y])],
      take: () => openChecked(restoreScene({ lab: 'interpolation', params: { data } })),
    };
  },
};

function Preview({ groups, isJoined }: Reading): ReactNode {
  const bounds = boundsOf(groups.flat());
  const scale = 84 / (boundsSize(bounds) || 1);
  const place = ([x, y]: Point): string =>
    `${(scale * (x - (bounds.left + bounds.right) / 2)).toFixed(1)} ${(scale * ((bounds.bottom + bounds.top) / 2 - y)).toFixed(1)}`;
  const trace = (points: Point[]): string => {
    if (isJoined) return `M${points.map(place).join('L')}Z`;
    const stride = Math.ceil(points.length / MOST_DOTS);
    return points.flatMap((point, i) => (i % stride ? [] : `M${place(point)}h0`)).join('');
  };
  return (
    <svg viewBox="-50 -50 100 100" aria-hidden>
      <path className={isJoined ? 'joined' : undefined} d={groups.map(trace).join('')} />
    </svg>
  );
}

function Choice({ label, table, name }: { label: string; table: Table; name: string }): ReactNode {
  const reading = useMemo(() => {
    try {
      return READERS[label](table);
    } catch (error) {
      return faultOf(error).message;
    }
  }, [label, table]);
  const isRefused = typeof reading === 'string';
  const choose = (): void => {
    if (isRefused) return;
    useView.setState({ dialog: undefined });
    void reporting(() => reading.take(name), UNCHANGED);
  };
  return (
    <button className="import-choice" aria-disabled={isRefused} onClick={choose}>
      {isRefused ? <svg aria-hidden /> : <Preview {...reading} />}
      <span>
        <b>{label}</b>
        <span className="note">{isRefused ? reading : reading.summary}</span>
      </span>
    </button>
  );
}

export default function ImportDialog(): ReactNode {
  const { name, table } = useImport();
  return (
    <Dialog title="What does this table hold?">
      {table && (
        <>
          <p className="note">
            {counted(table.rows.length, 'row')} in {name}.
          </p>
          {Object.keys(READERS).map((label) => (
            <Choice key={label} label={label} table={table} name={name} />
          ))}
        </>
      )}
    </Dialog>
  );
}
