import { rationalGrowth } from '../../../solvers/time/stability';
import { rk4Stepper } from '../../../solvers/time/steppers';
import { defineScheme } from '../scheme';

export default defineScheme({
  title: 'Runge–Kutta 4',
  summary: 'Fourth order and explicit: the choice for waves and advection.',
  order: 2,
  explicit: 'all',
  settings: {},
  growth: () => rationalGrowth([1, 1, 1 / 2, 1 / 6, 1 / 24]),
  stepper: rk4Stepper,
});
