import type { Point } from '../../geometry/shapes';
import type { Handle } from '../lab';
import type { Changes } from '../paths';

export interface Grain {
  center: Point;
  /** Of the first growth direction, anticlockwise from the x axis, in degrees; 0 if left out. */
  angle?: number;
}

export const MAX_GRAINS = 40;

/** How far from its seed a grain's turning handle lies. */
const ARM = 1.5;

function isGrain(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const { center, angle = 0, ...rest } = value as Record<string, unknown>;
  const isPoint = Array.isArray(center) && center.length === 2 && center.every(Number.isFinite);
  return isPoint && Number.isFinite(angle) && !Object.keys(rest).length;
}

export function grainsFault(value: unknown): string | undefined {
  if (!Array.isArray(value) || !value.every(isGrain))
    return 'a list of grains such as {"center": [0, 0], "angle": 30}';
  return value.length > MAX_GRAINS ? `a list of at most ${MAX_GRAINS} grains` : undefined;
}

/** The unit vector of one of the four growth directions. */
export function growthDirection({ angle = 0 }: Grain, quarterTurns = 0): Point {
  const radians = (((angle % 360) + 90 * quarterTurns) * Math.PI) / 180;
  return [Math.cos(radians), Math.sin(radians)];
}

export function grainToward(center: Point, toward = center): Grain {
  const radians = Math.atan2(toward[1] - center[1], toward[0] - center[0]);
  return { center, angle: Math.round((radians * 180) / Math.PI) };
}

/** The list with one grain replaced or removed. It is set whole, since a scene may leave it to its default. */
export function withGrain(grains: readonly Grain[], index: number, grain?: Grain): Changes {
  return { 'params.grains': grains.toSpliced(index, 1, ...(grain ? [grain] : [])) };
}

export function grainHandles(grains: readonly Grain[]): Handle[] {
  return grains.flatMap((grain, i): Handle[] => {
    const { center } = grain;
    const [x, y] = growthDirection(grain);
    return [
      {
        label: `Grain ${i + 1}`,
        point: center,
        move: (to) => withGrain(grains, i, { ...grain, center: to }),
        remove: () => withGrain(grains, i),
      },
      {
        label: `Direction of grain ${i + 1}`,
        point: [center[0] + ARM * x, center[1] + ARM * y],
        from: center,
        move: (to) => withGrain(grains, i, grainToward(center, to)),
      },
    ];
  });
}
