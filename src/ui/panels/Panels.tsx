import { Suspense, lazy, type ReactNode } from 'react';
import { evolves, usesEvolvingMethods } from '../../labs/equation/kind';
import type { Lab } from '../../labs/lab';
import { Section } from '../controls/fields';
import { Tex } from '../controls/Tex';
import { showHidden, useOffered } from '../state/hidden';
import { useRun } from '../state/runStore';
import { useScene } from '../state/sceneStore';
import { useView } from '../state/viewStore';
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

/** The constants on their own, where the equation is hidden or the lab has none. */
function ConstantsPanel(): ReactNode {
  const constants = useScene(({ scene }) => scene.constants);
  const offers = useOffered();
  if (!Object.keys(constants).some((name) => offers(`constants.${name}`))) return null;
  return (
    <Section title="Constants">
      <ConstantSliders />
    </Section>
  );
}

function HiddenSwitch(): ReactNode {
  const hidesSome = useScene(({ scene }) => !!scene.hidden?.length);
  const showsHidden = useView((view) => view.showsHidden);
  if (!hidesSome) return null;
  return (
    <p className="padded note">
      {showsHidden ? 'Hidden controls are on show.' : 'This scene hides some controls.'}{' '}
      <button className="link" onClick={() => showHidden(!showsHidden)}>
        {showsHidden ? 'Hide them' : 'Show all'}
      </button>
    </p>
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
  const offers = useOffered();
  if (!lab) return null;
  const shows = (part: Lab['uses'][number]): boolean => lab.uses.includes(part) && offers(part);
  const hasSettings = Object.keys(lab.settings).some((name) => offers(`params.${name}`));
  const hasScheme = lab.uses.includes('equation') && isEvolving;
  const settings = <SettingsControls section="params" settings={lab.settings} />;
  return (
    <>
      {/* A choice of task governs all below it, and needs no heading. */}
      {lab.settings.task && hasTasks && hasSettings && <div className="block stack">{settings}</div>}
      {shows('equation') && (isDrum ? <DrumPanel /> : <EquationPanel />)}
      {!shows('equation') && <ConstantsPanel />}
      {!lab.settings.task && hasSettings && <Section title="Model">{settings}</Section>}
      <Suspense>
        {(hasScheme || lab.uses.includes('time')) && offers('time') && <TimePanel hasScheme={hasScheme} />}
      </Suspense>
      {shows('domain') && <DomainPanel hasConditions={lab.uses.includes('boundary')} />}
      {shows('nodes') && <NodesPanel />}
      <Suspense>{shows('method') && hasAnswered && <MethodPanel />}</Suspense>
      <HiddenSwitch />
    </>
  );
}
