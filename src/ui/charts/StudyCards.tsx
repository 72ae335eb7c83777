import { Suspense, lazy, useState, type ReactNode } from 'react';
import { useScene } from '../state/sceneStore';
import { ConvergenceCard } from './ConvergenceCard';

const SweepForm = lazy(() => import('../studies/SweepForm'));

/** Folded, and not even loaded, until it is asked for. */
function SweepSection(): ReactNode {
  const [wasOpened, setOpened] = useState(false);
  const opened = useScene((state) => state.opened);
  return (
    <details className="section" onToggle={() => setOpened(true)}>
      <summary>
        <h2>Sweep a setting</h2>
      </summary>
      <Suspense>{wasOpened && <SweepForm key={opened} />}</Suspense>
    </details>
  );
}

/** The studies that solve a scene many times. */
export function StudyCards(): ReactNode {
  return (
    <>
      <ConvergenceCard />
      <SweepSection />
    </>
  );
}
