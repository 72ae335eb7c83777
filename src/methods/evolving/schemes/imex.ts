import { twoStepGrowth } from '../../../solvers/time/stability';
import { bdf2Stepper } from '../../../solvers/time/steppers';
import { defineScheme } from '../scheme';

export default defineScheme({
  title: 'Implicit–explicit BDF2',
  summary: 'Second order: diffusion implicit, reactions and advection explicit, so no Newton iteration.',
  order: 6,
  explicit: 'reactions',
  settings: {},
  growth: () => twoStepGrowth([3], [-4, -4], [1, 2]),
  stepper: (system, step) => {
    const { stiff, mild } = system.split();
    return bdf2Stepper(stiff, step, mild);
  },
});
