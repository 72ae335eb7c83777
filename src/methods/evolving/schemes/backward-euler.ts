import { rationalGrowth } from '../../../solvers/time/stability';
import { thetaStepper } from '../../../solvers/time/steppers';
import { defineScheme } from '../scheme';

export default defineScheme({
  title: 'Backward Euler',
  summary: 'First order and implicit: stable at any step, and damps everything.',
  order: 3,
  explicit: 'none',
  settings: {},
  growth: () => rationalGrowth([1], [1, -1]),
  stepper: (system, step) => thetaStepper(system, step, 1),
});
