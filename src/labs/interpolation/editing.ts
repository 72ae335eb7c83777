import type { Point } from '../../geometry/shapes';
import { UserError } from '../../math/errors';
import { maxAbs } from '../../math/vector';
import { readSettings } from '../../methods/settings';
import type { Handle } from '../lab';
import type { Changes } from '../paths';
import type { Scene } from '../scene';
import { dataOf, type Data } from './data';
import { SETTINGS, type Row } from './settings';

/** More handles, or more arms, would hide the picture. */
export const MOST_HANDLES = 100;
const MOST_ARMS = 40;

/** Nothing for a scene that is at fault; its run says why. */
function editable({ params, constants }: Scene): Data | undefined {
  try {
    return dataOf(readSettings(SETTINGS, params, 'params'), constants);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

const withRows = (rows: Row[]): Changes => ({ 'params.data': rows });

/** In the plane a value is an arm's height: `unit`, a power of ten, rises a twelfth of the picture. */
function armScale({ rows, box: [across, up] }: Data): { unit: number; rise: number; lean: number } {
  const unit = 10 ** Math.round(Math.log10(maxAbs(rows.map((row) => row[2])) || 1));
  return { unit, rise: (up[1] - up[0]) / 12 / unit, lean: (across[1] - across[0]) / 30 };
}

export function dataHandles(scene: Scene): Handle[] {
  const data = editable(scene);
  if (!data || data.rows.length > MOST_HANDLES) return [];
  const { rows, dimension } = data;
  const points = rows.map((row, i): Handle => ({
    label: `Point ${i + 1}`,
    point: [row[0], row[1]],
    move: (to) => withRows(rows.with(i, [...to, ...row.slice(2)])),
    ...(rows.length > 1 && { remove: () => withRows(rows.toSpliced(i, 1)) }),
  }));
  if (dimension === 1 || rows.length > MOST_ARMS) return points;
  const { rise, lean } = armScale(data);
  const arms = rows.map(([x, y, value], i): Handle => ({
    label: `Value of point ${i + 1}`,
    from: [x, y],
    isAmount: true,
    point: [x + lean, y + rise * value],
    move: ([, height]) => withRows(rows.with(i, [x, y, (height - y) / rise])),
  }));
  return [...arms, ...points];
}

export function withPoint(scene: Scene, point: Point, toward?: Point): Changes {
  const data = editable(scene);
  if (!data) return {};
  if (data.dimension === 1) return withRows([...data.rows, toward ?? point]);
  const { unit, rise } = armScale(data);
  return withRows([...data.rows, [...point, toward ? (toward[1] - point[1]) / rise : unit]]);
}
