import type { SceneDraft } from '../scene';

const method = { id: 'mls' };

/** The unit square, with `side` nodes along each edge. */
export const kimManufactured = (side: number): SceneDraft => ({
  exact: ['sin(pi x)^3 sin(pi y)^2 cos(pi y)', '-sin(pi x)^2 sin(pi y)^3 cos(pi x)', 'x^2 - y^2'],
  manufacture: true,
  nodes: { count: side ** 2, layout: 'grid' },
  params: { reynolds: 100, tolerance: 1e-6 },
  method,
});

export const kimCavity = (side: number): SceneDraft => ({
  domain: [{ name: 'box', shape: 'rectangle', from: [0, 0], to: [1, 1] }],
  boundary: [{ on: 'box', edge: 2, condition: 'moving 1' }],
  nodes: { count: side ** 2, layout: 'grid' },
  params: { reynolds: 100 },
  method,
});

export const KIM_STEP: SceneDraft = {
  domain: [
    { name: 'duct', shape: 'rectangle', from: [-1, -1], to: [9, 1] },
    { name: 'step', shape: 'rectangle', from: [-1, -1], to: [0, 0], op: 'subtract' },
  ],
  boundary: [
    { on: 'duct', edge: 3, condition: 'inlet 4y(1 - y)' },
    { on: 'duct', edge: 1, condition: 'outlet' },
  ],
  nodes: { spacing: 0.1, layout: 'grid' },
  params: { reynolds: 100 },
  method,
};

export const KIM_CYLINDER: SceneDraft = {
  domain: [
    { name: 'duct', shape: 'rectangle', from: [-2, -1], to: [10, 1] },
    { name: 'cylinder', shape: 'circle', center: [0, 0], radius: 0.5, op: 'subtract' },
  ],
  boundary: [
    { on: 'duct', edge: 3, condition: 'inlet 1 - y^2' },
    { on: 'duct', edge: 1, condition: 'outlet' },
  ],
  nodes: { count: 3000, refine: [{ on: 'cylinder', factor: 3, width: 3 }] },
  params: { reynolds: 100 },
  method,
};
