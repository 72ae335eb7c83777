import { describe, expect, it } from 'vitest';
import { cross, minus, point3At } from '../../src/geometry/space';
import type { Frame } from '../../src/labs/frame';
import { lastFrame } from '../../src/labs/run';
import { withDefaults, type SceneDraft } from '../../src/labs/scene';
import { solid } from '../../src/labs/solid/scenes';
import type { Params } from '../../src/labs/solid/settings';
import { nodeStudy } from '../../src/labs/solid/study';
import { Stages } from '../../src/solvers/stages';

const SMALL: Partial<Params> = { nodes: 300, degree: 2, sources: 150 };
const QUADRATIC: Partial<Params> = { known: 'manufactured', exact: '1 + x*z - y^2 + 2*z^2 + y*z' };

function run(params: Partial<Params>, rest: SceneDraft = {}, stages?: Stages): Promise<Frame> {
  return lastFrame(withDefaults({ lab: 'solid', ...solid({ ...SMALL, ...params }, rest) }), { stages });
}

describe('the solid lab', () => {
  it('gives (1 - r^2)/6 at a probe of the ball', async () => {
    const { probes } = await run({}, { probes: [[0.1, 0.2, 0.5]] });
    expect(probes[0]).toMatchObject({ x: 0.1, y: 0.2, z: 0.5 });
    expect(probes[0].u).toBeCloseTo(0.7 / 6, 10);
  });

  it('takes u_n along the outward normal', async () => {
    const { error } = await run({ condition: 'u_n + u = 0', known: 'typed', exact: '(3 - r^2)/6' });
    expect(error?.max).toBeLessThan(1e-10);
  });

  it.each<Partial<Params>>([
    { body: 'box', width: 3, equation: 'div((2 + x^2)*grad(u)) + u_xz + u_z - u = 0', condition: 'u_n = 0' },
    { condition: '(z < 0)*u + (z >= 0)*u_n = 0' },
    { equation: 'laplace(u) = u^3', condition: 'u_n + u + u^3 = 0' },
  ])('is exact for a quadratic under %j', async (params) => {
    expect((await run({ ...QUADRATIC, ...params })).error?.max).toBeLessThan(1e-9);
  });

  it('fits sources to a Robin condition', async () => {
    const { metrics, probes } = await run(
      { method: 'sources', equation: 'laplace(u) = 0', condition: 'u_n + u = 2*z' },
      { probes: [[0, 0.3, 0.5]] },
    );
    expect(metrics.residual).toBeLessThan(1e-4);
    expect(probes[0].u).toBeCloseTo(0.5, 5);
  });

  it('moves the slice without solving again, and samples the solution on it', async () => {
    const stages = new Stages();
    await run({}, {}, stages);
    const { skin, timings } = await run({ axis: 'x', slice: 0.6 }, {}, stages);
    expect(Object.keys(timings ?? {})).toEqual(['slice', 'total']);
    const [{ points, triangles, fields }] = skin ?? [];
    fields.u.forEach((u, i) =>
      expect(u).toBeCloseTo((0.64 - points[3 * i + 1] ** 2 - points[3 * i + 2] ** 2) / 6, 9),
    );
    let area = 0;
    for (let i = 0; i < triangles.length; i += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => point3At(points, triangles[i + corner]));
      area += cross(minus(b, a), minus(c, a))[0] / 2;
    }
    expect(area).toBeCloseTo(0.64 * Math.PI, 1);
  });

  it('warns of an equation that is not elliptic', async () => {
    const { warnings } = await run({ equation: 'laplace(u) + 3*u_yz = 1' });
    expect(warnings[0]).toContain('not elliptic');
  });

  it('studies the mean where no exact solution is known', () => {
    const { levels, quantity } = nodeStudy(withDefaults({ lab: 'solid' }));
    expect(levels.map(({ params }) => params.nodes)).toEqual([600, 1200, 2400, 4800]);
    expect(quantity?.metric).toBe('sampleMean');
  });

  it.each<[Partial<Params>, string]>([
    [{ condition: 'u_n = 0' }, 'Nothing fixes the level'],
    [{ equation: 'u_t = laplace(u)' }, 'in x, y and z alone'],
    [{ equation: 'u_x = 1' }, 'must hold a second derivative'],
    [{ equation: 'laplace(u) = log(z)' }, 'no finite value'],
    [{ equation: '-laplace(u) = 4*exp(u)' }, 'did not converge'],
    [{ equation: 'laplace(u) = u^2', method: 'sources' }, 'only linear'],
    [{ method: 'sources' }, 'sums of 1/r are harmonic'],
    [{ method: 'sources', nodes: 10_000, sources: 1000 }, 'at most 6500 nodes'],
    [{ body: 'box', width: 10, depth: 10, height: 0.1 }, 'too thin'],
    [{ body: 'typed', formula: 'z' }, 'must be closed'],
  ])('refuses %j', async (params, words) => {
    await expect(run(params)).rejects.toThrow(words);
  });

  it.each(['ball', 'box'] as const)('moves a probe from just outside a %s onto it', async (body) => {
    const { probes } = await run({ body }, { probes: [[0, 0, 1.01]] });
    expect(probes[0].z).toBeCloseTo(1, 12);
  });

  it('refuses a probe outside the body', async () => {
    await expect(run({}, { probes: [[0, 0, 1.1]] })).rejects.toThrow('outside the body');
  });
});
