import { Dices, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { MAX_NODES, MIN_LINE_NODES, MIN_NODES } from '../../geometry/nodes/nodeSet';
import { hasInterval } from '../../geometry/region';
import { nodeCount } from '../../labs/frame';
import { formatCount, formatNumber } from '../../math/format';
import { IconButton } from '../controls/buttons';
import { ActionMenu, Choice, Fold, Section, optionsOf } from '../controls/fields';
import { FormulaInput } from '../controls/FormulaInput';
import { Slider } from '../controls/Slider';
import { NumberInput } from '../controls/TypedInput';
import { useShown } from '../state/runStore';
import { changeScene, useDrawnScene } from '../state/sceneStore';
import { edgeLabel } from './ConditionEditor';

const LAYOUT_NAMES = {
  scattered: 'Scattered (advancing front)',
  grid: 'Grid',
  halton: 'Halton',
  sobol: 'Sobol',
  random: 'Random',
};
const LINE_LAYOUT_NAMES = { scattered: 'Even', halton: 'Halton', random: 'Random' };
export const USUAL_REFINEMENT = 3;

function Quality(): ReactNode {
  const frame = useShown()?.frame;
  if (frame?.metrics.separation === undefined) return null;
  const { separation, fillDistance } = frame.metrics;
  return (
    <p
      className="note"
      title="Separation is half the least distance between nodes. Fill distance is the farthest that any point lies from a node."
    >
      {formatCount(nodeCount(frame))} nodes · separation {formatNumber(separation, 2)} · fill distance{' '}
      {formatNumber(fillDistance, 2)}
    </p>
  );
}

function HandEdits(): ReactNode {
  const { added = [], removed = [] } = useDrawnScene().nodes;
  if (!added.length && !removed.length) return null;
  return (
    <div className="row">
      <span className="label note">
        By hand: {added.length} added, {removed.length} removed
      </span>
      <IconButton
        icon={X}
        label="Drop the edits to single nodes"
        onClick={() => changeScene({ 'nodes.added': undefined, 'nodes.removed': undefined })}
      />
    </div>
  );
}

function ListedNodes({ count }: { count: number }): ReactNode {
  return (
    <Section title="Nodes">
      <div className="row">
        <span className="label note">
          Imported: the scene lists its {formatCount(count)} nodes one by one.
        </span>
        <button onClick={() => changeScene({ 'nodes.points': undefined, 'nodes.count': count })}>
          Clear the list
        </button>
      </div>
      <Quality />
      <HandEdits />
      <p className="note">
        Clearing the list returns to generated nodes. Studies and adaptive runs generate their own.
      </p>
    </Section>
  );
}

export function NodesPanel(): ReactNode {
  const { nodes, domain } = useDrawnScene();
  const { count, layout, seed, spacing, jitter = 0, points, refine = [] } = nodes;
  if (points) return <ListedNodes count={points.length} />;
  const isLine = hasInterval(domain);
  const isEvenLine = isLine && (layout === 'scattered' || layout === 'grid');
  return (
    <Section title="Nodes">
      {spacing === undefined && (
        <Slider
          label="Node count"
          value={count}
          low={isLine ? MIN_LINE_NODES : 50}
          high={isLine ? 2000 : 100_000}
          min={isLine ? MIN_LINE_NODES : MIN_NODES}
          max={MAX_NODES}
          log
          whole
          onChange={(value) => changeScene({ 'nodes.count': value }, 'count')}
        />
      )}
      {isEvenLine && (
        <Slider
          label="Jitter"
          value={jitter}
          low={0}
          high={0.49}
          min={0}
          max={0.49}
          onChange={(value) => changeScene({ 'nodes.jitter': value || undefined }, 'jitter')}
        />
      )}
      {refine.map((entry, i) => (
        <Slider
          key={i}
          label={`Finer at ${entry.corners ? 'the corners of ' : ''}${edgeLabel(entry)}`}
          value={entry.factor}
          low={1}
          high={20}
          min={1}
          max={100}
          log
          onChange={(value) => changeScene({ [`nodes.refine.${i}.factor`]: value }, 'refine')}
        >
          <IconButton
            icon={X}
            label={`Stop refining toward ${edgeLabel(entry)}`}
            onClick={() => changeScene({ [`nodes.refine.${i}`]: undefined })}
          />
        </Slider>
      ))}
      <Quality />
      <HandEdits />
      <Fold title="Layout, spacing and seed">
        <Choice
          label="Layout"
          options={optionsOf(isLine ? LINE_LAYOUT_NAMES : LAYOUT_NAMES)}
          value={isEvenLine ? 'scattered' : layout}
          onChange={(value) => changeScene({ 'nodes.layout': value })}
        />
        <FormulaInput
          label="Spacing"
          path="nodes.spacing"
          value={String(spacing ?? '')}
          placeholder={`Spacing, such as 0.02 + 0.05 ${isLine ? 'x^2' : 'r'}`}
          onChange={(text) => changeScene({ 'nodes.spacing': text || undefined }, 'spacing')}
        />
        <div className="row">
          <ActionMenu
            label="Refine toward"
            actions={domain.map(({ name }) => [
              name,
              () => changeScene({ 'nodes.refine': [...refine, { on: name, factor: USUAL_REFINEMENT }] }),
            ])}
          />
          <span className="label right-aligned">Seed</span>
          <NumberInput
            label="Seed"
            value={seed}
            min={0}
            max={2 ** 31}
            whole
            onChange={(value) => changeScene({ 'nodes.seed': value })}
          />
          <IconButton
            icon={Dices}
            label="Next seed"
            onClick={() => changeScene({ 'nodes.seed': seed + 1 })}
          />
        </div>
      </Fold>
    </Section>
  );
}
