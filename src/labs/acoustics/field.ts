import { pointDistance, type Point } from '../../geometry/shapes';
import { multiquadric, type Wave } from './coupling';
import { incidentAt, orderZero, type Complex } from './hankel';
import type { Layout } from './inclusions';

/** The outer sum is singular at the nodes, so the inner one is carried on for this share of a gap outside. */
const BAND = 0.4;

/** The inclusion whose expansion holds at a point, or -1 for the unbounded medium. */
export function ownerAt({ domain, inclusions, owners }: Layout, point: Point): number {
  const gapOf = (index: number): number => inclusions[index].rim[0].length;
  const isInside = domain.contains(point[0], point[1]);
  if (isInside && inclusions.length === 1) return 0;
  const widest = inclusions.reduce((gap, _, index) => Math.max(gap, gapOf(index)), 0);
  const near = domain.walls.nearest(point, isInside ? Infinity : BAND * widest);
  if (!near) return -1;
  const owner = owners[near.segment.loop];
  return isInside || near.distance < BAND * gapOf(owner) ? owner : -1;
}

function insideAt({ medium, coefficients }: Wave, owner: number, point: Point): Complex {
  const { centres } = medium.inclusions[owner];
  const [re, im] = coefficients[owner];
  const total: Complex = [0, 0];
  for (let m = 0; m < centres.length; m++) {
    const phi = multiquadric(point, centres[m], medium.flatness);
    total[0] += re[m] * phi;
    total[1] += im[m] * phi;
  }
  return total;
}

function outsideAt(
  { medium: { rim }, wavenumber, source, strengths: [re, im] }: Wave,
  point: Point,
): Complex {
  const total = incidentAt(wavenumber, source, point);
  for (let j = 0; j < rim.length; j++) {
    // G = -(Y_0 + i J_0) / 4
    const bessel = orderZero(wavenumber * pointDistance(point, rim[j].point));
    total[0] -= (re[j] * bessel[1] - im[j] * bessel[0]) / 4;
    total[1] -= (re[j] * bessel[0] + im[j] * bessel[1]) / 4;
  }
  return total;
}

/** The total pressure. */
export function pressureAt(wave: Wave, point: Point, owner = ownerAt(wave.medium, point)): Complex {
  return owner < 0 ? outsideAt(wave, point) : insideAt(wave, owner, point);
}
