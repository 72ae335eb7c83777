import { Plus, X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { MAX_FIELDS, entryPath, listOf, namesIn } from '../../formula/formulas';
import { typesetName } from '../../formula/typeset';
import { hasInterval } from '../../geometry/region';
import { evolves, sceneFields } from '../../labs/equation/kind';
import {
  sampleSolution,
  withFormula,
  withNewEquation,
  withoutEquation,
  type PerField,
} from '../../scene/equationEdits';
import { IconButton } from '../controls/buttons';
import { ActionMenu, Section, Toggle } from '../controls/fields';
import { FormulaInput } from '../controls/FormulaInput';
import { Tex } from '../controls/Tex';
import { shown, useRun } from '../state/runStore';
import { changeScene, drawnScene, editScene, useScene } from '../state/sceneStore';
import { ConstantSliders, constantsInUse } from './ConstantSliders';
import { STARTERS, startedScene, type Starter } from './starters';

function start(starter: Starter): void {
  editScene((scene) => {
    const next = startedScene(scene, starter, drawnScene(scene).domain, shown()?.frame);
    return { ...next, constants: constantsInUse(next) };
  });
}

interface FieldFormulaProps {
  part: PerField;
  index: number;
  label: string;
  /** TeX that stands before the input. */
  caption?: string;
  placeholder?: string;
  children?: ReactNode;
}

/** One field's entry in a list of formulas. */
function FieldFormula({ part, index, label, caption, placeholder, children }: FieldFormulaProps): ReactNode {
  const formulas = useScene((state) => state.scene[part]);
  return (
    <div className="formula-row">
      {caption && (
        <span className="name" title={label}>
          <Tex tex={caption} />
        </span>
      )}
      <FormulaInput
        {...{ label, placeholder }}
        path={index ? `${part}.${index}` : entryPath(part, formulas, 0)}
        value={listOf(formulas)[index] ?? ''}
        isEquation={part === 'equation'}
        isCompact={!!caption}
        onChange={(text) => editScene((scene) => withFormula(scene, part, index, text), `${part}.${index}`)}
      />
      {children}
    </div>
  );
}

function InitialData({ index, field, suffix }: { index: number; field: string; suffix: string }): ReactNode {
  const { equation, exact, manufacture } = useScene((state) => state.scene);
  if (manufacture) return null;
  const hasRate = namesIn(listOf(equation)[index]).some(
    (name) => name.startsWith(`${field}_`) && /_[xy]*t[xy]*t[xy]*$/.test(name),
  );
  const fallback = listOf(exact)[index] ? 'from the exact solution' : '0';
  const name = typesetName(field);
  return (
    <>
      <FieldFormula
        part="initial"
        index={index}
        label={`Initial value${suffix}`}
        caption={`${name}(0) =`}
        placeholder={`Initial value: ${fallback}`}
      />
      {hasRate && (
        <FieldFormula
          part="initialRate"
          index={index}
          label={`Initial rate${suffix}`}
          caption={`{${name}}_t(0) =`}
          placeholder={`Initial rate: ${fallback}`}
        />
      )}
    </>
  );
}

export function EquationPanel(): ReactNode {
  const scene = useScene((state) => state.scene);
  const { exact, manufacture, guess } = scene;
  const usesNewton = useRun(() => !!shown()?.frame.metrics.newtonSteps);
  const wantsGuess = useRun((run) => run.fault?.path === 'guess');
  const [equations, fields, isEvolving] = [listOf(scene.equation), sceneFields(scene), evolves(scene)];
  const starters = STARTERS.filter(({ needsPlane }) => !needsPlane || !hasInterval(scene.domain));
  const isSystem = equations.length > 1;
  const suffixOf = (field: string): string => (fields.length > 1 ? ` of ${field}` : '');
  const setKnown = (isKnown: boolean): void => {
    const samples = fields.map((_, i) => sampleSolution(scene, i));
    changeScene({
      exact: isKnown ? (isSystem ? samples : samples[0]) : undefined,
      manufacture: isKnown || undefined,
    });
  };
  return (
    <Section title={isSystem ? 'Equations' : 'Equation'}>
      {equations.map((_, i) => (
        <Fragment key={i}>
          <FieldFormula part="equation" index={i} label={isSystem ? `Equation ${i + 1}` : 'Equation'}>
            {isSystem && (
              <IconButton
                icon={X}
                label={`Remove equation ${i + 1}`}
                onClick={() => editScene((current) => withoutEquation(current, i))}
              />
            )}
          </FieldFormula>
          {isEvolving && <InitialData index={i} field={fields[i]} suffix={suffixOf(fields[i])} />}
        </Fragment>
      ))}
      {isEvolving && equations.length < MAX_FIELDS && (
        <button className="quiet add" onClick={() => editScene(withNewEquation)}>
          <Plus size={15} aria-hidden />
          Add a coupled equation
        </button>
      )}
      <ConstantSliders />
      {!isEvolving && (usesNewton || wantsGuess || guess !== undefined) && (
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
          actions={starters.map((starter) => [starter.title, () => start(starter)])}
        />
      </div>
      {exact !== undefined && (
        <>
          {fields.map((field, i) => (
            <FieldFormula
              key={i}
              part="exact"
              index={i}
              label={`Exact solution${suffixOf(field)}`}
              caption={fields.length > 1 ? `${typesetName(field)} =` : undefined}
            />
          ))}
          <Toggle
            label="Manufacture the data from it"
            help="Derives the forcing and the boundary and initial data, so that this is the answer on any domain."
            value={!!manufacture}
            onChange={(value) => changeScene({ manufacture: value || undefined })}
          />
        </>
      )}
    </Section>
  );
}
