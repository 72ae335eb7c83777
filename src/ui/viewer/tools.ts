import {
  Brush,
  ChartSpline,
  Circle,
  Crosshair,
  Ellipse,
  Flower,
  MousePointer2,
  Pencil,
  Pentagon,
  Sparkles,
  Square,
  Waypoints,
  type LucideIcon,
} from 'lucide-react';
import type { Lab } from '../../labs/lab';
import { isOffered } from '../state/hidden';
import { isPaintable, useRun } from '../state/runStore';
import { NODES_VIEW, useView, type ToolId } from '../state/viewStore';
import { isBody } from './bodies';
import { deferred } from './gestures/deferred';
import { freehand } from './gestures/freehand';
import type { Gesture } from './gestures/gesture';
import { SHAPE_MAKERS, dragOut } from './gestures/newShape';
import { place, probe } from './gestures/place';
import { polygon } from './gestures/polygon';
import { select } from './gestures/select';
import { currentPlot, isPlotted } from './plotting';

export interface Tool {
  id: ToolId;
  label: string;
  key: string;
  icon: LucideIcon;
  hint?: string;
  gesture: Gesture;
  drawsShape?: boolean;
}

const SHAPE_TOOLS: Tool[] = [
  {
    id: 'polygon',
    label: 'Polygon',
    key: 'p',
    icon: Pentagon,
    hint: 'Click each corner, then the first again.',
    gesture: polygon,
  },
  {
    id: 'rectangle',
    label: 'Rectangle',
    key: 'r',
    icon: Square,
    hint: 'Drag from corner to corner.',
    gesture: dragOut(SHAPE_MAKERS.Rectangle),
  },
  {
    id: 'circle',
    label: 'Circle',
    key: 'c',
    icon: Circle,
    hint: 'Drag out from the centre.',
    gesture: dragOut(SHAPE_MAKERS.Circle),
  },
  {
    id: 'ellipse',
    label: 'Ellipse',
    key: 'e',
    icon: Ellipse,
    hint: 'Drag out from the centre.',
    gesture: dragOut(SHAPE_MAKERS.Ellipse),
  },
  {
    id: 'freehand',
    label: 'Freehand',
    key: 'f',
    icon: Pencil,
    hint: 'Draw a loop; it is closed and smoothed.',
    gesture: freehand,
  },
  {
    id: 'polar',
    label: 'Polar curve',
    key: 'o',
    icon: Flower,
    hint: 'Drag out from the centre, then type r(theta).',
    gesture: dragOut(SHAPE_MAKERS['Polar curve']),
  },
];

const BRUSH_TOOL: Tool = {
  id: 'brush',
  label: 'Brush',
  key: 'u',
  icon: Brush,
  gesture: deferred(async () => (await import('./gestures/brush')).brush),
};

const NODE_TOOL: Tool = {
  id: 'node',
  label: 'Edit nodes',
  key: 'n',
  icon: Waypoints,
  gesture: deferred(async () => (await import('./gestures/node')).editNode),
};

const PLANE_TOOLS: ToolId[] = ['node', 'profile'];

/** The controls of what a tool edits, with which it is hidden. Placing edits a lab's settings of the kind `data`. */
export function editedBy({ id, drawsShape }: Tool, lab: Lab | undefined): string[] {
  const data = Object.entries(lab?.settings ?? {}).flatMap(([name, { kind }]) =>
    kind === 'data' ? `params.${name}` : [],
  );
  return drawsShape ? ['domain'] : id === 'node' ? ['nodes'] : id === 'place' ? data : [];
}

export function availableTools(lab: Lab | undefined): Tool[] {
  return suitedTools(lab).filter(
    (tool) => tool.id === 'select' || [`tools.${tool.id}`, ...editedBy(tool, lab)].every(isOffered),
  );
}

/** A plot has no shapes to draw, and no plane to cut across. A body in space is only turned and probed. */
export function suitedTools(lab: Lab | undefined): Tool[] {
  const tools = labTools(lab);
  if (isBody()) return tools.filter(({ id }) => id === 'select' || id === 'probe');
  return isPlotted() ? tools.filter(({ id, drawsShape }) => !drawsShape && !PLANE_TOOLS.includes(id)) : tools;
}

export function chosenTool(): Tool | undefined {
  return availableTools(useRun.getState().lab).find(({ id }) => id === useView.getState().tool);
}

function labTools(lab: Lab | undefined): Tool[] {
  const { placing, uses = [] } = lab ?? {};
  return [
    { id: 'select', label: 'Select and move', key: 'v', icon: MousePointer2, gesture: select },
    ...(placing
      ? [
          {
            id: 'place',
            label: placing.label,
            key: 'a',
            icon: Sparkles,
            hint: placing.hint,
            gesture: place,
          } as const,
        ]
      : []),
    ...(uses.includes('domain') ? SHAPE_TOOLS.map((tool) => ({ ...tool, drawsShape: true })) : []),
    ...(uses.includes('nodes') && uses.includes('method') ? [NODE_TOOL] : []),
    ...(isPaintable() ? [BRUSH_TOOL] : []),
    {
      id: 'probe',
      label: 'Probe',
      key: 'b',
      icon: Crosshair,
      hint: 'Click to read the field at a point.',
      gesture: probe,
    },
    {
      id: 'profile',
      label: 'Line profile',
      key: 'l',
      icon: ChartSpline,
      hint: 'Drag a line to chart the field along it.',
      gesture: deferred(async () => (await import('./gestures/profile')).drawProfile),
    },
  ];
}

export function chooseTool(tool: ToolId): void {
  useView.setState({ tool, draft: undefined, selection: undefined, isSurface: isBody() });
  if (tool === 'place' && currentPlot()?.isLabs === false) useView.setState({ field: undefined });
  if (tool !== 'select') useView.setState({ showsHistory: false });
  if (tool === 'node') useView.setState({ field: NODES_VIEW });
}
