import type { Shape } from '../../../geometry/shapes';
import { formatNumber } from '../../../math/format';
import type { Check, Figure } from '../../checks';
import type { Frame } from '../../frame';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import { CANTILEVER, exampleScene, TAPERED, type Example, type Table } from '../examples';
import { METHODS, type MethodId } from '../settings';

const PAPER = 'Sun, Wang, Zhang and Chai';

const HOLES: SceneDraft = {
  domain: [
    { name: 'plate', shape: 'rectangle', from: [0, 0], to: [0.1, 0.025] },
    ...[0.02, 0.05, 0.08].map((x, k): Shape => ({
      name: `hole${k + 1}`,
      shape: 'circle',
      center: [x, 0.0125],
      radius: 0.006,
      op: 'subtract',
    })),
  ],
  boundary: [{ on: 'plate', edge: 3, condition: 'clamped' }],
  params: { mode: 2, spacing: 0.002 },
};

const FORK: SceneDraft = {
  domain: [
    { name: 'fork', shape: 'rectangle', from: [0, 0], to: [0.028, 0.08] },
    { name: 'gap', shape: 'rectangle', from: [0.008, 0.016], to: [0.02, 0.09], op: 'subtract' },
  ],
  params: { spacing: 0.002 },
};

const BLOCK: SceneDraft = {
  domain: [{ name: 'block', shape: 'rectangle', from: [0, 0], to: [0.028, 0.016] }],
  boundary: [{ on: 'block', edge: 3, condition: 'clamped' }],
  params: { spacing: 0.002, cell: [0.015, 0.009] },
};

const RECOMPUTED = 'A separate program matches the rest of the table, but gives this value here.';

/** The entries that we do not reproduce, by table, method and mode. */
const AMENDED: Record<string, Partial<Figure>> = {
  'Table 1 rpim 3': { reference: 12825.322, reason: RECOMPUTED },
  'Table 1 rpim 4': { reference: 13000.283, reason: RECOMPUTED },
  'Table 1 modified 3': { reference: 12826.428, reason: RECOMPUTED },
  'Table 1 modified 4': { reference: 13050.009, reason: RECOMPUTED },
  'Table 2 rpim 3': { reference: 12823.955, reason: RECOMPUTED },
  'Table 2 rpim 4': { reference: 12993.26, reason: RECOMPUTED },
};

function hertzOf({ charts }: Frame, method: MethodId): number[] {
  const { series = [] } = charts?.find(({ id }) => id === 'frequencies') ?? {};
  return Array.from(series.find(({ label }) => label === METHODS[method])?.y ?? []);
}

/** All twelve modes of one column. `amend` adds to the figure of a mode. */
function column(
  example: Example,
  { name, spacing, hertz }: Table,
  method: MethodId,
  tolerance: Figure['tolerance'],
  { gauss = 6, amend }: { gauss?: number; amend?: (mode: number) => Partial<Figure> } = {},
): Check {
  return {
    title: `${example === TAPERED ? 'Tapered cantilever' : 'Cantilever'}, h = ${formatNumber(spacing, 3)} m, ${METHODS[method]}`,
    source: `${PAPER}, ${name}`,
    figures: hertz[method].map((published, k) => ({
      what: `${METHODS[method]} frequency of mode ${k + 1}, Hz`,
      published,
      tolerance,
      ...amend?.(k + 1),
    })),
    measure: async (solve) => hertzOf(await solve(exampleScene(example, { method, spacing, gauss })), method),
  };
}

function cantileverColumns(table: Table): Check[] {
  const meshless = (method: MethodId, gauss: number): Check => {
    const amend = (mode: number): Partial<Figure> =>
      AMENDED[`${table.name} ${method} ${mode}`] ?? {
        isKey: table === CANTILEVER.tables[0] && method === 'modified' && mode === 1,
      };
    return column(CANTILEVER, table, method, { relative: 1e-5 }, { amend, gauss });
  };
  return [
    meshless('modified', 4),
    meshless('rpim', 6),
    column(CANTILEVER, table, 'elements', { relative: 1e-6 }),
  ];
}

const isNear = (value: number, stated: number): boolean => Math.abs(value - stated) <= 0.05;

const rpim: Topic = {
  id: 'rpim',
  title: 'Natural modes by radial point interpolation',
  order: 1,
  paper: `${PAPER}, Mathematics, 2022`,
  lesson: {
    paragraphs: [
      'A thin plate that vibrates in its own plane has natural modes: shapes $U$ that swing at one frequency, with $K U = \\omega^2 M U$. The stiffness $K$ and the mass $M$ are integrals of shape functions, taken at Gauss points in four-sided cells.',
      'Four-node elements (Q4) build those functions from a cell’s corners. Radial point interpolation (RPIM) uses all the nodes in a box round each Gauss point, so the functions jump inside a cell, where Gauss’s rule expects them to be smooth. The modified form (M-RPIM) keeps one box for the whole cell. Both still need the cells, and both still jump between them, so their frequencies may lie on either side of the truth.',
    ],
    steps: [
      {
        text: 'The published reference for the first mode is 822.3 Hz. M-RPIM gives 825.2, RPIM 815.4 and Q4 830.6. Move the Mode slider: all twelve are already solved.',
        preset: 'cantilever',
        set: { 'params.mode': 1 },
        claim: ({ metrics: { modified, rpim: plain, elements, reference } }) =>
          isNear(reference, 822.3) &&
          isNear(modified, 825.2) &&
          isNear(plain, 815.4) &&
          isNear(elements, 830.6),
      },
      {
        text: 'Watch one cell being integrated. M-RPIM’s box stays put and keeps its 36 nodes. RPIM’s slides with the Gauss point, and its 25 nodes change on the way. Drag the dot to a cell at the edge.',
        preset: 'support-box',
      },
      {
        text: 'Take three Gauss points each way. M-RPIM stays at 825.2 Hz, and RPIM jumps to 817.5. Try other orders: RPIM wobbles.',
        preset: 'cantilever',
        set: { 'params.mode': 1, 'params.gauss': 3 },
        claim: ({ metrics }) => isNear(metrics.modified, 825.2) && isNear(metrics.rpim, 817.5),
      },
      {
        text: 'Shrink the support to 2.4 spacings. M-RPIM loses its outer ring of nodes and gives 832.8 Hz, which is worse than Q4.',
        preset: 'cantilever',
        set: { 'params.mode': 1, 'params.support': 2.4 },
        claim: ({ metrics }) => isNear(metrics.modified, 832.8) && metrics.modified > metrics.elements,
      },
      {
        text: 'This fork is held nowhere. Click its bottom edge and clamp it, or cut one prong shorter. Its cells are irregular, so refine them before you trust any of the three.',
        preset: 'fork',
      },
    ],
    question: 'Is M-RPIM always the closest of the three?',
    answer:
      'No. In modes 3 and 4 of the cantilever, RPIM is closer to the reference, although the paper’s Table 1 prints it otherwise. M-RPIM also couples many more nodes than Q4 does, so equal nodes are not equal work.',
  },
  presets: [
    {
      name: 'cantilever',
      title: 'A cantilever',
      summary: 'The beam of Table 1, swinging by three methods.',
      scene: exampleScene(CANTILEVER, { mode: 2 }),
    },
    {
      name: 'tapered',
      title: 'A tapered cantilever',
      summary: 'The beam of Table 5, on a mapped grid.',
      scene: exampleScene(TAPERED, { mode: 2 }),
    },
    {
      name: 'holes',
      title: 'A cantilever with three holes',
      summary: 'After the paper’s third example, but on a geometry of our own.',
      scene: HOLES,
    },
    {
      name: 'fork',
      title: 'A free fork',
      summary: 'Nothing is clamped, so its rigid motions are left out.',
      scene: FORK,
    },
    {
      name: 'support-box',
      title: 'The support of one cell',
      summary: 'The box of nodes slides with the Gauss point in RPIM, and stays put in M-RPIM.',
      scene: BLOCK,
    },
  ],
  checks: [
    ...cantileverColumns(CANTILEVER.tables[0]),
    ...[
      ...CANTILEVER.tables.slice(1).flatMap(cantileverColumns),
      column(TAPERED, TAPERED.tables[0], 'modified', { relative: 2e-4 }, { gauss: 4 }),
      column(TAPERED, TAPERED.tables[0], 'rpim', { relative: 1e-3 }, { gauss: 4 }),
      column(TAPERED, TAPERED.tables[0], 'elements', { absolute: 1e-3 }),
    ].map((check) => ({ ...check, full: true })),
  ],
};

export default rpim;
