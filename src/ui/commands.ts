import { movedShape, withShape, withoutShape, withoutVertex } from '../scene/edits';
import { focusPicture } from './bars/PaneTabs';
import { scrubTo, stepForward, togglePlaying } from './state/driver';
import { reporting } from './state/notices';
import { useRun } from './state/runStore';
import { drawnScene, editDrawing, redo, undo } from './state/sceneStore';
import { useView } from './state/viewStore';
import { fitView, panBy, snapStep, zoomBy } from './viewer/camera';
import { hideCrosshair, moveCrosshair, pressCrosshair, useCrosshair } from './viewer/gestures/crosshair';
import { finishPolygon } from './viewer/gestures/polygon';
import { turnSurfaces } from './viewer/gl/rig';
import { availableTools, chooseTool } from './viewer/tools';

export interface Command {
  label: string;
  /** `Mod` is Ctrl, or Cmd on a Mac. */
  keys: string[];
  applies?(): boolean;
  run(event: KeyboardEvent): void;
}

export const ARROWS: Record<string, [x: number, y: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

function deleteSelection(): void {
  const { selection, draft } = useView.getState();
  const shape = drawnScene().domain.find(({ name }) => name === selection?.shape);
  if (draft?.shape === 'polygon') {
    useView.setState({
      draft: draft.points.length > 1 ? { ...draft, points: draft.points.slice(0, -1) } : undefined,
    });
  } else if (shape) {
    const vertex = selection?.vertex;
    const isVertex = vertex !== undefined && 'points' in shape;
    editDrawing((scene) =>
      isVertex ? withoutVertex(scene, shape, vertex) : withoutShape(scene, shape.name),
    );
    useView.setState({ selection: isVertex ? { shape: shape.name } : undefined });
  }
}

function nudge({ key, shiftKey }: KeyboardEvent): void {
  const [x, y] = ARROWS[key];
  const shape = drawnScene().domain.find(({ name }) => name === useView.getState().selection?.shape);
  const step = snapStep() * (shiftKey ? 0.1 : 1);
  if (shape)
    editDrawing((scene) => withShape(scene, shape.name, movedShape(shape, [step * x, step * y])), 'nudge');
  else panBy([-40 * x, 40 * y]);
}

const isOnPicture = (): boolean =>
  document.activeElement === document.body ||
  !!document.activeElement?.closest('.stage, .pane-picture canvas');

const isAiming = (): boolean => !!useCrosshair.getState().pixel;

const canAim = (): boolean =>
  !useView.getState().isSurface && !!document.activeElement?.matches('.stage, body:not(:has(.compare))');

const evolves = (): boolean => !!useRun.getState().playback;

function aim({ key, shiftKey }: KeyboardEvent): void {
  const step = shiftKey ? 1 : 10;
  focusPicture();
  moveCrosshair([step * ARROWS[key][0], -step * ARROWS[key][1]]);
}

function zoom(factor: number): void {
  if (useView.getState().isSurface) turnSurfaces(0, 0, factor);
  else zoomBy(factor, useCrosshair.getState().pixel);
}

const holdsNode = (): boolean => useView.getState().tool === 'node' && !!useView.getState().inspection;

function editHeldNode({ key, shiftKey }: KeyboardEvent): void {
  const step = snapStep() * (shiftKey ? 0.1 : 1);
  void reporting(async () => {
    const { deleteInspected, nudgeInspected } = await import('./viewer/gestures/node');
    if (key in ARROWS) nudgeInspected([step * ARROWS[key][0], step * ARROWS[key][1]]);
    else deleteInspected();
  });
}

export const COMMANDS: Command[] = [
  { label: 'Undo', keys: ['Mod+z'], run: undo },
  { label: 'Redo', keys: ['Mod+Shift+z', 'Mod+y'], run: redo },
  {
    label: 'Show the crosshair, then click with it (Shift: hold, to drag)',
    keys: ['Enter'],
    applies: () => canAim() && (isAiming() || !useView.getState().draft),
    run({ shiftKey }) {
      focusPicture();
      pressCrosshair(shiftKey);
    },
  },
  {
    label: 'Move the crosshair (Shift: fine steps)',
    keys: Object.keys(ARROWS),
    applies: () => canAim() && (isAiming() || (useView.getState().tool !== 'select' && !holdsNode())),
    run: aim,
  },
  { label: 'Hide the crosshair', keys: ['Escape'], applies: isAiming, run: hideCrosshair },
  {
    label: 'Turn the surface',
    keys: Object.keys(ARROWS),
    applies: () => isOnPicture() && useView.getState().isSurface,
    run: ({ key }) => turnSurfaces(-0.15 * ARROWS[key][0], -0.1 * ARROWS[key][1]),
  },
  {
    label: 'Move or delete the clicked node',
    keys: [...Object.keys(ARROWS), 'Delete', 'Backspace'],
    applies: () => isOnPicture() && holdsNode(),
    run: editHeldNode,
  },
  {
    label: 'Delete the selected vertex or shape',
    keys: ['Delete', 'Backspace'],
    applies: isOnPicture,
    run: deleteSelection,
  },
  {
    label: 'Move the selection, or pan (Shift: fine steps)',
    keys: Object.keys(ARROWS),
    applies: isOnPicture,
    run: nudge,
  },
  {
    label: 'Close the polygon',
    keys: ['Enter'],
    applies: () => !!useView.getState().draft,
    run: finishPolygon,
  },
  {
    label: 'Drop the drawing or selection',
    keys: ['Escape'],
    run: () =>
      useView.setState({ draft: undefined, selection: undefined, inspection: undefined, tool: 'select' }),
  },
  { label: 'Zoom in', keys: ['+', '='], run: () => zoom(1.25) },
  { label: 'Zoom out', keys: ['-'], run: () => zoom(0.8) },
  { label: 'Fit the view', keys: ['0'], run: fitView },
  {
    label: 'Play or pause',
    keys: [' '],
    applies: () => isOnPicture() && evolves(),
    run: togglePlaying,
  },
  {
    label: 'Start or stop presenting',
    keys: ['s'],
    run: () => useView.setState(({ isPresenting }) => ({ isPresenting: !isPresenting })),
  },
  {
    label: 'Step back',
    keys: [','],
    applies: evolves,
    run: () => scrubTo((useRun.getState().playback?.index ?? 0) - 1),
  },
  { label: 'Step forward', keys: ['.'], applies: evolves, run: stepForward },
  { label: 'Go to the picture', keys: ['/'], run: focusPicture },
  { label: 'Gallery', keys: ['g'], run: () => useView.setState({ dialog: 'gallery' }) },
  { label: 'Help', keys: ['?'], run: () => useView.setState({ dialog: 'help' }) },
];

export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    const { key, ctrlKey, metaKey, shiftKey, altKey, target, defaultPrevented } = event;
    const isTyping =
      target instanceof Element &&
      target.matches('input:not([type=range], [type=checkbox]), textarea, select');
    if (defaultPrevented || isTyping || altKey || useView.getState().dialog) return;
    const pressed = ctrlKey || metaKey ? `Mod+${shiftKey ? 'Shift+' : ''}${key.toLowerCase()}` : key;
    const command = COMMANDS.find(({ keys, applies }) => keys.includes(pressed) && (applies?.() ?? true));
    const tool = availableTools(useRun.getState().lab).find((other) => other.key === pressed);
    if (command) command.run(event);
    else if (tool) chooseTool(tool.id);
    else return;
    event.preventDefault();
  });
}
