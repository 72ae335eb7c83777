import type { ReactNode } from 'react';
import { conditionIndex, conditionOf, withCondition } from '../../scene/edits';
import { CONDITION_KINDS, conditionKind, conditionTemplate, type ConditionKind } from '../conditionKind';
import { Segmented } from '../controls/buttons';
import { FormulaInput } from '../controls/FormulaInput';
import { editScene, useScene } from '../state/sceneStore';

interface Target {
  on: string;
  /** Unset for all the edges of the shape that have no condition of their own. */
  edge?: number;
}

export function edgeLabel({ on, edge }: Target): string {
  return edge === undefined ? on : `edge ${edge} of ${on}`;
}

export function ConditionInput({ target, isCompact }: { target: Target; isCompact?: boolean }): ReactNode {
  const scene = useScene((state) => state.scene);
  const label = `Condition on ${edgeLabel(target)}`;
  return (
    <FormulaInput
      label={label}
      path={`boundary.${conditionIndex(scene, target)}.condition`}
      value={conditionOf(scene, target)}
      isEquation
      isCompact={isCompact}
      onChange={(text) => editScene((current) => withCondition(current, target, text), label)}
    />
  );
}

export function ConditionKinds({ target }: { target: Target }): ReactNode {
  const scene = useScene((state) => state.scene);
  const condition = conditionOf(scene, target);
  const options = Object.entries(CONDITION_KINDS).map(([kind, name]): [ConditionKind, ReactNode] => [
    kind as ConditionKind,
    <>
      <i className={`swatch ${kind}`} />
      {name}
    </>,
  ]);
  const choose = (kind: ConditionKind): void =>
    editScene((current) =>
      withCondition(
        current,
        target,
        conditionTemplate(kind, condition, scene.exact !== undefined && !scene.manufacture),
      ),
    );
  return (
    <Segmented
      label="Kind of condition"
      options={options}
      value={conditionKind(condition)}
      onChange={choose}
    />
  );
}
