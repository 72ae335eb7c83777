import type { SceneDraft } from '../scene';

/** The paper's three examples, on coarser nodes than its own. */
export const FAST_DISC: SceneDraft = { params: { source: [-5, 0], interfaceNodes: 60 } };

export const GRADED_DISC: SceneDraft = {
  params: { innerSpeed: 1800, profile: '1500 + (v - 1500) (1 + cos(pi s))/2', interfaceNodes: 60 },
};

export const THREE_INCLUSIONS: SceneDraft = {
  domain: [
    {
      name: 'trefoil',
      shape: 'polar',
      center: [0, 2],
      radius: '(cos(3 theta) + sqrt(2 - sin(3 theta)^2))^(1/3)',
    },
    {
      name: 'amoeba',
      shape: 'polar',
      center: [0, -2],
      radius: 'exp(sin(theta)) sin(theta)^2 + exp(cos(theta)) cos(theta)^2',
    },
    { name: 'disc', shape: 'circle', center: [4, 0], radius: 1 },
  ],
  params: {
    source: [-5, 0],
    receiver: [6, 0],
    profile: [200, 100, 150].map((rise) => `1500 + ${rise} (1 + cos(pi s))`).join('; '),
    spacing: 0.15,
    interfaceNodes: 100,
    responseCount: 12,
    responseTop: 1200,
  },
};
