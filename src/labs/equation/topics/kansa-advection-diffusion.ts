import { UserError } from '../../../math/errors';
import { maxAbs, mean } from '../../../math/vector';
import type { Check, Figure } from '../../checks';
import type { Frame } from '../../frame';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';

const SCHEMES = { euler: 'Euler', exponential: 'exponential', 'crank-nicolson': 'Crank–Nicolson' };

/** Example 1. The first 9 and 19 Sobol points are the nodes of the paper's tables. */
function rod(count: number, constants: Record<string, number>, end: number, step: number): SceneDraft {
  return {
    domain: [{ name: 'rod', shape: 'interval', from: 0, to: 1 }],
    constants: { kappa: 0.1, ...constants },
    ranges: { kappa: [0.02, 0.5], v: [-1, 1] },
    equation: 'u_t = kappa u_xx + v u_x',
    exact: 'a exp(b t - x (v + sqrt(v^2 + 4 kappa b))/(2 kappa))',
    boundary: [{ on: 'rod', condition: 'u = exact' }],
    nodes: { count, layout: 'sobol' },
    method: { id: 'kansa-tps', upwind: true },
    time: { end, step, scheme: 'crank-nicolson' },
  };
}

const first = rod(11, { v: 0.1, a: 1, b: 0.1 }, 1, 0.01);
const second = rod(21, { v: -0.3, a: 1, b: 0.2 }, 1, 0.001);
const steep = rod(21, { v: 1, a: 1000, b: 0.1 }, 0.1, 0.01);

const HILLS =
  '5 exp(-(9x-2)^2/4 - (9y-2)^2/4) + 7 exp(-(9x+1)^2/50 - (9y+1)^2/10) + 4 exp(-(9x-7)^2/4 - (9y+3)^2/4) - 2 exp(-(9x-4)^2 - (9y-7)^2)';

const plate: SceneDraft = {
  domain: [{ name: 'plate', shape: 'rectangle', from: [0, 0], to: [1, 1] }],
  equation: 'u_t = 0.2 u_xx + 0.3 u_yy + 0.1 u_x - 0.2 u_y',
  initial: HILLS,
  boundary: [{ on: 'plate', condition: `u = ${HILLS} - 0.1 t` }],
  nodes: { count: 121, layout: 'sobol' },
  method: { id: 'kansa-tps' },
  time: { end: 1, step: 0.05, scheme: 'crank-nicolson' },
  probes: [[0.5, 0.5]],
};

function varied(scene: SceneDraft, time: SceneDraft['time'], method: SceneDraft['method'] = {}): SceneDraft {
  return { ...scene, time: { ...scene.time, ...time }, method: { ...scene.method, ...method } };
}

const unclipped = (scene: SceneDraft): SceneDraft => varied(scene, {}, { upwind: false });
const worst = ({ error }: Frame): number => error?.max ?? NaN;

/** For each time, a row for each of SCHEMES: u at each x, and then the mean error. */
interface Table {
  xs: number[];
  rows: [t: number, values: number[][]][];
}

const TABLE_I: Table = {
  xs: [0.25, 0.3125, 0.375, 0.5, 0.625, 0.75, 0.875],
  rows: [
    [
      0.2,
      [
        [0.68591, 0.61921, 0.55865, 0.45441, 0.36973, 0.30102, 0.24495, 0.00231],
        [0.68592, 0.61922, 0.55866, 0.45442, 0.36973, 0.30102, 0.24495, 0.00231],
        [0.68585, 0.61917, 0.55863, 0.45443, 0.36976, 0.30105, 0.24498, 0.00228],
      ],
    ],
    [
      0.6,
      [
        [0.7172, 0.64761, 0.58406, 0.47392, 0.3842, 0.31195, 0.25393, 0.00392],
        [0.71721, 0.64763, 0.58408, 0.47393, 0.38421, 0.31196, 0.25393, 0.00392],
        [0.71718, 0.64759, 0.58405, 0.47392, 0.38422, 0.31198, 0.25395, 0.0039],
      ],
    ],
    [
      1,
      [
        [0.74738, 0.67499, 0.60881, 0.4939, 0.40017, 0.32472, 0.26425, 0.00441],
        [0.7474, 0.67501, 0.60883, 0.49392, 0.40019, 0.32474, 0.26426, 0.00442],
        [0.74738, 0.675, 0.60881, 0.49391, 0.40019, 0.32474, 0.26426, 0.00441],
      ],
    ],
  ],
};

const TABLE_II: Table = {
  xs: [0.0625, 0.25, 0.46875, 0.5625, 0.75, 0.96875],
  rows: [
    [
      0.4,
      [
        [1.04577, 0.94095, 0.83264, 0.79054, 0.71302, 0.62963, 0.00082],
        [1.04577, 0.94096, 0.83265, 0.79055, 0.71302, 0.62963, 0.00082],
        [1.04577, 0.94096, 0.83265, 0.79055, 0.71302, 0.62963, 0.00082],
      ],
    ],
    [
      0.8,
      [
        [1.13286, 1.01934, 0.90222, 0.85674, 0.77285, 0.68215, 0.00105],
        [1.13286, 1.01935, 0.90224, 0.85675, 0.77286, 0.68215, 0.00105],
        [1.13286, 1.01935, 0.90224, 0.85675, 0.77286, 0.68215, 0.00105],
      ],
    ],
    [
      1,
      [
        [1.1791, 1.06097, 0.93913, 0.8918, 0.80449, 0.71, 0.00112],
        [1.1791, 1.06098, 0.93914, 0.89182, 0.8045, 0.71, 0.00112],
        [1.1791, 1.06098, 0.93914, 0.89182, 0.8045, 0.71, 0.00112],
      ],
    ],
  ],
};

/** Half a unit of the last printed digit. */
const PRINTED = 5e-6;

/** The mean errors and three values at t = 1 one by one, and then the worst of all the table's entries. */
function tableCheck(source: string, scene: SceneDraft, { xs, rows }: Table, shown: number[]): Check {
  const entries = rows.flatMap(([t, values]) =>
    Object.values(SCHEMES).flatMap((scheme, k) =>
      values[k].map((published, i) => ({
        what: `${scheme}, ${i < xs.length ? `u(${xs[i]})` : 'mean error'} at t = ${t}`,
        published,
        isShown: i === xs.length || (t === 1 && shown.includes(xs[i])),
      })),
    ),
  );
  return {
    title: `Three schemes on ${scene.nodes?.count} Sobol nodes, with clipped upwinding`,
    source,
    figures: [
      ...entries
        .filter(({ isShown }) => isShown)
        .map(({ what, published }): Figure => ({ what, published, tolerance: { absolute: PRINTED } })),
      { what: `largest difference from all ${entries.length} entries`, tolerance: { atMost: PRINTED } },
    ],
    async measure(solve) {
      const computed: number[] = [];
      for (const [end] of rows) {
        for (const scheme of Object.keys(SCHEMES)) {
          const { probes, fields } = await solve({
            ...varied(scene, { end, scheme }),
            probes: xs.map((x) => [x, 0]),
          });
          const errors = fields.find(({ name }) => name === 'error')?.values ?? Float64Array.of(NaN);
          computed.push(...probes.map(({ u }) => u), mean(errors.map(Math.abs)));
        }
      }
      const misses = computed.map((value, i) => value - entries[i].published);
      return [...computed.filter((_, i) => entries[i].isShown), maxAbs(misses)];
    },
  };
}

const INDEPENDENT = 'From an independent implementation.';

const stability: Check = {
  title: 'The limit of explicit steps',
  source: 'Section 4.1',
  figures: [
    { what: 'largest |λ| for Table I', published: 121.544, tolerance: { relative: 0.02 } },
    { what: 'the same without clipping', published: 121.544, tolerance: { relative: 0.02 } },
    {
      what: 'largest |λ| for Figure 1',
      published: 466.971,
      reference: 457,
      tolerance: { absolute: 0.5 },
      reason: `${INDEPENDENT} The paper does not say how it treats the boundary rows.`,
    },
    ...['with', 'without'].flatMap((clipping): Figure[] => [
      { what: `error after 500 Euler steps of 0.016, ${clipping} clipping`, tolerance: { atMost: 0.1 } },
      { what: `steps of 0.017 blow up (1 for yes), ${clipping} clipping`, tolerance: { atLeast: 1 } },
    ]),
    { what: 'substeps in a step of 0.1', reference: 7, tolerance: { absolute: 0 } },
    { what: 'error with those substeps', tolerance: { atMost: 0.02 } },
  ],
  async measure(solve) {
    const inParts = (scene: SceneDraft): Promise<Frame> =>
      solve(varied(scene, { scheme: 'euler', step: 0.1 }, { split: true }));
    const found: number[] = [];
    for (const scene of [first, unclipped(first), steep])
      found.push((await inParts(scene)).metrics.spectralRadius);
    for (const scene of [first, unclipped(first)]) {
      const by = (step: number): Promise<Frame> =>
        solve(varied(scene, { scheme: 'euler', step, end: 500 * step }));
      found.push(worst(await by(0.016)));
      const fault: unknown = await by(0.017).catch((error: unknown) => error);
      found.push(Number(fault instanceof UserError && fault.message.includes('blew up')));
    }
    const split = await inParts(first);
    return [...found, split.metrics.substeps, worst(split)];
  },
};

const COUNTS = [9, 17, 33, 65];

const clipping: Check = {
  title: 'Clipping stops convergence',
  source: 'An independent implementation; the paper has no such study',
  figures: [
    ...Object.entries({
      without: [2.83e-3, 4.79e-4, 8.33e-5, 1.46e-5],
      with: [9.9e-3, 1.2e-2, 1.3e-2, 1.3e-2],
    }).flatMap(([name, errors]) =>
      errors.map((reference, i) => ({
        what: `error on ${COUNTS[i]} even nodes, ${name} clipping`,
        reference,
        // The clipped references have two digits.
        tolerance: name === 'with' ? { absolute: 5e-4 } : { relative: 0.03 },
      })),
    ),
    { what: 'error in Figure 1, with clipping', reference: 241, tolerance: { relative: 0.01 } },
    { what: 'error in Figure 1, without', reference: 8.4, tolerance: { relative: 0.01 } },
  ],
  async measure(solve) {
    const even = [unclipped(first), first].flatMap((scene) =>
      COUNTS.map((count): SceneDraft => ({ ...scene, nodes: { count, layout: 'grid' } })),
    );
    const errors: number[] = [];
    for (const scene of [...even, steep, unclipped(steep)]) errors.push(worst(await solve(scene)));
    return errors;
  },
};

const hills: Check = {
  title: 'Example 2 at its centre, at t = 1',
  source: 'Central differences on 161 × 161 points; the paper gives only pictures',
  figures: [
    { what: 'on an 11 × 11 grid', reference: 1.79, tolerance: { absolute: 0.02 } },
    { what: 'on 121 Sobol nodes', reference: 1.79, tolerance: { absolute: 0.02 } },
    {
      what: 'on the grid, with clipping',
      reference: 1.96,
      tolerance: { absolute: 0.02 },
      reason: INDEPENDENT,
    },
  ],
  async measure(solve) {
    const grid: SceneDraft = { ...plate, nodes: { count: 121, layout: 'grid' } };
    const values: number[] = [];
    for (const scene of [grid, plate, varied(grid, {}, { upwind: true })])
      values.push((await solve(scene)).probes[0].u);
    return values;
  },
};

const topic: Topic = {
  id: 'kansa-advection-diffusion',
  title: 'Thin-plate splines for advection and diffusion',
  order: 40,
  paper: 'Zerroukat, Djidjeli and Charafi, Wiley, 2000',
  lesson: {
    paragraphs: [
      "One sum of kernels $r^4 \\log r$, plus a linear polynomial, passes through quasi-random nodes. Differentiating it turns $u_t = \\kappa \\nabla^2 u + v \\cdot \\nabla u$ into $u' = Mu$ with a dense matrix $M$. Crank–Nicolson can take any step. Euler’s scheme, and the exponential one $u_i \\leftarrow u_i \\exp(\\Delta t\\, (Mu)_i / u_i)$, need $\\Delta t \\le 2/|\\lambda|$ for the largest eigenvalue of $M$.",
      'The paper also “upwinds”: the advection term leaves out the kernels on one side of each node. That changes the equation being solved. The tables come out to their printed digits only with this clipping, so the 1D presets switch it on; the method’s default is off.',
    ],
    steps: [
      {
        text: 'Take Euler steps of 0.017, just past the limit. A wiggle grows until the run stops. Then try 0.016.',
        preset: 'tps-table-1',
        set: { 'time.scheme': 'euler', 'time.step': 0.017, 'time.end': 8.5 },
      },
      {
        text: 'Ask for steps of 0.1, and let the method split each into 7 stable parts. The stability chart still shows the whole step.',
        preset: 'tps-table-1',
        set: { 'time.scheme': 'euler', 'time.step': 0.1, 'method.split': true },
      },
      {
        text: 'Use 65 nodes. With clipping the error stays at 0.013.',
        preset: 'tps-table-1',
        set: { 'nodes.count': 65 },
      },
      { text: 'Switch the clipping off, and it falls to 0.000015.', set: { 'method.upwind': false } },
      {
        text: 'Where advection dominates, clipping gives an error of about 240, against 8.4 without it.',
        preset: 'tps-peclet',
      },
      {
        text: 'Open the 2D example, and choose the exponential scheme. It is refused, because these data change sign, although the paper reports using it here.',
        preset: 'tps-hills',
      },
    ],
    question: 'Upwind differences converge. Why does this upwinding not?',
    answer:
      'A one-sided difference still tends to the derivative. Here the coefficients are fitted with all the kernels, and then about half of the terms are dropped from the derivative. Each kernel reaches across the whole domain, so the dropped part does not shrink with the spacing.',
  },
  presets: [
    {
      name: 'tps-table-1',
      title: 'Eleven Sobol nodes',
      summary: 'Table I: an exponential profile at Péclet number 1, with the paper’s clipped upwinding.',
      scene: first,
    },
    {
      name: 'tps-table-2',
      title: 'The flow reversed',
      summary: 'Table II: 21 nodes at Péclet number −3.',
      scene: second,
    },
    {
      name: 'tps-peclet',
      title: 'Advection dominates',
      summary: 'Figure 1: at Péclet number 10 the clipping does visible harm.',
      scene: steep,
    },
    {
      name: 'tps-hills',
      title: 'Hills that drift and spread',
      summary: 'Example 2: unequal diffusion and a drift, on 121 Sobol nodes.',
      scene: plate,
    },
  ],
  checks: [
    tableCheck('Table I', first, TABLE_I, [0.25, 0.5, 0.75]),
    tableCheck('Table II', second, TABLE_II, [0.25, 0.5625, 0.75]),
    stability,
    clipping,
    hills,
  ],
};

export default topic;
