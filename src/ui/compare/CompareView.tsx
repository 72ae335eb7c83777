import { Box, Grip, ImageDown, Maximize, Plus, X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { IconButton, Segmented } from '../controls/buttons';
import { ActionMenu } from '../controls/fields';
import { useLoaded } from '../controls/useLoaded';
import { download } from '../export/download';
import { methodOptions, useObjections } from '../panels/methodOptions';
import { useOffered } from '../state/hidden';
import { reporting } from '../state/notices';
import { useScene } from '../state/sceneStore';
import { NODES_VIEW, useView } from '../state/viewStore';
import { catalogueLoader } from '../studies/catalogue';
import { useSceneKind } from '../studies/sceneKind';
import { fitView } from '../viewer/camera';
import { hasWebGl } from '../viewer/gl/rig';
import { addEntrant, toggleComparing } from './choosing';
import './compare.css';
import { repaintPanes } from './compareStore';
import { LETTERS, type Catalogue } from './entrants';
import { PaneCanvas } from './PaneCanvas';
import { PaneCard } from './PaneCard';
import { PanePainter, paneFields } from './PanePainter';
import { followComparison, solvePanes, stopPanes, usePanes } from './panes';
import { panesPng } from './panesImage';
import { referenceText } from './paneText';
import { RaceCards } from './RaceCards';

const TABS = 2;

/** Null where the browser has no WebGL. */
function usePainter(): PanePainter | null | undefined {
  const [painter, setPainter] = useState<PanePainter | null>();
  useEffect(() => {
    if (!hasWebGl()) return setPainter(null);
    const made = new PanePainter(repaintPanes);
    setPainter(made);
    const stop = useView.subscribe(({ fits }, before) => fits !== before.fits && made.orbit.reset());
    return () => {
      stop();
      made.dispose();
    };
  }, []);
  return painter;
}

function CompareBar({ painter, methods }: { painter?: PanePainter; methods: Catalogue }): ReactNode {
  const panes = usePanes();
  const { field, isSurface, showsNodes } = useView();
  const { isOnInterval } = useSceneKind();
  const { offered, name } = paneFields(panes, field);
  const tabs = offered.filter(([other], i) => i < TABS || other === name);
  const others = offered.filter((entry) => !tabs.includes(entry));
  const choose = (next: string): void => useView.setState({ field: next });
  const isSolving = panes.some(
    ({ status, reference }) => status === 'solving' || reference?.status === 'solving',
  );
  const isStopped = panes.some(
    ({ status, reference }) => status === 'stopped' || reference?.status === 'stopped',
  );
  const choosesMethods = useOffered()('method.id');
  return (
    <div className="compare-bar">
      <Segmented
        label="Compared field"
        options={[...tabs, [NODES_VIEW, 'Nodes']]}
        value={name}
        onChange={choose}
      />
      {others.length > 0 && (
        <ActionMenu label="More" actions={others.map(([other, label]) => [label, () => choose(other)])} />
      )}
      <span className="spacer" />
      {isSolving && (
        <button className="late" onClick={stopPanes}>
          Stop
        </button>
      )}
      {isStopped && <button onClick={solvePanes}>Resume</button>}
      {choosesMethods && (
        <IconButton
          icon={Plus}
          label="Add a method"
          showsLabel
          disabled={panes.length >= LETTERS.length}
          onClick={() => void reporting(addEntrant)}
        />
      )}
      <IconButton
        icon={Box}
        label="Height surfaces"
        aria-pressed={isSurface}
        disabled={isOnInterval}
        onClick={() => useView.setState({ isSurface: !isSurface })}
      />
      <IconButton
        icon={Grip}
        label="Nodes over the fields"
        aria-pressed={showsNodes}
        onClick={() => useView.setState({ showsNodes: !showsNodes })}
      />
      <IconButton icon={Maximize} label="Fit the panes" onClick={fitView} />
      <IconButton
        icon={ImageDown}
        label="Save the panes as PNG"
        disabled={!painter || isSolving || isStopped}
        onClick={() =>
          void reporting(async () => painter && download('comparison.png', await panesPng(painter, methods)))
        }
      />
      {choosesMethods && (
        <IconButton icon={X} label="Close the comparison" onClick={() => void reporting(toggleComparing)} />
      )}
    </div>
  );
}

function ReferenceNote(): ReactNode {
  const text = referenceText(usePanes());
  return text && <p className="note compare-note">{text}</p>;
}

export default function CompareView(): ReactNode {
  const compared = useScene((state) => state.scene.compare) ?? [];
  const methods = useLoaded(useScene(({ scene }) => catalogueLoader(scene)));
  const objections = useObjections();
  const { isOnInterval } = useSceneKind();
  const made = usePainter();
  const painter = made ?? undefined;
  useEffect(() => {
    // Keys must not edit a shape that cannot be seen.
    useView.setState({ selection: undefined, draft: undefined, inspection: undefined, tool: 'select' });
    return followComparison();
  }, []);
  const options = methodOptions(methods ?? [], objections);
  return (
    <section className="compare" aria-label="Comparison">
      {methods && (
        <>
          <CompareBar {...{ painter, methods }} />
          {made === null && (
            <p className="fault compare-note">
              This browser offers no WebGL 2, so the panes show only their figures.
            </p>
          )}
          <div className="compare-stage">
            <div className="panes" data-count={compared.length}>
              {compared.map((_, index) => (
                <PaneCard key={index} {...{ index, compared, methods, options, painter }} />
              ))}
            </div>
            {!isOnInterval && (
              <div className="compare-scale">{painter && <PaneCanvas painter={painter} />}</div>
            )}
          </div>
          <ReferenceNote />
          <RaceCards methods={methods} />
        </>
      )}
    </section>
  );
}
