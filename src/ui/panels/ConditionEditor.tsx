import type { ReactNode } from 'react';
import { listOf } from '../../formula/formulas';
import { hasInterval } from '../../geometry/region';
import { sceneFields, usesEvolvingMethods } from '../../labs/equation/kind';
import type { EdgeMarks } from '../../labs/lab';
import { conditionIndex, conditionOf, markOf, withCondition } from '../../scene/edits';
import { CONDITION_KINDS, conditionKind, conditionTemplate, type ConditionKind } from '../conditionKind';
import { Segmented } from '../controls/buttons';
import { FormulaInput } from '../controls/FormulaInput';
import { useRun } from '../state/runStore';
import { editScene, useScene } from '../state/sceneStore';

interface Target {
  on: string;
  /** Unset for all the edges of the shape that have no condition of their own. */
  edge?: number;
}

export function edgeLabel({ on, edge }: Target): string {
  return edge === undefined ? on : `edge ${edge} of ${on}`;
}

/** A control for each field of a system, under the field's name. */
function perField(fields: string[], control: (field: string, suffix: string) => ReactNode): ReactNode {
  if (fields.length === 1) return control(fields[0], '');
  return (
    <div className="per-field">
      {fields.map((field, i) => (
        <div className="formula-row" key={i}>
          <i className="name short">{field}</i>
          {control(field, ` for ${field}`)}
        </div>
      ))}
    </div>
  );
}

export function ConditionInput({ target, isCompact }: { target: Target; isCompact?: boolean }): ReactNode {
  const scene = useScene((state) => state.scene);
  const edges = useRun((run) => run.lab?.edges);
  const fields = edges?.map(({ field = 'u' }) => field) ?? sceneFields(scene);
  return perField(fields, (field, suffix) => {
    const label = `Condition on ${edgeLabel(target)}${suffix}`;
    const marks = edges?.[fields.indexOf(field)];
    return (
      <FormulaInput
        label={label}
        path={`boundary.${conditionIndex(scene, target, field)}.condition`}
        value={marks ? markOf(scene, target, marks).condition : conditionOf(scene, target, field)}
        isEquation
        isPlain={!!marks}
        isCompact={isCompact || fields.length > 1}
        onChange={(text) => editScene((current) => withCondition(current, target, text, field), label)}
      />
    );
  });
}

function MarkKinds({ target, marks }: { target: Target; marks: EdgeMarks }): ReactNode {
  const { kind } = markOf(
    useScene((state) => state.scene),
    target,
    marks,
  );
  const choose = (name: string): void => {
    const next = marks.kinds.find((other) => other.name === name);
    if (next && next !== kind) editScene((scene) => withCondition(scene, target, next.template, marks.field));
  };
  return (
    <>
      <Segmented
        label={marks.field ? `Kind of edge for ${marks.field}` : 'Kind of edge'}
        options={marks.kinds.map(({ name, label, colour }): [string, ReactNode] => [
          name,
          <>
            {!marks.field && <i className={`swatch ${colour}`} />}
            {label}
          </>,
        ])}
        value={kind.name}
        onChange={choose}
      />
      {kind.help && <p className="note">{kind.help}</p>}
    </>
  );
}

export function ConditionKinds({ target }: { target: Target }): ReactNode {
  const scene = useScene((state) => state.scene);
  const edges = useRun((run) => run.lab?.edges);
  if (edges) return edges.map((marks, i) => <MarkKinds key={i} {...{ target, marks }} />);
  const fields = sceneFields(scene);
  const options = Object.entries(CONDITION_KINDS)
    .filter(([kind]) => kind !== 'free' || usesEvolvingMethods(scene))
    .map(([kind, name]): [ConditionKind, ReactNode] => [
      kind as ConditionKind,
      <>
        <i className={`swatch ${kind}`} />
        {name}
      </>,
    ]);
  return perField(fields, (field, suffix) => {
    const condition = conditionOf(scene, target, field);
    const fromExact = !!listOf(scene.exact)[fields.indexOf(field)] && !scene.manufacture;
    const choose = (kind: ConditionKind): void => {
      const text = conditionTemplate(kind, condition, {
        field,
        fromExact,
        isLine: hasInterval(scene.domain),
      });
      editScene((current) => withCondition(current, target, text, field));
    };
    return (
      <Segmented
        label={`Kind of condition${suffix}`}
        options={options}
        value={conditionKind(condition)}
        onChange={choose}
      />
    );
  });
}
