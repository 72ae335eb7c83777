import { useMemo, useState, type ReactNode } from 'react';
import { nodeCount } from '../../labs/frame';
import { ChartCard } from '../charts/ChartCard';
import { Choice, Toggle, optionsOf } from '../controls/fields';
import { NumberInput } from '../controls/TypedInput';
import { useLoaded } from '../controls/useLoaded';
import { reporting } from '../state/notices';
import { shown, useRun, useShown } from '../state/runStore';
import { useScene } from '../state/sceneStore';
import { frameEpsilonRange } from '../state/sweep';
import { catalogueLoader } from './catalogue';
import { NODES, knobsOf, type Knob, type Span } from './knobs';
import { quantitiesOf } from './quantities';
import './studies.css';
import { sweepChart } from './sweepChart';
import { runSweeping, stopSweeping, sweptPart, useSweeping } from './sweeping';

const STEPS = { usual: 13, rows: 6, most: 60 };

interface SpanProps {
  name: string;
  knob: Knob;
  span: Span;
  onChange(changes: Partial<Span>): void;
}

function SpanFields({ name, knob: { min, max, whole }, span, onChange }: SpanProps): ReactNode {
  const end = (key: 'from' | 'to'): ReactNode => (
    <NumberInput
      label={`${name} ${key}`}
      value={span[key]}
      digits={4}
      {...{ min, max, whole }}
      onChange={(value) => onChange({ [key]: value })}
    />
  );
  return (
    <div className="row sweep-span">
      <span className="label">From</span>
      {end('from')} to {end('to')} in
      <NumberInput
        label={`${name} steps`}
        value={span.steps}
        min={2}
        max={STEPS.most}
        whole
        onChange={(steps) => onChange({ steps })}
      />
      <button
        className="chip"
        aria-label={`${name} in equal ratios`}
        title="Steps in equal ratios"
        aria-pressed={span.log}
        onClick={() => onChange({ log: !span.log })}
      >
        Log
      </button>
    </div>
  );
}

function SweepResult({
  quantity,
  label,
  knobs,
}: {
  quantity: string;
  label: string;
  knobs: Knob[];
}): ReactNode {
  const { sweep, key } = useSweeping();
  const isStale = useScene(({ scene }) => !!sweep && sweptPart(scene, sweep) !== key);
  const present = isStale ? undefined : knobs.find(({ path }) => path === sweep?.path)?.value;
  const chart = useMemo(
    () => sweep && sweepChart(sweep, quantity, label, present),
    [sweep, quantity, label, present],
  );
  return (
    chart && (
      <>
        <ChartCard chart={chart} />
        {isStale && <p className="note warning">The scene has changed since these runs.</p>}
      </>
    )
  );
}

export default function SweepForm(): ReactNode {
  const frame = useShown()?.frame;
  const lab = useRun((run) => run.lab);
  const isReady = useRun((run) => run.status === 'ready');
  const scene = useScene((state) => state.scene);
  const methods = useLoaded(lab?.uses.includes('method') ? catalogueLoader(scene) : undefined);
  const { sweep, isRunning } = useSweeping();
  const [choice, setChoice] = useState({ path: '', quantity: '', isMap: false });
  const [typed, setTyped] = useState<Record<string, Partial<Span>>>({});
  if (!frame || !lab) return <p className="note">A sweep starts from a scene that has been solved.</p>;

  const method = methods?.find(([id]) => id === scene.method.id)?.[1];
  const solved = { nodes: nodeCount(frame), metrics: frame.metrics, epsilonRange: frameEpsilonRange(frame) };
  const knobs = knobsOf(scene, lab, method, solved);
  const knob = knobs.find(({ path }) => path === choice.path) ?? knobs.at(0);
  if (!knob) return <p className="note">This scene has no number to vary.</p>;
  const quantities = quantitiesOf(lab, frame);
  const quantity = choice.quantity in quantities ? choice.quantity : Object.keys(quantities)[0];
  const nodeKnob = knob.path === NODES ? undefined : knobs.find(({ path }) => path === NODES);

  const fieldsOf = (name: string, varied: Knob, steps: number): SpanProps => {
    const key = `${name} ${scene.method.id} ${varied.path}`;
    return {
      name,
      knob: varied,
      span: { from: varied.usual[0], to: varied.usual[1], steps, log: !!varied.log, ...typed[key] },
      onChange: (changes) => setTyped({ ...typed, [key]: { ...typed[key], ...changes } }),
    };
  };
  const columns = fieldsOf('Sweep', knob, STEPS.usual);
  const rows = choice.isMap && nodeKnob ? fieldsOf('Node counts', nodeKnob, STEPS.rows) : undefined;
  const start = (): void =>
    void reporting(() =>
      runSweeping(shown()?.frame ?? frame, { knob, span: columns.span, quantity, counts: rows?.span }),
    );
  const progress =
    sweep && `${sweep.rows.flat().filter(Boolean).length} of ${sweep.rows.length * sweep.values.length} runs`;

  return (
    <div className="stack sweep-form">
      <Choice
        label="Chart"
        options={optionsOf(quantities)}
        value={quantity}
        onChange={(next) => setChoice({ ...choice, quantity: next })}
      />
      <Choice
        label="Against"
        options={knobs.map(({ path, label }) => ({ value: path, label }))}
        value={knob.path}
        onChange={(path) => setChoice({ ...choice, path })}
      />
      <SpanFields {...columns} />
      {nodeKnob && (
        <Toggle
          label="And against nodes, as a heat map"
          value={choice.isMap}
          onChange={(isMap) => setChoice({ ...choice, isMap })}
        />
      )}
      {rows && <SpanFields {...rows} />}
      <div className="row">
        <span className="label note">{progress}</span>
        {isRunning ? (
          <button onClick={stopSweeping}>Stop the sweep</button>
        ) : (
          <button className="primary" disabled={!isReady} onClick={start}>
            Run the sweep
          </button>
        )}
      </div>
      <SweepResult {...{ quantity, knobs }} label={quantities[quantity]} />
    </div>
  );
}
