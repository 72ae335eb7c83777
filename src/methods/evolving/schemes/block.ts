import { blockGrowth, blockStepper } from '../../../solvers/time/block';
import { defineScheme } from '../scheme';

export default defineScheme({
  title: 'Hybrid block',
  summary: 'Sixth order and implicit: four time levels, two steps long, are solved for together.',
  order: 8,
  explicit: 'none',
  settings: {},
  growth: () => blockGrowth,
  stepper: blockStepper,
});
