import { expect, test } from 'vitest';
import { mittagLeffler } from '../../src/labs/fractional/mittagLeffler';
import { harmonic, robin } from '../../src/labs/fractional/walls';
import { lastFrame } from '../../src/labs/run';
import { withDefaults } from '../../src/labs/scene';
import { gamma } from '../../src/math/gamma';
import { erfc } from '../../src/math/special';

const solve = (params, probes = []) => lastFrame(withDefaults({ lab: 'fractional', params, probes }));

test('gamma gives factorials and the root of pi', () => {
  expect(gamma(0.5)).toBeCloseTo(Math.sqrt(Math.PI), 13);
  expect(gamma(13) / 479001600).toBeCloseTo(1, 13);
});

test('the Mittag-Leffler function meets its closed forms and its series', () => {
  for (const x of [0, 0.1, 1, 4]) {
    expect(mittagLeffler(0.5)(x)).toBeCloseTo(Math.exp(x * x) * erfc(x), 8);
    expect(mittagLeffler(1)(x)).toBeCloseTo(Math.exp(-x), 12);
    expect(mittagLeffler(2)(x)).toBeCloseTo(Math.cos(Math.sqrt(x)), 12);
  }
  for (const alpha of [0.1, 0.7, 0.99, 1.01, 1.6]) {
    let series = 0;
    for (let k = 0; k < 70; k++) series += (-0.6) ** k / gamma(alpha * k + 1);
    expect(mittagLeffler(alpha)(0.6)).toBeCloseTo(series, 11);
  }
});

test('the first Robin frequencies', () => {
  [1.30654237, 3.67319441, 6.58462004].forEach((root, n) =>
    expect(harmonic([robin(1), robin(1)], n).frequency).toBeCloseTo(root, 7),
  );
});

test.each([
  [1, { left: 'neumann', right: 'neumann' }],
  [2, { left: 'robin', back: 'neumann', alpha: 1.5, weight: 1 }],
  [3, { left: 'neumann', right: 'neumann', front: 'robin', top: 'robin', shape: 'x^3 y^2 z^2' }],
])('mixed walls with data converge in %i dimensions', async (dimension, walls) => {
  const errorOn = async (harmonics) =>
    (await solve({ experiment: 'manufactured', dimension, harmonics, terms: 5, ...walls })).error.max;
  const [coarse, fine] = [await errorOn(3), await errorOn(8)];
  expect(fine).toBeLessThan(coarse / 5);
  expect(fine).toBeLessThan(0.01);
});

test('a decay settles on the steady state of its wall data', async () => {
  const params = { alpha: 1, start: '0', outside: 'x^2', diffusivity: 1, endTime: 2 };
  const { probes, error } = await solve(params, [[0.3, 0]]);
  expect(probes[0].u).toBeCloseTo(0.3, 2);
  expect(probes[0].ordinary).toBeCloseTo(0.3, 6);
  expect(error).toBeUndefined();
});

test('what cannot be done is refused or warned of', async () => {
  await expect(solve({ dimension: 3, harmonics: 64 })).rejects.toThrow('limit is 16');
  await expect(solve({}, [[2, 0]])).rejects.toThrow('outside the unit box');
  await expect(solve({ start: 'log(x - 0.5)' })).rejects.toThrow('no finite value');
  await expect(solve({ alpha: 2, diffusivity: 10, endTime: 10 })).rejects.toThrow('cannot follow');
  expect((await solve({ start: '1' })).warnings.join()).toContain('miss the start');
});
