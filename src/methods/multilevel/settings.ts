import { setting, type ValuesOf } from '../settings';

const appliesTo = ({ solver }: Record<string, unknown>): boolean => solver === 'multilevel';

export const SOLVER_SETTINGS = {
  solver: setting.choice({
    label: 'Linear solver',
    help: 'Factor the matrix, or relax it and correct from coarser clouds.',
    options: { direct: 'Direct', multilevel: 'Multilevel' },
    initial: 'direct',
  }),
  levels: setting.numberOrAuto({
    label: 'Levels',
    help: 'Each cloud has twice the spacing of the last. Auto stops under 250 nodes, or where relaxation fails.',
    min: 2,
    max: 8,
    whole: true,
    initial: 'auto',
    appliesTo,
  }),
  gmres: setting.toggle({
    label: 'Wrap in GMRES',
    help: 'Takes the best combination of all cycles so far, which converges where they alone do not.',
    initial: true,
    appliesTo,
  }),
  omega: setting.number({
    label: 'SOR factor ω',
    help: 'At 1 this is Gauss–Seidel.',
    min: 0.1,
    max: 1.95,
    initial: 1,
    appliesTo,
  }),
  sweeps: setting.number({
    label: 'Sweeps',
    help: 'Before each coarse correction, and again after it.',
    min: 1,
    max: 20,
    whole: true,
    initial: 5,
    appliesTo,
  }),
  restriction: setting.choice({
    label: 'Restriction',
    help: 'How a residual reaches the coarser cloud.',
    options: { average: 'Local average', pointwise: 'Interpolated value' },
    initial: 'average',
    rare: true,
    appliesTo,
  }),
  coarsest: setting.choice({
    label: 'Coarsest level',
    help: 'If it is only relaxed, it must be very small.',
    options: { solve: 'Solve', relax: 'Relax' },
    initial: 'solve',
    rare: true,
    appliesTo,
  }),
};

export type MultilevelSettings = Omit<ValuesOf<typeof SOLVER_SETTINGS>, 'solver'> & { ghosts: boolean };
