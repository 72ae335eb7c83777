import type { Check } from '../../checks';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import { maxError, observedOrder } from '../observedOrder';

const arch: SceneDraft = {
  domain: [
    { name: 'base', shape: 'rectangle', from: [0, 0], to: [1, 0.5] },
    { name: 'dome', shape: 'circle', center: [0.5, 0.5], radius: 0.5 },
  ],
  equation: '-laplace(u) = 0',
  exact: 'pi sin(2 pi y) sin(pi x)^2',
  manufacture: true,
  nodes: { count: 1000 },
  method: { id: 'gfdm', weight: 'inverse-square' },
};

const ORDERS = [1, 2, 3];

const orders: Check = {
  title: 'Poisson on the arch, with inverse-square weights',
  source: 'Zhou et al., Figure 3, for one component of the field with its boundary values given',
  figures: ORDERS.map((order) => ({
    what: `Observed order, degree ${order + 1}`,
    published: order,
    tolerance: { atLeast: order - 0.3 },
    reason:
      order % 2
        ? 'The published order is that of the stencils. On even nodes the leading errors cancel, and an even degree gains one.'
        : undefined,
  })),
  async measure(solve) {
    const found: number[] = [];
    for (const order of ORDERS) {
      const method = { ...arch.method, degree: order + 1 };
      found.push(await observedOrder(solve, { ...arch, method }, [450, 1000, 2000, 4000]));
    }
    return found;
  },
};

const cubic: Check = {
  title: 'Third-degree stencils of 20 neighbours are exact for a cubic',
  source: 'Li, Hu and Zhang’s stencil; exact solution',
  figures: [{ what: 'Maximum error', tolerance: { atMost: 1e-10 } }],
  measure: async (solve) => [
    await maxError(solve, {
      equation: 'u_xx + u_xy + 2u_yy + u_x - 3u_y = 0',
      exact: '1 + x - 2y + x y + x^3 - 3x^2 y + 2x y^2 + y^3',
      manufacture: true,
      nodes: { count: 441, layout: 'grid' },
      method: { id: 'gfdm', degree: 3, neighbours: 20 },
    }),
  ],
};

const gfdm: Topic = {
  id: 'gfdm',
  title: 'Generalised finite differences',
  order: 16,
  paper: 'Zhou, Seibold, Shirokoff, Chidyagwai and Rosales, preprint; Li, Hu and Zhang, manuscript',
  lesson: {
    paragraphs: [
      'Write Taylor’s series about a node and ask it to match the neighbours: $u_j - u_0 \\approx h_j u_x + k_j u_y + \\tfrac12 h_j^2 u_{xx} + \\dots$ There are more neighbours than derivatives, so the derivatives minimise $\\sum_j w(s_j)\\,\\text{misfit}_j^2$, where $s_j$ is the distance as a share of the support’s radius.',
      'Three choices make the stencil. The degree sets the order. The support sets how many neighbours take part. The weight function $w$ sets how much the near ones outweigh the far ones.',
    ],
    steps: [
      {
        text: 'Open the Nodes view. The chart shows how much each neighbour counts within the inner ring.',
        preset: 'gfdm-arch',
      },
      {
        text: 'Widen the support. Far nodes fit the series badly, and the error grows.',
        set: { 'method.neighbours': 60 },
      },
      {
        text: 'Keep the wide support, but let the weight fall off steeply.',
        set: { 'method.weight': 'gaussian' },
      },
      { text: 'Raise the degree to 4, and run the convergence study.', set: { 'method.degree': 4 } },
    ],
    question: 'Degree 3 is hardly more accurate than degree 2. Why?',
    answer:
      'The neighbours lie almost symmetrically about each node, so the cubic terms of the series nearly cancel in the Laplacian whether they are fitted or not. The quartic terms do not cancel, and only degree 4 removes them.',
  },
  presets: [
    {
      name: 'gfdm-arch',
      title: 'Taylor fits on an arch',
      summary: 'One component of Zhou’s vector Poisson problem, with inverse-square weights.',
      scene: arch,
    },
    {
      name: 'gfdm-spline',
      title: 'Cubic fits with spline weights',
      summary: 'Li’s stencil of 20 neighbours, on a steady boundary layer.',
      scene: {
        equation: '-laplace(u) + 10u_x + 5u_y = 0',
        boundary: [{ on: 'square', condition: 'u = exact' }],
        exact: '(1 - exp(10(x - 1))) (1 - exp(5(y - 1)))',
        nodes: { count: 1681, layout: 'grid' },
        method: { id: 'gfdm', degree: 3, neighbours: 20 },
      },
    },
  ],
  checks: [orders, cubic],
};

export default gfdm;
