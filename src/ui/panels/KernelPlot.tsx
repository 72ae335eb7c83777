import type { ReactNode } from 'react';
import { formatNumber } from '../../math/format';
import { extent } from '../../math/vector';
import type { RadialKernel } from '../../stencils/kernels';
import { Tex } from '../controls/Tex';
import { useShown } from '../state/runStore';

const [WIDTH, HEIGHT, SAMPLES] = [96, 40, 64];
const SPACINGS_SHOWN = 8;

/** The kernel's formula, and its graph over a few node spacings at the present shape parameter. */
export function KernelPlot({ kernel }: { kernel: RadialKernel }): ReactNode {
  const { epsilon, spacing } = useShown()?.frame.metrics ?? {};
  const reach = kernel.hasShape && epsilon && spacing ? SPACINGS_SHOWN * epsilon * spacing : 1.3;
  const phi = kernel.profile(0);
  const values = Array.from({ length: SAMPLES + 1 }, (_, i) => phi(reach * Math.abs((2 * i) / SAMPLES - 1)));
  const [low, high] = extent([0, ...values]);
  const heightOf = (value: number): number => HEIGHT - 3 - ((HEIGHT - 6) * (value - low)) / (high - low);
  const description = kernel.hasShape
    ? `The kernel over ${SPACINGS_SHOWN} node spacings each way`
    : `The kernel up to r = ${formatNumber(reach)}`;
  return (
    <div className="kernel">
      <div className="reading">
        <Tex tex={`\\phi = ${kernel.tex}`} />
      </div>
      <svg width={WIDTH} height={HEIGHT} role="img" aria-label={description}>
        <title>{description}</title>
        <path d={`M0 ${heightOf(0)}H${WIDTH}M${WIDTH / 2} 0V${HEIGHT}`} stroke="var(--line)" />
        <polyline
          points={values.map((value, i) => `${(WIDTH * i) / SAMPLES},${heightOf(value)}`).join(' ')}
          fill="none"
          stroke="var(--accent)"
          strokeWidth={1.8}
        />
      </svg>
    </div>
  );
}
