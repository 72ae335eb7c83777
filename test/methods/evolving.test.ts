import { describe, expect, test } from 'vitest';
import { lastFrame, runScene } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';
import { faultOf } from '../../src/math/errors';
import { logSlope, maxAbs } from '../../src/math/vector';
import { SCHEMES } from '../../src/methods/evolving/timing';
import { Stages } from '../../src/solvers/stages';
import { circle, faultOfSolving, rectangle, solve } from '../solving';

const rod = (from = 0, to = 1, periodic = false) => [{ name: 'rod', shape: 'interval', from, to, periodic }];
const ring = rod(0, 2 * Math.PI, true);
const known = (scene) => solve({ manufacture: true, ...scene });
const field = (frame, name) => frame.fields.find((other) => other.name === name).values;

describe('each scheme has its order', () => {
  const orders = { euler: 1, rk4: 4, 'backward-euler': 1, 'crank-nicolson': 2, bdf2: 2, imex: 2 };
  // Quadratics in x are differentiated exactly, so that only the error in time is left.
  const cases = {
    'a nonlinear equation with moving data': {
      equation: 'u_t = 0.002 (1 + t) u_xx + sin(u) - 0.01 u*u_x',
      exact: 'cos(3t) (1 + x^2) + t*x',
      boundary: [{ on: 'rod', edge: 1, condition: 'u_n + u = 0' }],
    },
    'a wave': { equation: 'u_tt + u_t = 0.002 u_xx - u', exact: 'cos(3t) (1 + x^2)' },
  };
  for (const [name, scene] of Object.entries(cases)) {
    test.each(Object.entries(orders))(`${name}: %s`, async (scheme, order) => {
      const steps = [0.02, 0.01, 0.005];
      const errors = [];
      for (const step of steps) {
        // The worst of the run, because the leading error can pass through zero at any one time.
        let worst = 0;
        const draft = {
          ...scene,
          manufacture: true,
          domain: rod(),
          nodes: { count: 12 },
          time: { step, scheme },
        };
        await lastFrame(withDefaults(draft), {}, ({ error }) => (worst = Math.max(worst, error.max)));
        errors.push(worst);
      }
      expect(Math.abs(logSlope(steps, errors) - order)).toBeLessThan(0.15);
    });
  }

  test.each(Object.keys(orders))('%s grows a mode as its stability function says', async (scheme) => {
    const sizes = [];
    for (const end of [20, 20.5]) {
      const frame = await solve({
        domain: rod(0, 1, true),
        equation: ['u_t = -0.4u - v', 'v_t = u - 0.4v'],
        initial: ['1', '0'],
        nodes: { count: 8 },
        time: { end, step: 0.5, scheme },
      });
      sizes.push(Math.hypot(field(frame, 'u')[0], field(frame, 'v')[0]));
    }
    expect(sizes[1] / sizes[0]).toBeCloseTo(SCHEMES[scheme].growth({})(-0.2, 0.5), 3);
  });
});

describe('in space', () => {
  test('heat on a plate with a hole and mixed edges converges with the degree', async () => {
    const [spacings, errors] = [[], []];
    for (const count of [400, 1600]) {
      const frame = await known({
        domain: [rectangle('plate', [0, 0], [2, 1]), circle('hole', [1, 0.5], 0.2, 'subtract')],
        equation: 'u_t = laplace(u) - u_x',
        exact: '(1 + t) sin(2x + 1) cos(3y)',
        boundary: [{ on: 'hole', condition: 'u_n + t*u = 0' }],
        nodes: { count },
        time: { end: 0.2, step: 0.05 },
      });
      spacings.push(frame.metrics.spacing);
      errors.push(frame.error.max);
    }
    expect(logSlope(spacings, errors)).toBeGreaterThan(3);
  });

  test.each(['rbf-fd', 'kansa'])('%s carries a wave round a ring, and reads it at a probe', async (id) => {
    const frame = await solve({
      domain: ring,
      equation: 'u_t + u_x = 0.1 u_xx',
      exact: 'exp(-0.1t) sin(x - t)',
      nodes: { count: 40 },
      method: { id },
      time: { end: 7, step: 0.02, scheme: 'rk4' },
      probes: [[6.25, 0]],
    });
    expect(frame.error.max).toBeLessThan(1e-4);
    expect(Object.keys(frame.probes[0])).toEqual(['x', 'u']);
    expect(frame.probes[0].u).toBeCloseTo(Math.exp(-0.7) * Math.sin(6.25 - 7), 3);
  });

  test.each(['rbf-fd', 'kansa'])('%s lets heat decay behind insulated edges', async (id) => {
    const frame = await solve({
      equation: 'u_t = laplace(u)',
      exact: 'exp(-2 pi^2 t) cos(pi x) cos(pi y)',
      boundary: [{ on: 'square', condition: 'u_n = 0' }],
      nodes: { count: 200 },
      method: { id },
      time: { end: 0.1, step: 0.001 },
    });
    expect(frame.error.max).toBeLessThan(5e-3);
  });

  test('a soliton keeps its shape under a third derivative', async () => {
    const frame = await solve({
      domain: rod(-15, 15, true),
      equation: 'u_t + 6u*u_x + u_xxx = 0',
      exact: '0.5 sech((x - t)/2)^2',
      nodes: { count: 200 },
      method: { kernel: 'phs7', degree: 6 },
      time: { end: 2, step: 0.02, scheme: 'crank-nicolson' },
    });
    expect(frame.error.max).toBeLessThan(2e-4);
  });

  test('coupled fields may have different kinds of condition on one edge', async () => {
    const frame = await known({
      domain: [circle('disc', [0, 0], 1)],
      equation: ['u_t = laplace(u) + u*v', 'v_t = 2 laplace(v) - u_x'],
      exact: ['t + x*y', 'x^2 - t*y'],
      boundary: [{ on: 'disc', condition: 'v_n = u' }],
      nodes: { count: 200 },
      time: { end: 0.3, step: 0.1 },
    });
    expect(frame.error.max).toBeLessThan(1e-8);
  });

  test('a wave leaves through an absorbing end, and a pulse through a free one', async () => {
    const pulse = { domain: rod(), nodes: { count: 150 }, initial: 'exp(-150 (x - 0.5)^2)' };
    const time = { end: 1, step: 0.002, scheme: 'rk4' };
    const boundary = [{ on: 'rod', condition: 'u_t + u_n = 0' }];
    const wave = await solve({ ...pulse, equation: 'u_tt = u_xx', boundary, time });
    expect(wave.metrics.magnitude).toBeLessThan(2e-3);
    const free = [{ on: 'rod', edge: 1, condition: 'free' }];
    const carried = await solve({ ...pulse, equation: 'u_t + u_x = 0', boundary: free, time });
    expect(carried.metrics.magnitude).toBeLessThan(2e-3);
  });

  test('a steady problem is solved on an interval too', async () => {
    const frame = await known({
      domain: rod(),
      equation: '-u_xx + u^3 = 0',
      exact: 'sin(3x)',
      nodes: { count: 80 },
    });
    expect(frame.error.max).toBeLessThan(1e-6);
    expect(frame.time).toBeUndefined();
  });
});

describe('a run', () => {
  const heat = {
    equation: 'u_t = k laplace(u)',
    constants: { k: 1 },
    initial: 'sin(pi x) sin(pi y)',
    nodes: { count: 300 },
  };

  test.each(['backward-euler', 'crank-nicolson', 'bdf2', 'imex'])('by %s factors once', async (scheme) => {
    const frame = await solve({ ...heat, time: { end: 0.1, step: 0.002, scheme } });
    expect(frame.metrics.factorisations).toBe(1);
    expect(frame.metrics.magnitude).toBeCloseTo(Math.exp(-0.2 * Math.PI ** 2), 1);
  });

  test('goes on from a frame under another constant', async () => {
    const stages = new Stages();
    const scene = withDefaults({ ...heat, time: { end: 0.1, step: 0.001, frames: 2 } });
    const frames = [];
    await lastFrame(scene, { stages }, (frame) => frames.push(frame));
    const later = [];
    const changed = { ...scene, constants: { k: 0.25 } };
    for await (const frame of runScene(changed, { stages, purpose: 'view', resume: frames[1] }))
      later.push(frame);
    expect(later.map(({ time }) => time)).toEqual([0.05, 0.1]);
    const decay = maxAbs(field(later[1], 'u')) / maxAbs(field(frames[0], 'u'));
    expect(decay).toBeCloseTo(Math.exp(-2 * Math.PI ** 2 * 0.0625), 3);
    expect(Object.keys(later[1].timings)).not.toContain('weights');
  });

  test.each(['euler', 'rk4'])('by %s that blows up names its time and a step that works', async (scheme) => {
    const scene = { ...heat, time: { end: 0.1, step: 0.002, scheme } };
    const fault = await solve(scene).then(() => undefined, faultOf);
    expect(fault.message).toMatch(/blew up at t = 0\.0\d+, because the step 0\.002 is too long/);
    const step = fault.cures[0].set['time.step'];
    const cured = await solve({ ...scene, time: { ...scene.time, step } });
    expect(cured.metrics.magnitude).toBeCloseTo(Math.exp(-0.2 * Math.PI ** 2), 2);
    await expect(solve({ ...scene, time: { ...scene.time, step: 1.4 * step } })).rejects.toThrow(/blew up/);
  });

  test('that turns to noise says so, and hyperviscosity cures it', async () => {
    const scene = { domain: ring, equation: 'u_t + u*u_x = 0', initial: 'sin(x)', nodes: { count: 100 } };
    const time = { end: 1.4, step: 0.01, scheme: 'rk4' };
    expect((await solve({ ...scene, time })).warnings.join()).toContain('likely noise');
    for (const cure of [{ hyperviscosity: 1 }, { viscosity: 0.5 }]) {
      const { warnings, metrics } = await solve({ ...scene, time: { ...time, ...cure } });
      expect(warnings).toEqual([]);
      expect(metrics.magnitude).toBeLessThan(1.5);
    }
  });

  test('may grow as its equation does, and start from nothing under a rough source', async () => {
    const small = { domain: rod(), nodes: { count: 40 } };
    const grown = await solve({
      ...small,
      equation: 'u_t = 0.01 u_xx + 30u',
      initial: 'sin(pi x)',
      time: { step: 0.001, scheme: 'rk4' },
    });
    expect(Math.log(grown.metrics.magnitude)).toBeCloseTo(30 - 0.01 * Math.PI ** 2, 1);
    const rough = await solve({ ...small, equation: 'u_t = sin(1000 x^2)', time: { step: 0.001 } });
    expect(rough.metrics.magnitude).toBeCloseTo(1, 1);
    const late = await solve({
      ...small,
      equation: 'u_t = (t > 0.5) sin(1000 x^2)',
      initial: '1e-6 sin(pi x)',
    });
    expect(late.metrics.magnitude).toBeCloseTo(0.5, 1);
  });

  test.each([
    [{ equation: 'u_t = u^2', initial: '2', domain: ring }, /t = 0\.[45]/],
    [
      { equation: 'u_t = -u_xx', initial: 'x(1 - x)', time: { step: 1e-5, scheme: 'rk4' } },
      /mode that grows/,
    ],
    [{ equation: 'u_t = u_xx + sqrt(0.5 - t)' }, /no finite value for the equation .* at t = 0\.51/],
    [{ equation: 'u_t = u_xx', initial: 'log(x)' }, /no finite value for the initial value of u/],
    [{ equation: 'u_t^2 = u_xx' }, /linear in u_t/],
    [{ equation: 'u_t = u_yy' }, /contains u_yy, but the variables are x, t/],
    [{ equation: 'u_t = u_xxx' }, /need a periodic interval/],
    [{ equation: ['u_t = v', 'v_xx = u'] }, /Equation 2 needs the time derivative/],
    [{ equation: ['u_t = v', 'v_t = u'], constants: { v: 1 } }, /both a constant and a field/],
    [{ equation: 'u_t = u_xx', initial: ['1', '2'] }, /has 2 formulas/],
    [{ equation: 'u_t = u_xx', time: { step: 1e-9 } }, /past the limit of 2,000,000/],
    [
      { equation: 'u_t = u_xx', time: { scheme: 'leapfrog' } },
      /time\.scheme is "leapfrog", but must be one of/,
    ],
    [{ equation: 'u_t = u_xx', time: { dt: 1 } }, /time\.dt is not a setting/],
    [{ equation: 'u_t = u_xx', probes: [[2, 0]] }, /outside the interval/],
    [{ equation: 'u_t = u_xx', domain: rod(1, 0) }, /must end to the right/],
    [{ equation: 'u_t = u_xx', domain: [...rod(), circle('disc', [0, 0], 1)] }, /has one dimension/],
    [{ equation: 'u_t = u_xx', method: { id: 'fem' } }, /in time or on an interval it must be one of/],
    [{ equation: 'u_xx = 1', boundary: [{ on: 'rod', condition: 'u_n = 0' }] }, /singular/],
  ])('refuses %j', async (scene, message) => {
    expect((await faultOfSolving({ domain: rod(), nodes: { count: 30 }, ...scene })).message).toMatch(
      message,
    );
  });
});
