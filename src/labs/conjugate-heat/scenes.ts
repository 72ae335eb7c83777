import type { Point, Shape } from '../../geometry/shapes';
import type { SceneDraft } from '../scene';

const SQUARE: Shape = { name: 'box', shape: 'rectangle', from: [0, 0], to: [1, 1] };
const CHANNEL: Shape = { name: 'channel', shape: 'rectangle', from: [0, 0], to: [10, 1] };
const THROUGH = [
  { on: 'channel', edge: 3, condition: 'inlet 1' },
  { on: 'channel', edge: 1, condition: 'outlet' },
];

/** The paper's data for air and metals survive only in its figures, so these are handbook values, in SI units. */
export const AIR = { viscosity: 1.48e-5, density: 1.225, heatCapacity: 1006.43, conductivity: 0.0242 };
const [STEEL, TITANIUM] = [16.27, 7.44];
const AIR_PRANDTL = (AIR.viscosity * AIR.density * AIR.heatCapacity) / AIR.conductivity;

/** The paper's channels are 1 cm across, which is the unit of length. */
function airAt(speed: number, solid: number): Record<string, number> {
  const rounded = (value: number): number => Number(value.toPrecision(4));
  return {
    reynolds: rounded((speed * 0.01) / AIR.viscosity),
    prandtl: rounded(AIR_PRANDTL),
    conductivity: rounded(solid / AIR.conductivity),
  };
}

export const COOLED_BLOCK: SceneDraft = {
  domain: [
    { name: 'channel', shape: 'rectangle', from: [0, 0], to: [3.5, 1.2] },
    { name: 'block', shape: 'rectangle', from: [0.9, 0], to: [1.5, 0.55], op: 'subtract' },
    { name: 'rod', shape: 'circle', center: [2.3, 0.6], radius: 0.22, op: 'subtract' },
  ],
  boundary: [
    { on: 'channel', edge: 3, condition: 'inlet 6*s*(1 - s)' },
    THROUGH[1],
    { on: 'block', edge: 0, field: 'T', condition: 'T = 1' },
  ],
  nodes: { count: 2000, refine: [{ on: 'block', edge: 2, factor: 2, width: 0.6 }] },
  params: { reynolds: 30, conductivity: 10, tolerance: 1e-3 },
  probes: [[1.2, 0.55]],
};

export function heatedCavity(rayleigh: number, count = 2000): SceneDraft {
  return {
    domain: [SQUARE],
    boundary: [
      { on: 'box', edge: 3, field: 'T', condition: 'T = 0.5' },
      { on: 'box', edge: 1, field: 'T', condition: 'T = -0.5' },
    ],
    nodes: { count, refine: [{ on: 'box', factor: 2, width: 0.25 }] },
    params: { rayleigh, reynolds: 50 },
  };
}

/** A disc of conductivity k in a uniform gradient, in fluid at rest (Maxwell). */
export function inclusion(k: number, count = 1200): SceneDraft {
  const exact = 'x*(1 + (1 - k)/(1 + k)*0.25/max(0.25, x^2 + y^2))';
  return {
    domain: [
      { name: 'box', shape: 'rectangle', from: [-1, -1], to: [1, 1] },
      { name: 'disc', shape: 'circle', center: [0, 0], radius: 0.5, op: 'subtract' },
    ],
    constants: { k },
    ranges: { k: [0.1, 20] },
    boundary: [
      { on: 'box', field: 'T', condition: `T = ${exact}` },
      { on: 'disc', field: 'T', condition: 'k = k' },
    ],
    exact,
    nodes: { count },
    params: { reynolds: 1, tolerance: 1e-7 },
  };
}

/** The paper's Re = 225 is on twice the gap. */
export const PLATES: SceneDraft = {
  domain: [
    CHANNEL,
    { name: 'lower', shape: 'rectangle', from: [0, -0.4], to: [10, 0], op: 'subtract' },
    { name: 'upper', shape: 'rectangle', from: [0, 1], to: [10, 1.4], op: 'subtract' },
  ],
  boundary: [
    ...THROUGH,
    { on: 'lower', edge: 0, field: 'T', condition: 'T = 1' },
    { on: 'upper', edge: 2, field: 'T', condition: 'T = 1' },
  ],
  nodes: { layout: 'grid', spacing: 0.1 },
  params: { ...airAt(0.167, STEEL), scheme: 'paper', shape: 10 },
};

export function lidCavity(side: number, params: Record<string, unknown>): SceneDraft {
  return {
    domain: [SQUARE],
    boundary: [
      { on: 'box', edge: 2, condition: 'moving 1' },
      { on: 'box', edge: 2, field: 'T', condition: 'T = 0' },
      { on: 'box', edge: 0, field: 'T', condition: 'T = 1' },
    ],
    nodes: { layout: 'grid', spacing: 1 / (side - 1) },
    params: { prandtl: 0.7, scheme: 'paper', shape: 10, ...params },
  };
}

/** Fluid at rest, a conductor and an insulator, one after another. */
export const LAYERS: SceneDraft = {
  domain: [
    SQUARE,
    { name: 'metal', shape: 'rectangle', from: [1, 0], to: [1.5, 1], op: 'subtract' },
    { name: 'foam', shape: 'rectangle', from: [1.5, 0], to: [2, 1], op: 'subtract' },
  ],
  boundary: [
    { on: 'box', edge: 3, field: 'T', condition: 'T = 1' },
    { on: 'foam', edge: 1, field: 'T', condition: 'T = 0; k = 0.25' },
  ],
  nodes: { count: 300 },
  params: { reynolds: 1, conductivity: 10, tolerance: 1e-7 },
};

export const CYLINDER: SceneDraft = {
  domain: [
    { name: 'channel', shape: 'rectangle', from: [0, 0], to: [10, 3] },
    { name: 'cylinder', shape: 'circle', center: [10 / 3, 1.5], radius: 0.5, op: 'subtract' },
  ],
  boundary: THROUGH,
  nodes: { count: 2500, refine: [{ on: 'cylinder', factor: 2, width: 1.5 }] },
  params: { reynolds: 10, prandtl: 0.7, source: 10, tolerance: 1e-3 },
};

/** Nearly uniform, with a mean of 1. A uniform inflow would lose a spacing's worth to the still nodes at its ends. */
const PLUG = 'inlet 1.125*(1 - (2*s - 1)^8)';

/** The paper's Re = 338 is on twice the channel's height. */
export function obstacle(count = 2500): SceneDraft {
  return {
    domain: [CHANNEL, { name: 'block', shape: 'rectangle', from: [5, 0], to: [6, 0.5], op: 'subtract' }],
    boundary: [
      { on: 'channel', edge: 3, condition: PLUG },
      THROUGH[1],
      { on: 'block', edge: 0, field: 'T', condition: 'T = 1' },
    ],
    nodes: { count, refine: [{ on: 'block', edge: 2, factor: 2.5, width: 1.2 }] },
    params: { ...airAt(0.25, TITANIUM), tolerance: 1e-3 },
  };
}

/** The paper gives no temperatures, so ours are a cold left wall, and a floor and roof that warm toward the right. */
export function jet(count = 1700): SceneDraft {
  const points: Point[] = [
    [0, 0],
    [1, 0],
    [1, 0.4],
    [1, 0.6],
    [1, 1],
    [0, 1],
    [0, 0.6],
    [0, 0.4],
  ];
  return {
    domain: [{ name: 'box', shape: 'polygon', points }],
    boundary: [
      { on: 'box', edge: 6, condition: PLUG },
      { on: 'box', edge: 2, condition: 'outlet' },
      ...[0, 4, 5, 7].map((edge) => ({ on: 'box', edge, field: 'T', condition: 'T = x' })),
    ],
    nodes: { count, refine: [2, 6].map((edge) => ({ on: 'box', edge, factor: 2, width: 0.3 })) },
    params: { reynolds: 675, prandtl: 0.7, tolerance: 1e-3 },
  };
}
