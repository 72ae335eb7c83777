import { maxError, roundsTo } from '../../claims';
import type { Preset, Topic } from '../../topic';
import { CHECKS } from '../checks';
import type { Params } from '../settings';

const preset = (
  name: string,
  title: string,
  summary: string,
  params: Partial<Params>,
  probes: Preset['scene']['probes'] = [],
): Preset => ({ name, title, summary, scene: { params, probes } });

const presets: Preset[] = [
  preset(
    'memory',
    'Diffusion that remembers',
    'Slide the order α. Below 1, ripples that ordinary diffusion wipes out linger on.',
    { diffusivity: 0.01, endTime: 10 },
    [[0.5, 0]],
  ),
  preset(
    'memory-square',
    'A plate with three kinds of wall',
    'Two warm spots spread under two orders at once, between Dirichlet, Neumann and Robin walls.',
    {
      dimension: 2,
      alpha: 0.9,
      weight: 0.5,
      beta: 0.4,
      diffusivity: 0.03,
      harmonics: 20,
      start: 'exp(-60 ((x - 0.35)^2 + (y - 0.6)^2)) + 0.7 exp(-90 ((x - 0.68)^2 + (y - 0.35)^2))',
      left: 'neumann',
      right: 'robin',
      back: 'robin',
      transfer: 5,
    },
    [[0.35, 0.6]],
  ),
  preset(
    'memory-cube',
    'Inside a cooling cube',
    'Move the slice through a cube whose fine pattern is slow to fade.',
    { dimension: 3, diffusivity: 0.002, endTime: 5 },
    [[0.5, 0.5, 0.5]],
  ),
  preset(
    'memory-wave',
    'Half way to a wave',
    'Above order 1 the decay overshoots, and swings as it dies.',
    { alpha: 1.7, slowestMode: true, diffusivity: 1, endTime: 3 },
    [[0.5, 0]],
  ),
  preset('example-1', 'Example 1: one sine', 'Five powers of t hold the solution exactly.', {
    experiment: 'example-1',
    terms: 5,
    sigma: 0.25,
  }),
  preset(
    'example-2',
    'Example 2: Robin ends',
    'The problem of Tables 2 and 3. The error stalls at whichever of N and M is too small.',
    { experiment: 'example-2', terms: 15, sigma: 0.25 },
  ),
  preset(
    'example-3',
    'Example 3: order √21',
    'Seven terms, five initial conditions, and coefficients that change in time.',
    { experiment: 'example-3', harmonics: 100, terms: 16, sigma: 0.25 },
  ),
  preset('example-4', 'Example 4: a square', 'A damped fractional wave, with memory in its Laplacian too.', {
    experiment: 'example-4',
    terms: 5,
    sigma: 0.35,
  }),
  preset(
    'example-5',
    'Example 5: many modes',
    'A solution that no few sines can hold. Its error gathers at the walls.',
    { experiment: 'example-5', terms: 10, sigma: 0.25, harmonics: 20 },
  ),
  preset('example-6', 'Example 6: a cube', 'One mode in three dimensions grows as a power of t.', {
    experiment: 'example-6',
    terms: 5,
    sigma: 0.25,
    slice: 0.25,
  }),
];

const memory: Topic = {
  id: 'memory',
  title: 'Decay with memory',
  order: 1,
  paper: 'Lin, Reutskiy, Zhang, Sun and Lu, Mathematics, 2023',
  lesson: {
    paragraphs: [
      'For $0 < \\alpha < 1$, Caputo’s derivative $D^\\alpha u = \\frac{1}{\\Gamma(1-\\alpha)}\\int_0^t (t-s)^{-\\alpha} u_s \\, ds$ weighs every change that $u$ has ever made. Under $D^\\alpha u = \\kappa \\Delta u$, a mode decays as the Mittag-Leffler function $E_\\alpha(-kt^\\alpha)$ in place of $e^{-kt}$: faster at first, and then only as $t^{-\\alpha}$.',
      'The method has no nodes and no time steps. A simple function, the lift, takes the boundary data. The rest is a series of $N$ eigenfunctions along each axis. Each amplitude is a sum of $M$ powers $t^{\\alpha + m\\sigma}$, whose derivatives are known, fitted to its equation at $2M$ times.',
      'It needs a box and a linear equation whose coefficients depend on time alone. The paper’s examples are made from chosen solutions that are smooth in time, or nearly so. A free decay is harder, most of all just after the start, and one fit cannot follow many swings.',
    ],
    steps: [
      {
        text: 'Watch the ripples outlast those of ordinary diffusion. At the end the middle stands at 0.76, against 0.37.',
        preset: 'memory',
        claim: ({ probes: [{ u, ordinary }] }) => roundsTo(u, 0.76) && roundsTo(ordinary, 0.37),
      },
      {
        text: 'Slide α to 1. The memory goes, and the two curves meet.',
        preset: 'memory',
        set: { 'params.alpha': 1 },
        claim: ({ probes: [{ u, ordinary }] }) => Math.abs(u - ordinary) < 0.005,
      },
      { text: 'Go past 1, and the decay swings through zero.', preset: 'memory-wave' },
      { text: 'Change the walls of a plate, and the weight of its second order.', preset: 'memory-square' },
      { text: 'Move the slice through a cube.', preset: 'memory-cube' },
      {
        text: 'The paper’s second example has an error of $8.3 \\times 10^{-6}$. More powers of $t$ change nothing; more harmonics do.',
        preset: 'example-2',
        view: { field: 'error' },
        claim: async ({ metrics }, solve) =>
          roundsTo(metrics.tableError, 8.3e-6) &&
          roundsTo(
            (await solve({ params: { experiment: 'example-2', terms: 20, sigma: 0.25 } })).metrics.tableError,
            8.3e-6,
          ),
      },
      {
        text: 'The first example is exact with five powers, because the fifth is its own $t^2$. With four, the error passes $10^{-5}$.',
        preset: 'example-1',
        set: { 'params.terms': 4 },
        claim: (frame) => maxError(frame) > 1e-5,
      },
    ],
    question: 'Why do fine ripples survive below order 1, when ordinary diffusion removes them first?',
    answer:
      'A ripple five times finer has a $k$ that is 25 times larger. In $e^{-kt}$ that raises what is left to the 25th power. But $E_\\alpha(-kt^\\alpha)$ tends to $1/(kt^\\alpha\\,\\Gamma(1-\\alpha))$, so it only divides what is left by 25. Late on, all modes fade at one pace and the shape freezes.',
  },
  presets,
  checks: CHECKS,
};

export default memory;
