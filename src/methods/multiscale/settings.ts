import { setting, type ValuesOf } from '../settings';

const usesBlocks = ({ preconditioner, race }: Record<string, unknown>): boolean =>
  preconditioner !== 'none' || !!race;
const usesSchwarz = (values: Record<string, unknown>): boolean =>
  !!values.race || (usesBlocks(values) && values.interior === 'schwarz');

export const MULTISCALE_SETTINGS = {
  levels: setting.numberOrAuto({
    label: 'Levels',
    help: 'Each coarser level keeps about a quarter of the nodes. Auto goes down to no fewer than 50 nodes.',
    min: 1,
    max: 6,
    whole: true,
    initial: 'auto',
  }),
  support: setting.numberOrAuto({
    label: 'Support factor ν',
    help: 'Scales the kernels of every level. Wider ones are more accurate, and fill the matrix. Auto is 2.4, or 4 if a condition holds a derivative.',
    min: 0.2,
    max: 20,
    log: true,
    slider: [1, 8],
    initial: 'auto',
  }),
  preconditioner: setting.choice({
    label: 'Preconditioner',
    help: 'It treats the interior block A and the boundary block C apart.',
    options: { triangular: 'Block triangular', diagonal: 'Block diagonal', none: 'Scaling only' },
    initial: 'triangular',
  }),
  interior: setting.choice({
    label: 'Interior block',
    help: 'Factor A whole, or only in overlapping boxes and on the coarser level.',
    options: { exact: 'Exact', schwarz: 'Additive Schwarz' },
    initial: 'exact',
    appliesTo: ({ preconditioner }) => preconditioner !== 'none',
  }),
  subdomains: setting.number({
    label: 'Subdomains',
    help: 'The number of Schwarz boxes.',
    min: 1,
    max: 64,
    whole: true,
    slider: [1, 16],
    initial: 4,
    appliesTo: usesSchwarz,
  }),
  overlap: setting.number({
    label: 'Overlap',
    help: 'How far each box is widened, in node spacings.',
    min: 0,
    max: 8,
    initial: 2,
    appliesTo: usesSchwarz,
  }),
  race: setting.toggle({
    label: 'Race the preconditioners',
    help: 'Solves the finest level with each of them, and charts their residuals.',
    initial: false,
  }),
  schur: setting.choice({
    label: 'Boundary block Ŝ',
    help: 'What stands in for the Schur complement S = C − B A⁻¹ Bᵀ. All but C are costly.',
    options: { boundary: 'C', product: 'B A⁻¹ Bᵀ', exact: 'S itself' },
    initial: 'boundary',
    rare: true,
    appliesTo: usesBlocks,
  }),
  spectrum: setting.toggle({
    label: 'Measure the condition number',
    help: 'Of the finest level’s scaled matrix, which takes one more factorisation.',
    initial: false,
    rare: true,
  }),
};

export type MultiscaleSettings = ValuesOf<typeof MULTISCALE_SETTINGS>;
