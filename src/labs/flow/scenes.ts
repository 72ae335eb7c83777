import type { SceneDraft } from '../scene';

export const CAVITY: SceneDraft = {
  domain: [{ name: 'box', shape: 'rectangle', from: [0, 0], to: [1, 1] }],
  boundary: [{ on: 'box', edge: 2, condition: 'moving 1' }],
  nodes: {
    count: 2400,
    refine: [
      { on: 'box', factor: 2, width: 0.3 },
      { on: 'box', edge: 2, corners: true, factor: 10, width: 0.3 },
    ],
  },
  method: { courant: 1.3 },
  params: { reynolds: 100 },
  probes: [[0.5, 0.5]],
};

export const VORTEX_STREET: SceneDraft = {
  domain: [
    { name: 'channel', shape: 'rectangle', from: [-3, -3], to: [13, 3] },
    { name: 'cylinder', shape: 'circle', center: [0, 0.05], radius: 0.5, op: 'subtract' },
  ],
  boundary: [
    { on: 'channel', condition: 'moving [1, 0]' },
    { on: 'channel', edge: 3, condition: 'inlet 1' },
    { on: 'channel', edge: 1, condition: 'outlet' },
  ],
  // A sideways puff behind the cylinder, without which the wake takes long to lose its symmetry.
  initial: ['0', 'exp(-((x - 1.5)^2 + y^2))'],
  nodes: { count: 5000, refine: [{ on: 'cylinder', factor: 2.5, width: 2.5 }] },
  method: { courant: 1.2 },
  params: { reynolds: 100, end: 45, interval: 0.05 },
  probes: [[3, 0]],
};
