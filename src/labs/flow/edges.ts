import { DEFAULT_MARK, markKind } from '../../methods/flow/marks';
import type { EdgeMarks, Lab } from '../lab';

export const FLOW_EDGES: EdgeMarks = {
  kinds: [
    { name: 'wall', label: 'Wall', colour: 'dirichlet', template: DEFAULT_MARK },
    {
      name: 'moving',
      label: 'Moving wall',
      colour: 'robin',
      template: 'moving 1',
      help: 'Give a speed, or a velocity such as [1, 0].',
    },
    {
      name: 'inlet',
      label: 'Inlet',
      colour: 'accent',
      template: 'inlet 1',
      help: 'Give a speed inward, or a velocity such as [1, 0]. A parabola is 6 s (1 - s), as s runs from 0 to 1 along the edge.',
    },
    { name: 'outlet', label: 'Outlet', colour: 'ghost', template: 'outlet' },
  ],
  kindOf: (condition) => markKind(condition).kind,
};

/** A drawn shape is an obstacle. Contours would pass for streamlines, and nodes for tracers. */
export const FLOW_VIEW: Lab['view'] = { operation: 'subtract', showsContours: false, showsNodes: false };
