import { pointDistance } from '../../geometry/shapes';
import { boundaryLinks } from '../../geometry/triangulate';
import type { Chart } from '../../methods/display';
import type { Velocity } from '../../methods/flow/boundary';
import type { EdgeMark } from '../../methods/flow/problem';
import type { Body } from './bodies';
import type { Contact, Face, Material } from './materials';
import type { Warming } from './temperature';

/** Heat in a unit of time and depth, in units of the fluid's conductivity times a temperature difference of 1. Imbalances are shares. */
export type Balance = Record<
  | 'heatIn'
  | 'heatOut'
  | 'convected'
  | 'openingLoss'
  | 'stored'
  | 'interfaceHeat'
  | 'imbalance'
  | 'massImbalance',
  number
>;

/** The area that each node stands for: a third of each of its triangles. */
function nodeAreas({ nodes: { points, count }, triangles }: Body): Float64Array {
  const areas = new Float64Array(count);
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [2 * triangles[i], 2 * triangles[i + 1], 2 * triangles[i + 2]];
    const twice =
      (points[b] - points[a]) * (points[c + 1] - points[a + 1]) -
      (points[c] - points[a]) * (points[b + 1] - points[a + 1]);
    for (const at of [a, b, c]) areas[at / 2] += twice / 6;
  }
  return areas;
}

/**
 * Adds up the heat that crosses each edge, by the trapezoid rule. Collocation conserves nothing by construction, so what
 * is left over measures the error. `slopes` holds ∂T/∂x and ∂T/∂y in each material.
 */
export function heatBalancer(
  materials: Material[],
  contacts: Contact[],
  marks: EdgeMark[],
  peclet: number,
): (heat: Warming, slopes: Float64Array[][], velocity: Velocity) => Balance {
  const areas = materials.map(nodeAreas);
  const pieces = materials.map(({ nodes, numbers }) =>
    boundaryLinks(nodes).flatMap(([from, to]): { node: number; face: Face; length: number }[] => {
      const length = pointDistance(nodes.boundary[from].point, nodes.boundary[to].point) / 2;
      const [leaving, arriving] = [from, to].map((node) => contacts[numbers[node]].faces);
      return [
        { node: from, face: leaving[0], length },
        { node: to, face: arriving[arriving.length - 1], length },
      ];
    }),
  );
  return ({ temperature, rate }, slopes, { u, v }) => {
    let [heatIn, heatOut, convected, openingLoss, stored, interfaceHeat] = [0, 0, 0, 0, 0, 0];
    let [inflow, outflow] = [0, 0];
    materials.forEach(({ solid, domain, numbers, conductivity, capacity, source }, b) => {
      const [alongX, alongY] = slopes[b];
      const isFluid = solid === undefined;
      const supplies = domain.edges.map(() => 0);
      for (const { node, face, length } of pieces[b]) {
        const { normal, edgeIndex, isFixed, isShared, value } = face;
        const conducted = length * conductivity * (normal[0] * alongX[node] + normal[1] * alongY[node]);
        const supplied = isFixed ? conducted : length * value;
        const isOpening = isFluid && ['inlet', 'outlet'].includes(marks[edgeIndex].kind);
        if (isOpening) openingLoss -= supplied;
        else supplies[edgeIndex] += supplied;
        if (!isFluid) continue;
        if (isShared) interfaceHeat += conducted;
        if (!isOpening) continue;
        const leaving = length * (normal[0] * u[node] + normal[1] * v[node]);
        convected += peclet * temperature[numbers[node]] * leaving;
        inflow += Math.max(0, -leaving);
        outflow += Math.max(0, leaving);
      }
      for (const supply of [...supplies, source * domain.area]) {
        heatIn += Math.max(0, supply);
        heatOut += Math.max(0, -supply);
      }
      areas[b].forEach((area, i) => (stored += area * peclet * capacity * rate[numbers[i]]));
    });
    const terms = [heatIn, -heatOut, -convected, -openingLoss, -stored];
    const largest = Math.max(...terms.map(Math.abs));
    const imbalance = largest > 1e-9 ? terms.reduce((sum, term) => sum + term) / largest : 0;
    const through = Math.max(inflow, outflow);
    const massImbalance = through > 1e-9 ? (inflow - outflow) / through : 0;
    return { heatIn, heatOut, convected, openingLoss, stored, interfaceHeat, imbalance, massImbalance };
  };
}

export function balanceChart(history: (Balance & { time: number })[]): Chart {
  const x = history.map(({ time }) => time);
  const lost = ({ heatOut, openingLoss }: Balance): number => heatOut + openingLoss;
  const lines: Record<string, (balance: Balance) => number> = {
    supplied: ({ heatIn }) => heatIn,
    'carried off': ({ convected }) => convected,
    'conducted out': lost,
    stored: ({ stored }) => stored,
  };
  return {
    id: 'balance',
    title: 'Heat balance',
    x: { label: 't' },
    y: { label: 'heat in a unit of time' },
    series: [
      ...Object.entries(lines).map(([label, read]) => ({ label, x, y: history.map(read) })),
      {
        label: 'their sum',
        x,
        y: history.map((row) => row.convected + lost(row) + row.stored),
        style: 'dashed',
      },
    ],
    note: 'The dashed sum of where the heat goes should lie on what is supplied.',
  };
}
