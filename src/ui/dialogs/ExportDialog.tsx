import { useState, type ReactNode } from 'react';
import type { CurveLayer } from '../../labs/frame';
import { faultOf } from '../../math/errors';
import { curvesCsv, curvesSvg } from '../../scene/curves';
import { writeSceneFile } from '../../scene/file';
import { MAX_SERIES_BYTES } from '../../scene/series';
import { fieldsCsv } from '../../scene/tables';
import { fieldsVtu } from '../../scene/vtu';
import { Segmented } from '../controls/buttons';
import { Dialog } from '../controls/Dialog';
import { download } from '../export/download';
import { viewPng } from '../export/image';
import { movieOf } from '../export/movie';
import { seriesZip, systemMtx } from '../export/solved';
import { viewSvg } from '../export/svg';
import { useRun, useShown } from '../state/runStore';
import { useScene } from '../state/sceneStore';
import { useView } from '../state/viewStore';
import { showsLayer } from '../viewer/paint/annotations';
import { OpenFileButton } from './OpenFileButton';
import { RunButtons, type RunWriter } from './RunButtons';

const MOVIES: Record<string, RunWriter> = {
  Video: (frames, ...rest) => movieOf(frames, 'video', ...rest),
  GIF: (frames, ...rest) => movieOf(frames, 'gif', ...rest),
};
const SERIES: Record<string, RunWriter> = {
  ZIP: async (...given) => ({ blob: await seriesZip(...given), extension: 'zip' }),
};

function Item({ title, note, children }: { title: string; note: string; children: ReactNode }): ReactNode {
  return (
    <div className="row export-item" role="group" aria-label={title}>
      <div className="label">
        <h3>{title}</h3>
        <p className="note">{note}</p>
      </div>
      {children}
    </div>
  );
}

export default function ExportDialog(): ReactNode {
  const frame = useShown()?.frame;
  const isStale = useRun((run) => run.status !== 'ready');
  const [scale, setScale] = useState('2');
  const [fault, setFault] = useState<string>();
  const playback = useRun((run) => run.playback);
  const hasMatrices = useRun((run) => run.lab?.uses.includes('equation'));
  const isSurface = useView((view) => view.isSurface) && frame?.dimension !== 1;
  const extent = playback?.isComplete ? 'The whole run' : 'The run so far';
  const layers = (): CurveLayer[] =>
    frame?.curves?.filter((layer) => showsLayer(useView.getState(), layer)) ?? [];
  const attempt = (action: () => Promise<void>): void => {
    setFault(undefined);
    action().catch((error: unknown) => setFault(faultOf(error).message));
  };
  const saver = (text: string, ending: string, make: () => Promise<Blob> | Blob | string): ReactNode => (
    <button onClick={() => attempt(async () => download(ending, await make()))}>{text}</button>
  );
  return (
    <Dialog title="Export">
      {frame && isStale && (
        <p className="warning">
          The present scene is not solved, so the picture and fields are those of the last good solve.
        </p>
      )}
      {frame?.isResumed && (
        <p className="warning">
          This run was changed on its way, so the scene saved with it does not repeat it.
        </p>
      )}
      {frame && (
        <>
          <Item
            title="Picture"
            note={`The view, with axes and colour bar. Drop the PNG on the app to reopen its scene.${isSurface ? ' In the SVG, the surface itself is an image.' : ''}`}
          >
            <Segmented
              label="Scale"
              options={['1', '2', '4'].map((factor) => [factor, `${factor}×`])}
              value={scale}
              onChange={setScale}
            />
            {saver('PNG', 'view.png', () => viewPng(Number(scale)))}
            {saver('SVG', 'view.svg', viewSvg)}
          </Item>
          <Item title="Fields" note="Every field at every node, at full precision. VTU opens in ParaView.">
            {saver('CSV', 'fields.csv', () => fieldsCsv(frame))}
            {saver('VTU', 'fields.vtu', () => fieldsVtu(frame))}
          </Item>
          {hasMatrices && (
            <Item
              title="Matrix"
              note={
                playback
                  ? 'The operator, linearised at the newest frame, in Matrix Market format.'
                  : 'The linear system that was solved, in Matrix Market format.'
              }
            >
              {saver('Matrix', 'system.mtx', () => systemMtx('matrix'))}
              {saver('Right side', 'system_b.mtx', () => systemMtx('right'))}
            </Item>
          )}
          {!!frame.curves?.length && (
            <Item
              title="Curves"
              note="The layers that are switched on, such as envelopes and their time-lapse."
            >
              {saver('CSV', 'curves.csv', () => curvesCsv(frame, layers()))}
              {saver('SVG', 'curves.svg', () => curvesSvg(frame, layers(), useScene.getState().scene.title))}
            </Item>
          )}
          {playback && (
            <>
              <Item
                title="Time series"
                note={`${extent}, for ParaView: unzip it and open series.pvd. Up to ${MAX_SERIES_BYTES / 1e6} MB.`}
              >
                <RunButtons writers={SERIES} activity="Packing" attempt={attempt} />
              </Item>
              <Item title="Animation" note={`${extent}, in the present view.`}>
                <RunButtons writers={MOVIES} activity="Filming" attempt={attempt} />
              </Item>
            </>
          )}
        </>
      )}
      <Item title="Scene" note="All that is needed to repeat this run, here or on the command line.">
        <OpenFileButton />
        {saver('JSON', 'scene.json', () => writeSceneFile(useScene.getState().scene))}
      </Item>
      <p className="note">Each chart has its own Save menu, for PNG, SVG and CSV.</p>
      {fault && (
        <p className="fault" role="alert">
          {fault}
        </p>
      )}
    </Dialog>
  );
}
