import { useState, type ReactNode } from 'react';
import { faultOf } from '../../math/errors';
import { writeSceneFile } from '../../scene/file';
import { fieldsCsv } from '../../scene/tables';
import { fieldsVtu } from '../../scene/vtu';
import { Segmented } from '../controls/buttons';
import { Dialog } from '../controls/Dialog';
import { download } from '../export/download';
import { viewPng } from '../export/image';
import { useRun, useShown } from '../state/runStore';
import { useScene } from '../state/sceneStore';
import { OpenFileButton } from './OpenFileButton';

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
  const saver = (text: string, ending: string, make: () => Promise<Blob> | string): ReactNode => {
    const save = async (): Promise<void> => download(ending, await make());
    return (
      <button
        onClick={() =>
          void save().then(
            () => setFault(undefined),
            (error: unknown) => setFault(faultOf(error).message),
          )
        }
      >
        {text}
      </button>
    );
  };
  return (
    <Dialog title="Export">
      {frame && isStale && (
        <p className="warning">
          The present scene is not solved, so the picture and fields are those of the last good solve.
        </p>
      )}
      {frame && (
        <>
          <Item title="Picture" note="The view, with axes and colour bar.">
            <Segmented
              label="Scale"
              options={['1', '2', '4'].map((factor) => [factor, `${factor}×`])}
              value={scale}
              onChange={setScale}
            />
            {saver('PNG', 'view.png', () => viewPng(Number(scale)))}
          </Item>
          <Item title="Fields" note="Every field at every node, at full precision. VTU opens in ParaView.">
            {saver('CSV', 'fields.csv', () => fieldsCsv(frame))}
            {saver('VTU', 'fields.vtu', () => fieldsVtu(frame))}
          </Item>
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
