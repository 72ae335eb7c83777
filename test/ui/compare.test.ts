import { describe, expect, test } from 'vitest';
import { loadLab } from '../../src/labs/catalogue';
import { nodeCount } from '../../src/labs/frame';
import { lastFrame } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';
import { maxAbs } from '../../src/math/vector';
import { loadMethod, loadMethods } from '../../src/methods/catalogue';
import { setting } from '../../src/methods/settings';
import { chartCsv } from '../../src/scene/tables';
import { legendNames, nextEntrant, settingsSummary } from '../../src/ui/compare/entrants';
import { raceCharts, raceNotes, retirement } from '../../src/ui/compare/raceCharts';
import { onOneScale, withDifference } from '../../src/ui/compare/sharedFields';
import { knobsOf, spanValues, withKnob } from '../../src/ui/studies/knobs';
import { DIFFERENCE, MAX_ERROR, quantitiesOf } from '../../src/ui/studies/quantities';
import { finerScene } from '../../src/ui/studies/reference';
import { solveTime } from '../../src/ui/studies/solveTime';
import { sweepChart } from '../../src/ui/studies/sweepChart';
import { colourScale } from '../../src/ui/viewer/colourScale';

const methods = await loadMethods();
const lab = await loadLab('equation');
const field = (values, scale?) => ({ name: 'u', label: 'u', values: Float64Array.from(values), scale });

describe('comparing', () => {
  test('a value has one colour in every pane', () => {
    const [first, missing, second] = onOneScale([field([0, 1]), undefined, field([1, 4])]);
    expect(missing).toBeUndefined();
    expect([first, second].map((one) => colourScale(one).share(1))).toEqual([0.25, 0.25]);
  });

  test('errors ten decades apart both stay on the scale', () => {
    const [coarse, fine] = onOneScale([field([1e-3, -1e-2], 'log'), field([1e-12, 0], 'log')]).map(
      colourScale,
    );
    expect(fine.share(1e-2)).toBeCloseTo(1);
    expect(fine.share(1e-12)).toBeCloseTo(2 / 12);
    expect(coarse.share(1e-12)).toBe(fine.share(1e-12));
    expect(colourScale(onOneScale([field([0], 'log')])[0]).share(0)).toBe(0);
  });

  test('the difference from the finer run estimates the true error at every node', async () => {
    const scene = withDefaults({
      domain: [{ name: 'disc', shape: 'circle', center: [0, 0], radius: 1 }],
      exact: 'sin(2x) exp(y)',
      manufacture: true,
      nodes: { count: 200 },
      method: { degree: 2 },
    });
    const frame = await lastFrame(scene);
    const count = nodeCount(frame);
    const probes = Array.from({ length: count }, (_, i) => [...frame.points.subarray(2 * i, 2 * i + 2)]);
    const finer = await lastFrame({ ...finerScene(scene, count, count), probes }, { purpose: 'measure' });
    const { fields } = withDifference(
      frame,
      finer.probes.map(({ u }) => u),
    );
    const gap = fields[1].values.map((value, i) => value - frame.fields[1].values[i]);
    expect(fields[1].name).toBe('difference');
    expect(maxAbs(gap)).toBeLessThan(0.01 * frame.error.max);
  });

  test('a solution fixed only up to a constant differs by none', () => {
    const frame = (metrics) => ({ fields: [field([1, 2, 3])], metrics });
    expect(withDifference(frame({ floatingPieces: 1 }), [6, 7, 8]).error.max).toBe(0);
    expect(withDifference(frame({}), [6, 7, 8]).error.max).toBe(5);
  });

  test('no run stands in for the exact solution unless it is much finer', () => {
    expect(finerScene(withDefaults({}), 2000, 8000).nodes.count).toBe(32_000);
    expect(finerScene(withDefaults({}), 2000, 60_000)).toBeUndefined();
  });

  test('the next method is new, able and quick, or else a second copy', () => {
    const catalogue = Object.entries({ a: 1e5, dense: 4000, b: 1e5 }).map(([id, maxNodes]) => [
      id,
      { maxNodes },
    ]);
    const present = [{ id: 'a', degree: 2 }];
    expect(nextEntrant(catalogue, present, {}, 500)).toEqual({ id: 'dense' });
    expect(nextEntrant(catalogue, present, {}, 2000)).toEqual({ id: 'b' });
    expect(nextEntrant(catalogue, present, { b: 'no' }, 2000)).toEqual({ id: 'dense' });
    expect(nextEntrant(catalogue, present, { b: 'no' }, 5000)).toEqual(present[0]);
  });

  test('entrants are told apart by the settings that take effect', () => {
    expect(settingsSummary(methods, { id: 'rbf-fd', epsilon: 3, degree: 4, ghosts: false })).toBe(
      'ghosts off',
    );
    expect(
      legendNames(methods, [{ id: 'rbf-fd', degree: 2 }, { id: 'rbf-fd' }, { id: 'nope', degree: 1 }]),
    ).toEqual(['A: RBF-FD (degree 2)', 'B: RBF-FD', 'C: nope']);
  });

  test('a race drops slow and full methods, and says so', () => {
    const lane = (milliseconds) => ({ name: 'A', laps: [{ nodes: 500, milliseconds, error: 0 }] });
    expect(retirement(lane(20), 4000, 4000)).toBeUndefined();
    expect(retirement(lane(20), 4000, 8000)).toContain('4,000');
    expect(retirement(lane(2000), 4000, 1000)).toContain('1.5 s');
    const race = { lanes: [{ ...lane(20), retired: 'gave up' }], reference: 'Against a finer run.' };
    expect(raceCharts(race).map(({ y, series }) => [y.label, series[0].x[0], series[0].y[0]])).toEqual([
      ['max difference', 500, 1e-17],
      ['max difference', 20, 1e-17],
    ]);
    expect(raceNotes(race).slice(0, 2)).toEqual(['Against a finer run.', 'A gave up.']);
    expect(solveTime({ timings: { total: 30, nodes: 8, probes: 2, factor: 15 } })).toBe(20);
  });
});

describe('sweeping', () => {
  const solved = { nodes: 400, metrics: { epsilon: 2.5 }, epsilonRange: [0.1, 40] };

  test('every kind of number is offered, and none that has no effect', async () => {
    const scene = withDefaults({ constants: { k: -3 }, method: { kernel: 'gaussian' } });
    const withParams = {
      ...lab,
      settings: { rate: setting.number({ label: 'Rate', help: '', min: 0, max: 9, initial: 1 }) },
    };
    const method = await loadMethod('rbf-fd');
    const knobs = knobsOf(scene, withParams, method, solved);
    expect(knobs[0]).toMatchObject({ path: 'method.epsilon', value: 2.5, usual: [0.1, 40] });
    expect(knobs.map(({ path }) => path)).toEqual(
      expect.arrayContaining(['method.degree', 'params.rate', 'constants.k', 'nodes.count']),
    );
    expect(knobs.find(({ path }) => path === 'constants.k').usual).toEqual([-6, 0]);
    expect(knobsOf(withDefaults({}), lab, method, solved).map(({ path }) => path)).not.toContain(
      'method.epsilon',
    );
  });

  test.each(methods)('the usual range of each setting of %s is one that it accepts', (id, method) => {
    const scene = withDefaults({ method: { id } });
    for (const { path, usual, log, whole } of knobsOf(scene, lab, method, solved)) {
      for (const value of spanValues({ from: usual[0], to: usual[1], steps: 5, log }, whole))
        expect(() => method.configure(withKnob(scene, path, value, 400).method)).not.toThrow();
    }
  });

  test('values ascend, whole ones are not repeated, and bad ranges are refused', () => {
    expect(spanValues({ from: 100, to: 1, steps: 3, log: true })).toEqual([1, 10, 100]);
    expect(spanValues({ from: -0.3, to: 0.3, steps: 3, log: false })).toEqual([-0.3, 0, 0.3]);
    expect(spanValues({ from: 2, to: 4, steps: 13, log: false }, true)).toEqual([2, 3, 4]);
    expect(() => spanValues({ from: 0, to: 1, steps: 3, log: true })).toThrow('above zero');
    expect(() => spanValues({ from: 1, to: 1, steps: 3, log: false })).toThrow('two different ends');
  });

  test('a node count reaches a typed spacing, and only a plain solve offers a difference', async () => {
    const scene = withDefaults({ nodes: { spacing: '0.08 + 0.05x' } });
    const present = nodeCount(await lastFrame(scene));
    const frame = await lastFrame(withKnob(scene, 'nodes.count', 600, present));
    expect(nodeCount(frame) / 600).toBeCloseTo(1, 0);
    expect(Object.keys(quantitiesOf(lab, frame))[0]).toBe(DIFFERENCE);
    const mode = await lastFrame(withDefaults({ nodes: { count: 200 }, params: { task: 'eigenmodes' } }));
    expect(Object.keys(quantitiesOf(lab, mode))[0]).toBe('eigenvalue');
    expect(quantitiesOf({ uses: [], readouts: { spacing: 'h' } }, frame)).not.toHaveProperty([DIFFERENCE]);
  });

  test('a heat map leaves failed and awaited runs empty, in the chart and its CSV', () => {
    const run = (error) => ({ readings: { [MAX_ERROR]: error } });
    const sweep = {
      axis: { label: 'ε', log: true },
      values: [1, 10],
      counts: [100, 400],
      rows: [[{ fault: 'Singular.' }, run(0.5)], [run(0.002)]],
    };
    const chart = sweepChart(sweep, MAX_ERROR, 'max error');
    expect(chartCsv(chart)).toBe('ε,nodes,max error\n1,100,\n10,100,0.5\n1,400,0.002\n10,400,\n');
    expect(chart.note).toContain('Least: 0.002, at ε = 1 on 400 nodes.');
    expect(chart.note).toContain('1 of the runs failed, the first at ε = 1 on 100 nodes: Singular.');
    expect(sweepChart(sweep, 'other', 'other')).toMatchObject({
      heat: undefined,
      note: expect.stringContaining('sweep again'),
    });
  });
});
