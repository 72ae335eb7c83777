import { nearestPoint } from '../../../geometry/nearestPoint';
import { pointDistance } from '../../../geometry/shapes';
import { inspectNear } from '../../state/driver';
import { useView } from '../../state/viewStore';
import type { Pointer } from '../gestures/gesture';
import { currentPicture } from '../picture';
import { shownInterval } from './graph';

/** Inspects the node that was clicked, or any nearest one where the nodes are shown alone. An end is selected. */
export function clickPlot({ pixel, point, reach }: Pointer): void {
  const { shown, field, transform, colourEdges } = currentPicture();
  if (!shown) return;
  const { points, dimension } = shown.frame;
  if (dimension !== 1) return field ? useView.setState({ inspection: undefined }) : void inspectNear(point);
  const interval = shownInterval(shown);
  const ends = interval && colourEdges && !interval.periodic ? [interval.from, interval.to] : [];
  const edge = ends.findIndex((x) => Math.abs(x - point[0]) < reach);
  useView.setState({ selection: interval && edge >= 0 ? { shape: interval.name, edge } : undefined });
  const node = nearestPoint(points, [point[0], 0]);
  const dot = transform.toPixel([points[2 * node], field?.values[node] ?? 0]);
  const isOnNode = transform.plot?.kind === 'line' && pointDistance(dot, pixel) < 2 * reach * transform.scale;
  if (!field || isOnNode) void inspectNear([point[0], 0]);
  else useView.setState({ inspection: undefined });
}
