import { create } from 'zustand';
import type { Bounds, Operation, Outline, Point } from '../../geometry/shapes';
import type { Inspection } from '../../methods/display';

export type ToolId =
  | 'select'
  | 'place'
  | 'polygon'
  | 'rectangle'
  | 'circle'
  | 'ellipse'
  | 'freehand'
  | 'polar'
  | 'brush'
  | 'probe'
  | 'node'
  | 'profile';

export type Instrument = 'matrix' | 'spectrum' | 'cardinal' | 'profile';

/** In place of a field's name, shows the nodes alone. */
export const NODES_VIEW = '';

export const WHOLE_PLOT: Bounds = { left: 0, bottom: 0, right: 1, top: 1 };

/** How the scene is being looked at and worked on. None of it is saved with the scene. */
export interface ViewState {
  theme: 'light' | 'dark';
  dialog?: 'gallery' | 'share' | 'export' | 'import' | 'help' | 'checks' | 'teach';
  isPresenting: boolean;
  /** Shows the controls that the scene hides, too. */
  showsHidden: boolean;
  /** The frame's first field, if unset or missing. */
  field?: string;
  isSurface: boolean;
  showsContours: boolean;
  showsNodes: boolean;
  /** In one dimension, the whole run as an x–t picture. */
  showsHistory: boolean;
  /** The user's switches for curve layers, by name. */
  layers: Record<string, boolean>;
  /** The part of the plane that must be visible, and the picture's size in CSS pixels. */
  window: Bounds;
  size: [width: number, height: number];
  /** Stands in for `window` on a plot, in shares of its axes. */
  plotWindow: Bounds;
  /** Counts requests to reset the surface's camera. */
  fits: number;
  tool: ToolId;
  operation: Operation;
  snaps: boolean;
  selection?: { shape: string; edge?: number; vertex?: number };
  /** The shape being drawn. */
  draft?: Outline;
  pointer?: Point;
  inspection?: Inspection;
  /** What a click does with the node tool. */
  nodeAction: 'move' | 'add' | 'delete';
  /** The open page of the Examine section; unset while that is folded. */
  instrument?: Instrument;
  profile?: [from: Point, to: Point];
}

/** What a lab's own `view` departs from. */
export const USUAL_VIEW = { operation: 'add', showsContours: true, showsNodes: true } as const;

export const useView = create<ViewState>(() => ({
  theme: 'light',
  isPresenting: false,
  showsHidden: false,
  isSurface: false,
  ...USUAL_VIEW,
  showsHistory: false,
  layers: {},
  window: { left: -1, bottom: -1, right: 1, top: 1 },
  plotWindow: WHOLE_PLOT,
  size: [800, 600],
  fits: 0,
  tool: 'select',
  snaps: true,
  nodeAction: 'move',
}));

/** How much larger than usual the type in pictures and charts is. */
export function typeScale({ isPresenting }: ViewState): number {
  return isPresenting ? 1.5 : 1;
}
