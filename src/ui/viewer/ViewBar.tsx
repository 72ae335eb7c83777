import { Box, Grip, Layers, Maximize, Radar } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { IconButton, Segmented } from '../controls/buttons';
import { ActionMenu } from '../controls/fields';
import { pictured, useRun, useShown } from '../state/runStore';
import { NODES_VIEW, useView } from '../state/viewStore';
import { fitView } from './camera';
import { TRACERS, showsLayer } from './paint/annotations';
import { fieldOnShow } from './picture';
import { currentPlot } from './plotting';

const MOST_TABS = 3;

export function ViewBar(): ReactNode {
  const now = useShown();
  const evolves = useRun((run) => !!run.playback);
  const view = useView(
    useShallow(({ field, isSurface, showsContours, showsNodes, showsHistory, layers }) => ({
      showsHistory,
      field,
      isSurface,
      showsContours,
      showsNodes,
      layers,
    })),
  );
  const { fields = [], curves = [], velocity } = now?.frame ?? {};
  const layers = velocity ? [TRACERS, ...curves] : curves;
  const hasLayers = layers.length > 0 && !view.isSurface && currentPlot()?.isLabs !== false;
  const [isUnfolded, setUnfolded] = useState(false);
  const current = fieldOnShow(pictured(), view.field);
  const isTab = (name: string, i: number): boolean =>
    (i < MOST_TABS && !name.includes('_')) || name === current?.name;
  const standIn = current && !fields.includes(current) ? current : undefined;
  const tabs = [...fields.filter(({ name }, i) => isTab(name, i)), ...(standIn ? [standIn] : [])];
  const others = fields.filter((field) => !tabs.includes(field));
  const choose = (field: string): void => {
    if (field !== standIn?.name) useView.setState({ field, inspection: undefined });
  };
  const toggle = (key: 'isSurface' | 'showsContours' | 'showsNodes' | 'showsHistory'): object => ({
    'aria-pressed': view[key],
    onClick: () => useView.setState({ [key]: !view[key] }),
  });
  return (
    <div className="view-bar">
      <div className="card row fields">
        <select
          className="field-menu"
          aria-label="Field on show"
          value={current?.name ?? NODES_VIEW}
          onChange={({ target }) => choose(target.value)}
        >
          {[...tabs, ...others].map(({ name, label }) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
          <option value={NODES_VIEW}>Nodes</option>
        </select>
        <Segmented
          label="View"
          options={[...tabs, ...(now?.frame.sites ? [] : [{ name: NODES_VIEW, label: 'Nodes' }])].map(
            ({ name, label }): [string, string] => [name, label],
          )}
          value={now && (current?.name ?? NODES_VIEW)}
          onChange={choose}
        />
        {others.length > 0 && (
          <ActionMenu label="More" actions={others.map(({ name, label }) => [label, () => choose(name)])} />
        )}
      </div>
      <div className="card row">
        {now?.frame.dimension === 1 ? (
          (evolves || currentPlot()?.kind === 'history') && (
            <button
              className="quiet"
              title="The whole run: x across, t up"
              disabled={!current}
              {...toggle('showsHistory')}
            >
              x–t
            </button>
          )
        ) : (
          <>
            {!now?.frame.z && <IconButton icon={Box} label="Height surface" {...toggle('isSurface')} />}
            <IconButton icon={Radar} label="Contours" {...toggle('showsContours')} />
          </>
        )}
        <IconButton icon={Grip} label="Nodes over the field" {...toggle('showsNodes')} />
        {hasLayers && (
          <IconButton
            icon={Layers}
            label="Layers"
            aria-expanded={isUnfolded}
            onClick={() => setUnfolded(!isUnfolded)}
          />
        )}
        <IconButton icon={Maximize} label="Fit the view" onClick={fitView} />
      </div>
      {hasLayers && (
        <div className="layers" role="group" aria-label="Layers">
          {layers.map((layer) => (
            <button
              key={layer.name}
              className="chip"
              aria-pressed={showsLayer(view, layer)}
              onClick={() =>
                useView.setState({ layers: { ...view.layers, [layer.name]: !showsLayer(view, layer) } })
              }
            >
              {layer.label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
