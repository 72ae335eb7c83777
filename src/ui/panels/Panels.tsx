import { Suspense, lazy, type ReactNode } from 'react';
import { evolves, usesEvolvingMethods } from '../../labs/equation/kind';
import { Section } from '../controls/fields';
import { Tex } from '../controls/Tex';
import { useRun } from '../state/runStore';
import { useScene } from '../state/sceneStore';
import { ConstantSliders } from './ConstantSliders';
import { DomainPanel } from './DomainPanel';
import { EquationPanel } from './EquationPanel';
import { NodesPanel } from './NodesPanel';
import { SettingsControls } from './SettingsControls';

const MethodPanel = lazy(() => import('./MethodPanel'));
const TimePanel = lazy(() => import('./TimePanel'));

/** Stands in for the typed equation, which eigenmodes do not use. The constants stay, for the shapes and conditions. */
function DrumPanel(): ReactNode {
  return (
    <Section title="Equation">
      <Tex tex="-\nabla^2 u = \lambda u" />
      <p className="note">The edges’ conditions hold with zero data.</p>
      <ConstantSliders />
    </Section>
  );
}

export function Panels(): ReactNode {
  const lab = useRun((run) => run.lab);
  const hasAnswered = useRun((run) => run.hasAnswered);
  const isDrum = useScene(({ scene }) => scene.params.task === 'eigenmodes');
  const isEvolving = useScene(({ scene }) => evolves(scene));
  // A task that was chosen before the scene changed its kind stays in view, so that it can be taken back.
  const hasTasks = useScene(
    ({ scene }) => !usesEvolvingMethods(scene) || (scene.params.task ?? 'solve') !== 'solve',
  );
  if (!lab) return null;
  const hasScheme = lab.uses.includes('equation') && isEvolving;
  const settings = <SettingsControls section="params" settings={lab.settings} />;
  return (
    <>
      {/* A choice of task governs all below it, and needs no heading. */}
      {lab.settings.task && hasTasks && <div className="block stack">{settings}</div>}
      {lab.uses.includes('equation') && (isDrum ? <DrumPanel /> : <EquationPanel />)}
      {!lab.settings.task && Object.keys(lab.settings).length > 0 && (
        <Section title="Model">{settings}</Section>
      )}
      <Suspense>{(hasScheme || lab.uses.includes('time')) && <TimePanel hasScheme={hasScheme} />}</Suspense>
      {lab.uses.includes('domain') && <DomainPanel hasConditions={lab.uses.includes('boundary')} />}
      {lab.uses.includes('nodes') && <NodesPanel />}
      <Suspense>{lab.uses.includes('method') && hasAnswered && <MethodPanel />}</Suspense>
    </>
  );
}
