import { Suspense, lazy, type ReactNode } from 'react';
import { Section } from '../controls/fields';
import { useRun } from '../state/runStore';
import { DomainPanel } from './DomainPanel';
import { EquationPanel } from './EquationPanel';
import { NodesPanel } from './NodesPanel';
import { SettingsControls } from './SettingsControls';

const MethodPanel = lazy(() => import('./MethodPanel'));

export function Panels(): ReactNode {
  const lab = useRun((run) => run.lab);
  const hasAnswered = useRun((run) => run.hasAnswered);
  if (!lab) return null;
  return (
    <>
      {lab.uses.includes('equation') && <EquationPanel />}
      {Object.keys(lab.settings).length > 0 && (
        <Section title="Model">
          <SettingsControls section="params" settings={lab.settings} />
        </Section>
      )}
      {lab.uses.includes('domain') && <DomainPanel hasConditions={lab.uses.includes('boundary')} />}
      {lab.uses.includes('nodes') && <NodesPanel />}
      <Suspense>{lab.uses.includes('method') && hasAnswered && <MethodPanel />}</Suspense>
    </>
  );
}
