import type { ReactNode } from 'react';
import { ConvergenceCard } from './ConvergenceCard';

/** The studies that solve a scene many times. */
export function StudyCards(): ReactNode {
  return <ConvergenceCard />;
}
