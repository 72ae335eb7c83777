import { SETTINGS, type Params } from './settings';

/** The figures of Šarler, Perko and Chen (Int. J. Numer. Methods Heat Fluid Flow, 2004). */
export interface PublishedRow {
  table: string;
  /** Where it differs from the lab's defaults. */
  params: Partial<Params>;
  nusselt: number;
  stream: number;
}

function rowsOf(table: string, rows: [Partial<Params>, nusselt: number, stream: number][]): PublishedRow[] {
  return rows.map(([params, nusselt, stream]) => ({ table, params, nusselt, stream }));
}

const FINITE_VOLUMES = rowsOf('Table I', [
  [{ rayleigh: 25 }, 1.3682, -1.655],
  [{ rayleigh: 50 }, 1.9794, -2.8633],
  [{}, 3.1018, -4.7357],
  [{ rayleigh: 50, aspect: 0.5 }, 2.1354, -2.1481],
  [{ rayleigh: 50, aspect: 2 }, 1.3863, -2.6393],
]);

const MULTIQUADRICS = [
  ...rowsOf('Table II', [
    [{ shape: 1 }, 2.7721, -4.2254],
    [{ shape: 2 }, 2.9762, -4.2808],
    [{ shape: 3 }, 3.018, -4.2088],
  ]),
  ...rowsOf('Table III', [
    [{ degree: 1 }, 3.1437, -4.4974],
    [{ degree: 2 }, 3.1731, -4.5609],
    [{ degree: 3 }, 3.0231, -4.7175],
  ]),
  ...rowsOf('Table IV', [
    [{ grid: 10, rayleigh: 25 }, 1.3668, -1.6059],
    [{ rayleigh: 25 }, 1.3686, -1.6293],
    [{ grid: 30, rayleigh: 25 }, 1.3692, -1.6367],
    [{ grid: 10, rayleigh: 50 }, 1.9344, -2.6871],
    [{ rayleigh: 50 }, 1.9909, -2.7542],
    [{ grid: 30, rayleigh: 50 }, 1.9877, -2.7805],
    [{ grid: 10 }, 2.6993, -4.1261],
    [{}, 3.0262, -4.3332],
    [{ grid: 30 }, 3.1133, -4.4507],
    [{ grid: 30, clustering: 1 }, 3.1031, -4.6201],
    [{ rayleigh: 50, aspect: 0.5 }, 2.1322, -2.1248],
    [{ rayleigh: 50, aspect: 2 }, 1.384, -2.5999],
  ]),
];

function matching(
  rows: PublishedRow[],
  given: Partial<Params>,
  keys: (keyof Params)[],
): PublishedRow | undefined {
  return rows.find(({ params }) =>
    keys.every((key) => (params[key] ?? SETTINGS[key].initial) === (given[key] ?? SETTINGS[key].initial)),
  );
}

/** The paper's finite-volume reference for the same box and Rayleigh number. */
export function referenceRow(params: Partial<Params>): PublishedRow | undefined {
  return matching(FINITE_VOLUMES, params, ['rayleigh', 'aspect']);
}

/** The paper's own result with the same nodes and kernel as well. */
export function publishedRow(params: Partial<Params>): PublishedRow | undefined {
  return matching(MULTIQUADRICS, params, ['rayleigh', 'aspect', 'grid', 'clustering', 'shape', 'degree']);
}
