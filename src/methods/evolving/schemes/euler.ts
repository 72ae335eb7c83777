import { rationalGrowth } from '../../../solvers/time/stability';
import { eulerStepper } from '../../../solvers/time/steppers';
import { defineScheme } from '../scheme';

export default defineScheme({
  title: 'Forward Euler',
  summary: 'First order and explicit: the cheapest step, and the shortest.',
  order: 1,
  explicit: 'all',
  settings: {},
  growth: () => rationalGrowth([1, 1]),
  stepper: eulerStepper,
});
