import type { ReactNode } from 'react';
import { listOf } from '../../formula/formulas';
import { ActionMenu, Section, Toggle } from '../controls/fields';
import { FormulaInput } from '../controls/FormulaInput';
import { useRun, useShown } from '../state/runStore';
import { changeScene, editScene, useScene } from '../state/sceneStore';
import { ConstantSliders, constantsInUse } from './ConstantSliders';
import { STARTERS, type Starter } from './starters';

const SAMPLE_SOLUTION = 'sin(2x + 1) cos(3y)';

function start({ equation, constants }: Starter): void {
  editScene((scene) => ({
    ...scene,
    equation,
    constants: { ...constantsInUse({ ...scene, equation }), ...constants },
  }));
}

export function EquationPanel(): ReactNode {
  const { equation, exact, manufacture, guess } = useScene((state) => state.scene);
  const usesNewton = !!useShown()?.frame.metrics.newtonSteps;
  const wantsGuess = useRun((run) => run.fault?.path === 'guess');
  const setKnown = (isKnown: boolean): void =>
    changeScene({ exact: isKnown ? SAMPLE_SOLUTION : undefined, manufacture: isKnown || undefined });
  return (
    <Section title="Equation">
      <FormulaInput label="Equation" path="equation" value={listOf(equation)[0]} isEquation />
      <ConstantSliders />
      {(usesNewton || wantsGuess || guess !== undefined) && (
        <FormulaInput
          label="Starting guess"
          path="guess"
          value={guess ?? ''}
          placeholder="Starting guess (optional)"
          isCompact
          onChange={(text) => changeScene({ guess: text || undefined }, 'guess')}
        />
      )}
      <div className="row spread">
        <Toggle
          label="Known solution"
          help="Measure true errors against a solution that you type."
          value={exact !== undefined}
          onChange={setKnown}
        />
        <ActionMenu
          label="Starters"
          actions={STARTERS.map((starter) => [starter.title, () => start(starter)])}
        />
      </div>
      {exact !== undefined && (
        <>
          <FormulaInput label="Exact solution" path="exact" value={listOf(exact)[0]} />
          <Toggle
            label="Manufacture the data from it"
            help="Derives the forcing and the boundary data, so that this is the answer on any domain."
            value={!!manufacture}
            onChange={(value) => changeScene({ manufacture: value || undefined })}
          />
        </>
      )}
    </Section>
  );
}
