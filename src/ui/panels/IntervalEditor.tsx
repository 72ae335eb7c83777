import type { ReactNode } from 'react';
import type { Shape } from '../../geometry/shapes';
import { conditionOf } from '../../scene/edits';
import { conditionKind } from '../conditionKind';
import { Toggle } from '../controls/fields';
import { changeScene, useDrawnScene } from '../state/sceneStore';
import { useView } from '../state/viewStore';
import { ConditionInput } from './ConditionEditor';
import { PairInput } from './ShapeDetails';

interface IntervalProps {
  interval: Extract<Shape, { shape: 'interval' }>;
  hasConditions: boolean;
}

export default function IntervalEditor({ interval, hasConditions }: IntervalProps): ReactNode {
  const scene = useDrawnScene();
  const { name, from, to, periodic } = interval;
  const change = (changes: Partial<typeof interval>): void => {
    useView.setState({ selection: undefined });
    changeScene({ domain: [{ ...interval, ...changes }] });
  };
  return (
    <>
      <PairInput
        label="Interval"
        names={['from', 'to']}
        pair={[from, to]}
        onChange={([left, right]) => change({ from: left, to: right })}
      />
      {(hasConditions || periodic !== undefined) && (
        <Toggle
          label="Periodic"
          help="The ends are joined, and take no conditions."
          value={!!periodic}
          onChange={(value) => change({ periodic: value })}
        />
      )}
      {hasConditions &&
        !periodic &&
        ['Left end', 'Right end'].map((label, edge) => (
          <div className="shape-row end-row" key={label}>
            <button
              className="quiet name"
              onClick={() => useView.setState({ selection: { shape: name, edge } })}
            >
              <i className={`swatch ${conditionKind(conditionOf(scene, { on: name, edge }))}`} />
              {label}
            </button>
            <ConditionInput target={{ on: name, edge }} isCompact />
          </div>
        ))}
    </>
  );
}
