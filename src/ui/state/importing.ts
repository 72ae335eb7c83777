import { create } from 'zustand';
import { checkFileSize, readContents, type ImportedNodes } from '../../scene/import/formats';
import type { Drawing } from '../../scene/import/outline';
import { counted, placeDrawing, placeNodes, type Placed } from '../../scene/import/placing';
import type { Table } from '../../scene/import/table';
import { fitView } from '../viewer/camera';
import { notify } from './notices';
import { openChecked } from './opening';
import { editScene, undo, useScene } from './sceneStore';
import { useView } from './viewStore';

/** The table whose meaning the user is being asked. */
export const useImport = create<{ name: string; table?: Table }>(() => ({ name: '' }));

function apply({ scene, notes }: Placed, summary: string): void {
  useView.setState({
    dialog: undefined,
    tool: 'select',
    selection: undefined,
    draft: undefined,
    inspection: undefined,
    profile: undefined,
  });
  const before = useScene.getState().scene;
  editScene(() => scene);
  fitView();
  const run = (): void => {
    undo();
    fitView();
  };
  const hasChanged = useScene.getState().scene !== before;
  notify({ text: [summary, ...notes].join(' '), action: hasChanged ? { label: 'Undo', run } : undefined });
}

export async function importDrawing(drawing: Drawing, name: string): Promise<void> {
  apply(
    await placeDrawing(useScene.getState().scene, drawing),
    `Imported ${counted(drawing.shapes.length, 'shape')} from ${name}.`,
  );
}

export async function importNodes(nodes: ImportedNodes, name: string): Promise<void> {
  apply(
    await placeNodes(useScene.getState().scene, nodes),
    `Imported ${counted(nodes.points.length, 'node')} from ${name}.`,
  );
}

export async function importFile(file: File): Promise<void> {
  checkFileSize(file.size);
  const { name } = file;
  const contents = await readContents(new Uint8Array(await file.arrayBuffer()), name);
  if (contents.kind === 'scene') await openChecked(contents.scene);
  else if (contents.kind === 'mesh') await importNodes(contents.mesh, name);
  else if (contents.kind === 'drawing') await importDrawing(contents.drawing, name);
  else {
    useImport.setState({ name, table: contents.table });
    useView.setState({ dialog: 'import' });
  }
}
