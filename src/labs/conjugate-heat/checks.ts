import { maxAbs, mean } from '../../math/vector';
import type { Check } from '../checks';
import { maxError } from '../claims';
import type { Frame } from '../frame';
import { BALANCE_CHECKS } from './balanceChecks';
import { AIR, LAYERS, PLATES, heatedCavity, inclusion, lidCavity } from './scenes';

const MEASURED = 'Measured by an independent program of the same scheme; the paper shows only plots.';

type Reading = Record<string, number>;

/** The fluid's nodes, each with its place and its fields. Solids are told apart by their conductivity. */
function fluidNodes({ points, fields }: Frame): Reading[] {
  return Array.from({ length: points.length / 2 }, (_, i): Reading => ({
    x: points[2 * i],
    y: points[2 * i + 1],
    ...Object.fromEntries(fields.map(({ name, values }) => [name, values[i]])),
  })).filter(({ k }) => k === 1);
}

const isAt = (a: number, b: number): boolean => Math.abs(a - b) < 1e-6;

function coolestInterface(frame: Frame): number {
  const wetted = fluidNodes(frame).filter(({ y }) => isAt(y, 0));
  return 100 * Math.min(...wetted.map(({ T }) => T));
}

const stencil: Check = {
  title: 'Weights of the five-node cross, c = 10 h',
  source: 'The paper’s multiquadric, with a constant appended',
  figures: [
    { what: 'h ∂/∂x, neighbour', reference: 0.50245, tolerance: { absolute: 1e-4 }, reason: MEASURED },
    { what: 'h² ∇², neighbour', reference: 1.01108, tolerance: { absolute: 1e-4 }, reason: MEASURED },
    { what: 'h² ∇², centre', reference: -4.04434, tolerance: { absolute: 1e-4 }, reason: MEASURED },
  ],
  async measure() {
    const [{ Domain }, { generateNodes }, { fiveNodeOperators }] = await Promise.all([
      import('../../geometry/domain'),
      import('../../geometry/nodes/generate'),
      import('./stencils'),
    ]);
    const domain = new Domain([{ name: 'box', shape: 'rectangle', from: [0, 0], to: [4, 4] }]);
    const nodes = generateNodes(domain, { count: 25, spacing: 1, layout: 'grid', seed: 1 });
    const { dx, laplace } = fiveNodeOperators({ domain, nodes }, 10);
    const last = dx.starts[nodes.count - 1];
    return [maxAbs(dx.values.subarray(last)), laplace.values[last + 1], laplace.values[last]];
  },
};

const layers: Check = {
  title: 'Three layers in series',
  source: 'Exact: the resistances 1, 0.5 / 10 and 0.5 / 0.25 add up',
  figures: ['heat in', 'heat out'].map((what) => ({
    what,
    reference: 1 / 3.05,
    tolerance: { relative: 1e-5 },
  })),
  async measure(solve) {
    const { heatIn, heatOut } = (await solve(LAYERS)).metrics;
    return [heatIn, heatOut];
  },
};

const disc: Check = {
  title: 'A disc of conductivity 10 in a uniform gradient',
  source: 'Maxwell’s exact solution',
  full: true,
  figures: [
    { what: 'greatest error, 2,000 nodes in the fluid', tolerance: { atMost: 1e-3 } },
    { what: 'order, from 500 nodes', tolerance: { atLeast: 2 } },
  ],
  async measure(solve) {
    const [coarse, fine] = [await solve(inclusion(10, 500)), await solve(inclusion(10, 2000))];
    return [maxError(fine), Math.log2(maxError(coarse) / maxError(fine))];
  },
};

const convection = [
  [1e3, 1.118],
  [1e4, 2.243],
  [1e5, 4.519],
].map(([rayleigh, published]): Check => ({
  title: `Heated cavity, Ra = ${rayleigh.toLocaleString('en')}`,
  source: 'de Vahl Davis, Int. J. Numer. Methods Fluids, 1983',
  full: true,
  figures: ['hot', 'cold'].map((wall) => ({
    what: `mean Nusselt number, ${wall} wall`,
    published,
    tolerance: { relative: 0.01 },
  })),
  async measure(solve) {
    const { heatIn, heatOut } = (await solve(heatedCavity(rayleigh))).metrics;
    return [heatIn, heatOut];
  },
}));

function lid(side: number, scheme: string, interval: number, [u, v]: number[], gap: number): Check {
  return {
    title: `Lid-driven cavity, Re = 100, ${side} × ${side}, ${scheme === 'paper' ? 'the paper’s' : 'incremental'} pressure`,
    source: 'Example 2, against Ghia, Ghia and Shin, J. Comput. Phys., 1982',
    full: true,
    figures: [
      {
        what: 'u(0.5, 0.4531)',
        published: -0.2109,
        reference: u,
        tolerance: { absolute: 0.002 },
        reason: MEASURED,
      },
      {
        what: 'v(0.8047, 0.5)',
        published: -0.2453,
        reference: v,
        tolerance: { absolute: 0.002 },
        reason: MEASURED,
      },
      { what: 'greatest gap from six of Ghia’s values', tolerance: { atMost: gap } },
    ],
    async measure(solve) {
      const ghia = [-0.2109, -0.15662, -0.20581, 0.23151, -0.24533, 0.17527];
      const { probes } = await solve({
        ...lidCavity(side, { reynolds: 100, scheme, interval, end: 16 }),
        probes: [
          [0.5, 0.4531],
          [0.5, 0.2813],
          [0.5, 0.5],
          [0.5, 0.8516],
          [0.8047, 0.5],
          [0.2344, 0.5],
        ],
      });
      const found = probes.map((probe, i) => (i < 4 ? probe.u : probe.v));
      return [found[0], found[4], maxAbs(found.map((value, i) => value - ghia[i]))];
    },
  };
}

const ASSUMED =
  'The paper’s material data are unknown to us. With handbook values an independent program is 10% above it too.';

const plates: Check = {
  title: 'Air between steel plates, 101 × 19 nodes',
  source: 'Example 3',
  full: true,
  figures: [
    {
      what: 'centre speed at 9 cm, over the inlet’s',
      reference: 1.5,
      tolerance: { relative: 0.05 },
      reason: 'Poiseuille flow.',
    },
    {
      what: 'dp/dx from 7 to 9 cm, m/s²',
      reference: -0.297,
      tolerance: { relative: 0.03 },
      reason: 'Poiseuille flow.',
    },
    {
      what: 'Nusselt number at 8 cm',
      reference: 7.54,
      tolerance: { relative: 0.03 },
      reason: 'Developed flow between isothermal plates.',
    },
    { what: 'coolest point of the interface, °C', tolerance: { between: [99, 100] } },
    {
      what: 'heat through the interfaces, W/m',
      published: 112.304,
      tolerance: { between: [115, 140] },
      reason: ASSUMED,
      isKey: true,
    },
    { what: 'heat convected, W/m', published: 111.797, tolerance: { between: [115, 140] }, reason: ASSUMED },
    { what: 'their relative difference', tolerance: { atMost: 0.06 } },
  ],
  async measure(solve) {
    const frame = await solve({
      ...PLATES,
      probes: [
        [9, 0.5],
        [7, 0.5],
      ],
    });
    const [far, near] = frame.probes;
    const section = fluidNodes(frame).filter(({ x }) => isAt(x, 8));
    const bulk = mean(section.map(({ u, T }) => u * T)) / mean(section.map(({ u }) => u));
    const [wall] = section.filter(({ y }) => isAt(y, 0));
    const { interfaceHeat, convected } = frame.metrics;
    // The units are 0.167 m/s, 1 cm and 100 K.
    return [
      far.u,
      (((far.p - near.p) / 2) * 0.167 ** 2) / 0.01,
      (2 * wall.flux) / (wall.T - bulk),
      coolestInterface(frame),
      100 * AIR.conductivity * interfaceHeat,
      100 * AIR.conductivity * convected,
      Math.abs(interfaceHeat / convected - 1),
    ];
  },
};

const poorPlates: Check = {
  title: 'Plates of 0.1 W/(m K), in air of 0.0255',
  source: 'A variant of example 3',
  full: true,
  figures: [
    {
      what: 'coolest point of the interface, °C',
      reference: 46,
      tolerance: { absolute: 2 },
      reason: MEASURED,
    },
  ],
  async measure(solve) {
    const prandtl = (AIR.viscosity * AIR.density * AIR.heatCapacity) / 0.0255;
    const params = { ...PLATES.params, prandtl, conductivity: 0.1 / 0.0255, scheme: 'incremental' };
    return [coolestInterface(await solve({ ...PLATES, params }))];
  },
};

export const CHECKS: Check[] = [
  stencil,
  layers,
  disc,
  ...convection,
  lid(41, 'paper', 0.01, [-0.1906, -0.2211], 0.03),
  lid(41, 'incremental', 0.01, [-0.2056, -0.2413], 0.01),
  lid(65, 'incremental', 0.005, [-0.2106, -0.2486], 0.005),
  plates,
  poorPlates,
  ...BALANCE_CHECKS,
];
