import { expect, test } from 'vitest';
import { conditionKind } from '../../src/ui/conditionKind';
import { FrameHistory } from '../../src/ui/state/frameHistory';
import { colourScale } from '../../src/ui/viewer/colourScale';
import { tickLabel } from '../../src/ui/viewer/ticks';

test('a condition’s kind is read from its text', () => {
  const kinds = ['u = x', '2 du/dn = 1', 'dot([nx, ny], grad(u)) = 0', 'u_n = -u', 'u_n +'].map(
    conditionKind,
  );
  expect(kinds).toEqual(['dirichlet', 'neumann', 'neumann', 'robin', 'dirichlet']);
});

test('signed fields diverge about zero, and round-off in a constant field stays one colour', () => {
  const signed = colourScale({ values: Float64Array.of(-1, 3) });
  expect([signed.map, signed.share(0)]).toEqual(['diverging', 0.5]);
  const flat = colourScale({ values: Float64Array.of(1, 1 + 1e-14) });
  expect(flat.share(1 + 1e-14)).toBeCloseTo(flat.share(1), 10);
  expect(colourScale({ values: Float64Array.of(0, 0), scale: 'log' }).share(0)).toBe(0);
});

test('ticks keep the digits that tell them apart, far from the origin too', () => {
  expect([tickLabel(1000000.2, 0.2), tickLabel(-0.0002, 0.0002), tickLabel(4500, 500)]).toEqual([
    '1000000.2',
    '−0.0002',
    '4500',
  ]);
});

test('the history stays within its limit, evenly spread, with the first and newest frames', () => {
  const history = new FrameHistory(100_000);
  for (let time = 0; time <= 1001; time++) {
    history.add({ time, points: new Float64Array(500) });
    expect(history.bytes).toBeLessThanOrEqual(100_000);
  }
  expect(history.frames.map(({ time }) => time)).toEqual([
    ...Array.from({ length: 16 }, (_, i) => 64 * i),
    1001,
  ]);
});
