import { describe, expect, test } from 'vitest';
import { Domain } from '../../src/geometry/domain';
import { Fronts } from '../../src/geometry/fronts/fronts';
import { loadPreset } from '../../src/labs/catalogue';
import lab from '../../src/labs/dendrite/lab';
import { Liquid } from '../../src/labs/dendrite/liquid';
import { growthModel } from '../../src/labs/dendrite/model';
import { withChanges } from '../../src/labs/paths';
import { lastFrame } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';
import { UserError } from '../../src/math/errors';
import { extent, maxAbs } from '../../src/math/vector';
import { readSettings } from '../../src/methods/settings';
import { Stages } from '../../src/solvers/stages';
import { envelopeFault } from './dendriteFaults';

const rectangle = (name, from, to, op) => ({ name, shape: 'rectangle', from, to, op });
const SMALL = [rectangle('box', [-3, -3], [3, 3])];
const scene = (params, rest) =>
  withDefaults({ lab: 'dendrite', domain: SMALL, params: { frontSpacing: 0.2, ...params }, ...rest });
const layer = ({ curves }, name) => curves.find((curve) => curve.name === name);

describe('dendrite growth', () => {
  test('a run ends exactly at its end time, with probes, traces and triangles that leave the grain empty', async () => {
    const frames = [];
    // prettier-ignore
    const probes = [[0, 0], [1.6, 0], [3, 3]];
    const last = await lastFrame(scene({ endTime: 0.7 }, { probes }), {}, (frame) => frames.push(frame));
    expect([frames[0].time, last.time, last.metrics.time, last.progress]).toEqual([0, 0.7, 0.7, 1]);
    expect(frames.filter(({ triangles }) => triangles)).toEqual([last]);
    const [inGrain, near, far] = last.probes.map(({ u }) => u);
    expect(inGrain).toBe(0);
    expect(near).toBeGreaterThan(0.02);
    expect(far).toBeGreaterThan(near + 0.02);
    expect(layer(last, 'timeLapse').times.at(-1)).toBe(0.7);
    expect(last.metrics.stencilsReused).toBeGreaterThan(0.7);
    const grain = new Fronts(layer(last, 'envelope').lines);
    const { points, triangles } = last;
    for (let i = 0; i < triangles.length; i += 3) {
      const centre = [0, 1].map((axis) =>
        [0, 1, 2].reduce((sum, k) => sum + points[2 * triangles[i + k] + axis] / 3, 0),
      );
      expect(grain.enclose(...centre)).toBe(false);
    }
  });

  test('the arms point where the grain is turned', async () => {
    const last = await lastFrame(scene({ endTime: 1, grains: [{ center: [0, 0], angle: 30 }] }));
    const grain = new Fronts(layer(last, 'envelope').lines);
    const reaches = (degrees) =>
      grain.enclose(
        ...[Math.cos, Math.sin].map((part) => 0.95 * last.metrics.tip * part((degrees * Math.PI) / 180)),
      );
    expect([30, 120, 210, 300, 75, 345].map(reaches)).toEqual([true, true, true, true, false, false]);
  });

  test.each([2, 4])('at degree %i, a mode of the insulated box converges to its exact decay', (degree) => {
    const k = Math.PI / 3;
    const [coarse, fine] = [0.3, 0.1].map((farSpacing) => {
      const params = readSettings(lab.settings, { grains: [], farSpacing, degree }, 'params');
      const liquid = new Liquid(growthModel(new Domain(SMALL), params), new Fronts([]), new Stages());
      const mode = (time) =>
        Float64Array.from(
          liquid.nodes.free,
          ({ point: [x, y] }) => 0.09 * (1 + Math.cos(k * x) * Math.cos(k * y) * Math.exp(-2 * k * k * time)),
        );
      liquid.values = mode(0);
      liquid.diffuse(0.5);
      return maxAbs(mode(0.5).map((exact, i) => exact - liquid.values[i])) / 0.09;
    });
    expect(fine).toBeLessThan(0.01);
    // Forward Euler's step goes as the spacing squared, which holds both degrees to second order.
    expect(Math.log(coarse / fine) / Math.log(3)).toBeGreaterThan(1.5);
  });

  const star = [{ name: 'star', shape: 'polar', center: [0, 0], radius: '2.2 + 0.8 cos(5 theta)' }];
  const slit = [...SMALL, rectangle('slit', [-0.03, -1], [0.03, 4], 'subtract')];
  const island = [...SMALL, { name: 'island', shape: 'circle', center: [1, 0], radius: 0.3, op: 'subtract' }];
  test.each([
    ['a star', star, { degree: 4, splineDegree: 5 }],
    ['a box with a slit', slit, { filmThickness: 2, splineDegree: 1 }],
    ['a box with an island', island, { filmThickness: 0.1, splineDegree: 2 }],
  ])('crowded grains in %s never cross, touch or escape', async (_, domain, params) => {
    const grains = [
      { center: [-0.6, 0], angle: 10 },
      { center: [-0.6, -0.75], angle: 50 },
      { center: [0.52, -0.65] },
    ];
    const container = new Domain(domain);
    const crowded = scene({ grains, supersaturation: 0.4, endTime: 2, ...params }, { domain });
    const last = await lastFrame(crowded, {}, (frame) => {
      expect(envelopeFault(layer(frame, 'envelope').lines, container)).toBeUndefined();
      expect(frame.metrics.gap).toBeGreaterThan(0.15);
    });
    expect(last.metrics.envelopeLength).toBeGreaterThan(9);
    expect(extent(last.fields[0].values)[1]).toBeLessThan(0.4);
  });

  test('a phase field keeps pace with the tracked tip, but merges two grains that stay apart', async () => {
    const grains = [{ center: [-1.3, 0] }, { center: [1.3, 0] }];
    const history = [];
    await lastFrame(scene({ grains, phaseField: true, frontSpacing: 0.15, endTime: 4 }), {}, ({ metrics }) =>
      history.push(metrics),
    );
    const [early, last] = [history[50], history.at(-1)];
    expect(Math.abs(early.phaseFieldTip / early.tip - 1)).toBeLessThan(0.05);
    expect([history[0].phaseFieldGrains, last.phaseFieldGrains]).toEqual([2, 1]);
    expect(last.gap).toBeGreaterThan(0.8);
  });

  test('an empty container is shown with a hint', async () => {
    const { warnings, triangles, progress } = await lastFrame(scene({ grains: [], phaseField: true }));
    expect([warnings.join(), triangles.length > 0, progress]).toEqual([
      expect.stringContaining('no grain'),
      true,
      1,
    ]);
  });

  test.each([
    [{ grains: [{ center: [5, 0] }] }, 'Grain 1 at (5, 0) lies outside'],
    [{ grains: [{ center: [2.8, 0] }] }, 'too near the wall'],
    [{ grains: [{ center: [0, 0] }, { center: [0.4, 0] }] }, 'overlaps grain 1'],
    [{ grains: [{ centre: [0, 0] }] }, 'params.grains'],
    [{ frontSpacing: 0.005, farSpacing: 0.005 }, 'nodes, past the limit'],
    [{ frontSpacing: 0.02, endTime: 1000 }, 'time steps'],
    [{ frontSpacing: 1 }, 'too coarse for seeds'],
    [{ phaseField: true, gridSpacing: 0.005 }, 'cells, past the limit'],
    [{ supersaturation: 1 }, 'params.supersaturation'],
  ])('%j is refused before the first frame', async (params, message) => {
    const error = await lastFrame(scene(params), {}, () => expect.unreachable()).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UserError);
    expect(error.message).toContain(message);
  });
});

test('dendrite grains are placed, turned and removed, starting from the default', () => {
  let edited = scene({});
  const handle = (label) => lab.handles(edited).find((one) => one.label === label);
  edited = withChanges(edited, lab.placing.add(edited, [2, 1], [3, 2]));
  edited = withChanges(edited, handle('Direction of grain 1').move([0, 5]));
  expect(edited.params.grains).toEqual([
    { center: [0, 0], angle: 90 },
    { center: [2, 1], angle: 45 },
  ]);
  expect(withChanges(edited, handle('Grain 1').remove()).params.grains).toEqual([
    { center: [2, 1], angle: 45 },
  ]);
});

test('the dendrite’s interpolation study finds Shepard far behind, and the others gaining from degree 4', async () => {
  const preset = await loadPreset('dendrite/interpolation');
  const errors = async (degree) =>
    (await lastFrame(withChanges(preset, { 'params.degree': degree }), { purpose: 'measure' })).metrics;
  const [second, fourth] = [await errors(2), await errors(4)];
  for (const name of ['rbfError', 'unityError']) {
    expect(second.shepardError / second[name]).toBeGreaterThan(5);
    expect(fourth[name]).toBeLessThan(second[name]);
  }
});
