import { CHECKS } from '../checks';
import { maxError, roundsTo } from '../../claims';
import type { Topic } from '../../topic';
import { FLAT, GLOBAL, sceneOf, SLIP, SQUARE, SWIRL } from '../examples';

const topic: Topic = {
  id: 'stokes-control',
  title: 'Braking a vortex',
  order: 1,
  paper:
    'González-Casanova, Breton and Montoya, preprint on RBF methods for null control of the Stokes system',
  lesson: {
    paragraphs: [
      'Slow flow obeys $y_t - \\mu\\Delta y + \\nabla p = f$ with $\\nabla\\cdot y = 0$. Expand a stream function $S$ in kernels and put $y = (S_y, -S_x)$, and the divergence is zero everywhere, not just at the nodes.',
      'To stop the flow by time $T$ with a force $f = \\chi v$ in a patch $\\chi$, minimise $J = \\frac12\\iint \\chi |v|^2 + \\frac{1}{2c_1}\\|y(T)\\|^2$. The gradient of $J$ takes one run forward and one adjoint run backward, and conjugate gradients do the rest.',
      'The paper collocates, and uses the same solver for the backward run. That works at a no-slip wall: globally with a kernel that is not flat, or with local stencils on 20 rings in 77 digits, which is slow. So this lab adds Galerkin’s method on the same kernels, which is exactly its own adjoint and works at both walls.',
    ],
    steps: [
      {
        text: 'A no-slip wall does most of the braking: $\\|y\\|^2$ falls freely to 0.0017, and with control to 0.00022. Show the control force, and play the run again.',
        preset: 'brake',
        claim: ({ metrics }) => roundsTo(metrics.freeEnergy, 0.0017) && roundsTo(metrics.energy, 0.00022),
      },
      {
        text: 'Push along $x$ only. The pressure passes the push on to the other component, and 0.000465 is left.',
        preset: 'brake',
        set: { 'params.force': 'x' },
        view: { field: 'forceX' },
        claim: ({ metrics }) => roundsTo(metrics.energy, 0.000465),
      },
      {
        text: 'A slip wall exerts no torque, so the free vortex settles into rigid rotation at 1.371. The paper prints 1.21, which loses angular momentum. Control leaves 0.074.',
        preset: 'slip',
        claim: ({ metrics }) => roundsTo(metrics.freeEnergy, 1.371) && roundsTo(metrics.energy, 0.074),
      },
      {
        text: 'Drag the patch by its round handle, and resize it by the square one. Centred at $x = 0.5$, it leaves 0.021.',
        preset: 'slip',
        set: { 'params.patchX': 0.5 },
        claim: ({ metrics }) => roundsTo(metrics.energy, 0.021),
      },
      {
        text: 'The paper’s global collocation gives nearly the same answer at a no-slip wall: 0.00023.',
        preset: 'collocation',
        claim: ({ metrics }) => roundsTo(metrics.energy, 0.00023),
      },
      {
        text: 'At a slip wall it fails: the free flow gains energy. A flat kernel in 32 digits mends the free flow, but conjugate gradients then find no optimum.',
        preset: 'collocation',
        set: { 'params.wall': 'slip' },
        fails: 'gains energy',
      },
      {
        text: 'The paper’s accuracy needs flat kernels, and they need long numbers. Switch this run to 16 digits, and it breaks down.',
        preset: 'manufactured',
      },
      {
        text: 'Local Hermite stencils hold the equation itself at the neighbours, and give a sparse system. On this steady flow the error is below $10^{-5}$.',
        preset: 'steady-square',
        view: { field: 'error' },
        claim: (frame) => maxError(frame) < 1e-5,
      },
      {
        text: 'Most of that error is round-off. In 77 digits only $3 \\times 10^{-8}$ is left.',
        preset: 'steady-square',
        set: { 'params.digits': 'long' },
        view: { field: 'error' },
        claim: (frame) => roundsTo(maxError(frame), 3e-8),
      },
    ],
    question: 'Why does the patch brake better off centre when the wall slips?',
    answer:
      'Viscosity soon removes everything but rigid rotation, and only a torque can stop that. The same force gives more torque on a longer arm.',
  },
  presets: [
    {
      name: 'brake',
      title: 'Brake a vortex',
      summary: 'The cheapest force in a patch that you can drag brings a vortex nearly to rest.',
      scene: sceneOf(),
    },
    {
      name: 'slip',
      title: 'Inside a slip wall',
      summary: 'Left alone, the vortex would spin for ever; the patch must do all the braking.',
      scene: sceneOf(SLIP),
    },
    {
      name: 'collocation',
      title: 'Control by collocation',
      summary: 'The paper’s control example, with divergence-free kernels collocated on 169 nodes.',
      scene: sceneOf(GLOBAL),
    },
    {
      name: 'manufactured',
      title: 'A swirl in 32 digits',
      summary: 'A flat kernel follows a known flow, in arithmetic twice as long as usual.',
      scene: sceneOf(SWIRL, FLAT),
    },
    {
      name: 'steady-square',
      title: 'Local Hermite stencils',
      summary: 'A steady polynomial flow in a square, from a sparse divergence-free system.',
      scene: sceneOf(SQUARE),
    },
  ],
  checks: CHECKS,
};

export default topic;
