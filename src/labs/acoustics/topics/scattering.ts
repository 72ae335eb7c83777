import type { Point } from '../../../geometry/shapes';
import { maxAbs } from '../../../math/vector';
import type { Check } from '../../checks';
import type { Frame } from '../../frame';
import type { SceneDraft } from '../../scene';
import type { Topic } from '../../topic';
import { FAST_DISC, GRADED_DISC, THREE_INCLUSIONS } from '../examples';

const PAPER = 'Chi, Wang and Qiu';
const PAPER_NODES = { spacing: 0.0655, interfaceNodes: 100 };
/** Example 3 has 5,222 nodes inside. One lattice for all three shapes comes near that at this spacing. */
const PAPER_THREE = { spacing: 0.053, interfaceNodes: 400 };
const INVISIBLE = { profile: '1500' };
const LENS: SceneDraft = { params: { innerSpeed: 1100, shape: 1, receiver: [1.2, 0] } };
const INDEPENDENT = 'The paper prints no errors. The reference is an independent computation.';

const varied = (scene: SceneDraft, params: SceneDraft['params']): SceneDraft => ({
  ...scene,
  params: { ...scene.params, ...params },
});
const largestError = ({ error }: Frame): number => error?.max ?? NaN;

type Row = [what: string, scene: SceneDraft, atMost: number, reference?: number, isKey?: boolean];

/** The largest errors on the interface nodes, one run each. */
function errors(title: string, source: string, rows: Row[]): Check {
  return {
    title,
    source: `${PAPER}, ${source}`,
    figures: rows.map(([what, , atMost, reference, isKey]) => ({
      what: `${what}: largest error on the interface`,
      reference,
      tolerance: { atMost },
      reason: reference
        ? INDEPENDENT
        : 'The paper prints no errors. The bound is that for the disc on regular nodes.',
      isKey,
    })),
    async measure(solve) {
      const values: number[] = [];
      for (const [, scene] of rows) values.push(largestError(await solve(scene)));
      return values;
    },
  };
}

/** Every metre of the window in which the paper plots Example 3. */
const WINDOW = Array.from({ length: 17 * 13 }, (_, i): Point => [(i % 17) - 8, Math.floor(i / 17) - 6]);

type Coarser = [what: string, nodes: SceneDraft['params'], atMost: number];

/** Example 3 has no exact solution, so coarser nodes are held to the paper's. */
function againstPaperSize(frequency: number, rows: Coarser[]): Check {
  const sceneOn = (nodes: SceneDraft['params']): SceneDraft => ({
    ...varied(THREE_INCLUSIONS, { ...nodes, frequency }),
    probes: WINDOW,
  });
  return {
    title: `Three inclusions at ${frequency} Hz, against the paper’s node counts`,
    source: `${PAPER}, Example 3`,
    full: true,
    figures: rows.map(([what, , atMost]) => ({
      what: `${what}: largest difference in the wave or its amplitude`,
      tolerance: { atMost },
      reason:
        'The paper prints no values. The bound is that for invisible inclusions with as many nodes to a wavelength.',
    })),
    async measure(solve) {
      const fine = (await solve(sceneOn(PAPER_THREE))).probes;
      const values: number[] = [];
      for (const [, nodes] of rows) {
        const { probes } = await solve(sceneOn(nodes));
        values.push(
          maxAbs(probes.flatMap(({ p, amplitude }, i) => [p - fine[i].p, amplitude - fine[i].amplitude])),
        );
      }
      return values;
    },
  };
}

const lessonFigures: Check = {
  title: 'What the lesson states',
  source: 'Our own runs, against the series solution',
  figures: [
    { what: 'Gain behind the lens', tolerance: { between: [2, 3] } },
    { what: 'Example 1: error with c = 0.5 over error with c = 1', tolerance: { atLeast: 10 } },
    { what: 'Example 1: error at 574.1 Hz over error at 560 Hz', tolerance: { atLeast: 50 } },
  ],
  async measure(solve) {
    const errorWith = async (params: SceneDraft['params']): Promise<number> =>
      largestError(await solve(varied(FAST_DISC, params)));
    return [
      (await solve(LENS)).metrics.gain,
      (await errorWith({})) / (await errorWith({ shape: 1 })),
      (await errorWith({ frequency: 574.1 })) / (await errorWith({ frequency: 560 })),
    ];
  },
};

const topic: Topic = {
  id: 'scattering',
  title: 'Sound scattered by inclusions',
  order: 1,
  paper: `${PAPER}, Mathematics, 2023`,
  lesson: {
    paragraphs: [
      'A source sounds one tone in endless water. The pressure is the real part of $p\\,e^{i\\omega t}$, where $\\nabla^2 p + (\\omega/v)^2 p = 0$ and the speed $v$ differs inside the inclusions. Both $p$ and its normal slope are continuous across their edges.',
      'Outside, the scattered wave is a sum of outgoing waves $H_0^{(2)}(kr)$ centred on the interface nodes, so the water needs no nodes and no absorbing layer. Each is infinite at its own node, and the singular boundary method puts a finite value there. Inside, where the speed may vary, Kansa’s method collocates multiquadrics.',
      'The paper shows its errors only in plots, so the checks use the series solution for a disc. We have not repeated its comparison with finite elements.',
    ],
    steps: [
      {
        text: 'A slow disc is a lens: at the receiver the amplitude is more than doubled. Drag the source and the receiver, or draw another shape.',
        preset: 'acoustic-lens',
        view: { field: 'amplitude' },
      },
      {
        text: 'A fast disc casts a shadow. For one disc the series gives the true error.',
        preset: 'acoustic-fast-disc',
        view: { field: 'error' },
      },
      {
        text: 'Flatten the multiquadrics by raising $c$ from 0.5 to 1. The error falls more than tenfold, so it came from the inside.',
        set: { 'params.shape': 1 },
      },
      {
        text: 'Go back, and tune to 574.1 Hz. The error is over 50 times that at 560 Hz. The paper does not mention this.',
        preset: 'acoustic-fast-disc',
        set: { 'params.frequency': 574.1 },
        view: { field: 'error' },
      },
      {
        text: 'Give three inclusions the speed of the water. They should vanish, so all that they scatter is error.',
        preset: 'acoustic-three',
        set: { 'params.profile': INVISIBLE.profile },
        view: { field: 'scattered' },
      },
    ],
    question: 'Does the disc really ring at 574.1 Hz?',
    answer:
      'No. There $J_0(ka) = 0$ for the water’s wavenumber $k$ and the radius $a$, and equal sources round the circle cancel everywhere outside it. The sum cannot make the round part of the scattered wave, so its strengths blow up. The frequency depends on the shape and on the water, but not on what the disc is made of.',
  },
  presets: [
    {
      name: 'acoustic-lens',
      title: 'An acoustic lens',
      summary: 'A slow disc in water focuses the sound of a point source.',
      scene: LENS,
    },
    {
      name: 'acoustic-fast-disc',
      title: 'A fast disc',
      summary: 'Example 1 on coarser nodes: a disc at 2500 m/s casts a shadow.',
      scene: FAST_DISC,
    },
    {
      name: 'acoustic-graded-disc',
      title: 'A graded disc',
      summary: 'Example 2 on coarser nodes: the speed rises smoothly toward the centre.',
      scene: GRADED_DISC,
    },
    {
      name: 'acoustic-three',
      title: 'Three inclusions',
      summary: 'Example 3 on coarser nodes: three shapes, each with its own speed.',
      scene: THREE_INCLUSIONS,
    },
  ],
  checks: [
    errors('Discs with 353 nodes', 'Examples 1 and 2', [
      ['Example 1', FAST_DISC, 5e-3, 2.2e-3],
      ['Example 2', GRADED_DISC, 8e-3, 3.3e-3],
    ]),
    errors('Discs with 781 nodes', 'Examples 1 and 2', [
      ['Example 1', varied(FAST_DISC, PAPER_NODES), 2e-3, 5.4e-4, true],
      ['Example 2', varied(GRADED_DISC, PAPER_NODES), 2e-3, 7.1e-4],
    ]),
    {
      ...errors('Inclusions with the speed of the water', 'the shapes of Examples 1 and 3', [
        ['The disc', varied(FAST_DISC, { ...PAPER_NODES, ...INVISIBLE }), 2e-3, 5e-4],
        ['Three shapes, spacing 0.15', varied(THREE_INCLUSIONS, INVISIBLE), 3e-2, 1.4e-2],
        [
          'Three shapes, spacing 0.11',
          varied(THREE_INCLUSIONS, { ...INVISIBLE, spacing: 0.11, interfaceNodes: 150 }),
          1.2e-2,
          5.7e-3,
        ],
      ]),
      full: true,
    },
    errors('A disc with irregular nodes', 'Example 2', [
      ['Example 2', varied(GRADED_DISC, { ...PAPER_NODES, jitter: 0.45 }), 2e-3],
    ]),
    {
      ...errors(
        'Invisible inclusions at the paper’s node counts',
        'the shapes of Example 3',
        [1000, 1500].map((frequency) => [
          `${frequency} Hz`,
          varied(THREE_INCLUSIONS, { ...PAPER_THREE, ...INVISIBLE, frequency }),
          2e-3,
        ]),
      ),
      full: true,
    },
    againstPaperSize(1000, [
      ['The preset', {}, 3e-2],
      ['Spacing 0.11', { spacing: 0.11, interfaceNodes: 150 }, 1.2e-2],
    ]),
    againstPaperSize(1500, [['Spacing 0.073', { spacing: 0.073, interfaceNodes: 225 }, 1.2e-2]]),
    lessonFigures,
  ],
};

export default topic;
