import { rationalGrowth } from '../../../solvers/time/stability';
import { thetaStepper } from '../../../solvers/time/steppers';
import { defineScheme } from '../scheme';

export default defineScheme({
  title: 'Crank–Nicolson',
  summary: 'Second order and implicit: it damps nothing, so rough data ring.',
  order: 4,
  explicit: 'none',
  settings: {},
  growth: () => rationalGrowth([2, 1], [2, -1]),
  stepper: (system, step) => thetaStepper(system, step, 0.5),
});
