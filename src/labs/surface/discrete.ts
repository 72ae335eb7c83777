import type { Analysis } from '../../math/sparse/analysis';
import type { Stages } from '../../solvers/stages';
import type { Frame } from '../frame';
import type { SurfaceCloud } from './clouds';
import type { SurfaceOperators } from './operators';

/** What both tasks start from. */
export interface Discrete {
  cloud: SurfaceCloud;
  operators: SurfaceOperators;
  analysis: Analysis;
  stages: Stages;
}

/** What each of them adds to the frame. The first field is u. */
export type Answer = Pick<Frame, 'fields' | 'error' | 'metrics' | 'warnings' | 'charts'>;
