import { twoStepGrowth } from '../../../solvers/time/stability';
import { bdf2Stepper } from '../../../solvers/time/steppers';
import { defineScheme } from '../scheme';

export default defineScheme({
  title: 'BDF2',
  summary: 'Second order and implicit: it damps what the step cannot follow.',
  order: 5,
  explicit: 'none',
  settings: {},
  growth: () => twoStepGrowth([3, -2], [-4], [1]),
  stepper: (system, step) => bdf2Stepper(system, step),
});
