import { nodeCount, type Frame } from '../../labs/frame';
import type { Bounds } from '../../geometry/shapes';
import { clamp } from '../../math/vector';
import { frameBounds, type Transform } from './camera';

/** The nodes' diameter in pixels, and their opacity: over a field they fade as they crowd. */
export function nodeDots(
  frame: Frame,
  { scales: [across, up] }: Transform,
  isOverField: boolean,
  { left, bottom, right, top }: Bounds = frameBounds(frame),
): { size: number; opacity: number } {
  const gap = Math.sqrt((across * (right - left) * up * (top - bottom)) / nodeCount(frame));
  return isOverField
    ? { size: clamp(0.15 * gap, 1, 4), opacity: clamp(0.12 * (gap - 2), 0, 0.4) }
    : { size: clamp(0.3 * gap, 1, 7), opacity: 1 };
}
