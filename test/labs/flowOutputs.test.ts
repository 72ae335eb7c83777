import { expect, test } from 'vitest';
import { loadLab } from '../../src/labs/catalogue';
import { FLOW_EDGES } from '../../src/labs/flow/edges';
import { forceOn, obstaclesOf, sheddingFrequency } from '../../src/labs/flow/forces';
import { CAVITY } from '../../src/labs/flow/scenes';
import { setUpFlow } from '../../src/labs/flow/setUp';
import { streamlines } from '../../src/labs/flow/streamlines';
import type { Frame } from '../../src/labs/frame';
import type { RunContext } from '../../src/labs/lab';
import { withChanges, type Changes } from '../../src/labs/paths';
import { lastFrame, runScene } from '../../src/labs/run';
import { withDefaults, type Scene } from '../../src/labs/scene';
import { sceneMesh } from '../../src/labs/sceneDomain';
import { tabulate } from '../../src/math/vector';
import { FLOW_METHODS } from '../../src/methods/flow/catalogue';
import { flowOperators, gradients } from '../../src/methods/flow/operators';
import { markOf } from '../../src/scene/edits';
import { placeDrawing } from '../../src/scene/import/placing';
import { Stages } from '../../src/solvers/stages';
import { Swarm } from '../../src/ui/viewer/tracers/Swarm';

const ring = withDefaults({
  lab: 'flow',
  domain: [
    { name: 'rim', shape: 'circle', center: [0, 0], radius: 1 },
    { name: 'post', shape: 'circle', center: [0, 0], radius: 0.5, op: 'subtract' },
  ],
  nodes: { count: 1000 },
});
const stages = new Stages();
const task = setUpFlow(ring, ring.domain ?? [], await FLOW_METHODS.load('rbf-fd'), {
  stages,
  purpose: 'view',
});
const { nodes, boundary, problem } = task;
const { points } = nodes;
const { triangles } = sceneMesh(problem.domain, nodes, stages);
const onNodes = (f: (x: number, y: number) => number): Float64Array =>
  tabulate(nodes.count, (i) => f(points[2 * i], points[2 * i + 1]));
const cavity = withDefaults({ lab: 'flow', ...CAVITY, nodes: { count: 300 }, params: { end: 0.4 } });

test('an obstacle round a Stokeslet feels the opposite of its force', () => {
  const [force, viscosity] = [[3, -2], 0.25] as const;
  const pull = (x: number, y: number): number => (force[0] * x + force[1] * y) / (x * x + y * y);
  const [u, v] = [0, 1].map((axis) =>
    onNodes(
      (x, y) =>
        (pull(x, y) * [x, y][axis] - force[axis] * Math.log(Math.hypot(x, y))) / (4 * Math.PI * viscosity),
    ),
  );
  const p = onNodes((x, y) => pull(x, y) / (2 * Math.PI) + 7);
  const slopes = gradients(flowOperators(problem.domain, nodes, boundary, 3, stages), u, v);
  const obstacles = obstaclesOf(task);
  expect(obstacles.map(({ name }) => name)).toEqual(['post']);
  forceOn(obstacles[0], boundary, p, slopes, viscosity).forEach((part, axis) =>
    expect(Math.abs(part / force[axis] + 1)).toBeLessThan(0.01),
  );
});

test('only a lasting, regular swing has a frequency', () => {
  const times = Array.from({ length: 200 }, (_, i) => 0.15 * i);
  const frequency = (signal: (t: number) => number): number | undefined =>
    sheddingFrequency(times, times.map(signal), 0.01);
  const wave = (t: number): number => Math.sin(2 * Math.PI * 0.17 * t);
  expect(frequency((t) => 2 + wave(t))).toBeCloseTo(0.17, 4);
  expect(frequency((t) => wave(t) * Math.exp(-t / 20))).toBeUndefined();
  expect(frequency((t) => wave(t) / 1000)).toBeUndefined();
  expect(frequency((t) => wave((t * t) / 20))).toBeUndefined();
});

test('the streamlines of a rotation are circles that close and fill the ring', () => {
  const lines = streamlines(
    points,
    triangles,
    onNodes((_, y) => -y),
    onNodes((x) => x),
  );
  const radii = lines.map((line) => Math.hypot(line[0], line[1])).sort();
  for (const line of lines) {
    const own = tabulate(line.length / 2, (i) => Math.hypot(line[2 * i], line[2 * i + 1]));
    expect(Math.max(...own) - Math.min(...own)).toBeLessThan(1e-3);
    expect([...line.slice(-2)]).toEqual([...line.slice(0, 2)]);
  }
  const gaps = [...radii, 1].map((radius, i) => radius - (radii[i - 1] ?? 0.5));
  expect(Math.max(...gaps)).toBeLessThan(0.12);
  expect(Math.min(...gaps.slice(1, -1))).toBeGreaterThan(0.025);
});

test('tracers that are blown at an obstacle never enter it', () => {
  const fields = ['u', 'v'].map((name, axis) => ({ name, label: name, values: onNodes(() => 1 - axis) }));
  const swarm = Swarm.of({ points, triangles, fields, velocity: ['u', 'v'] } as Frame) as Swarm;
  const before = swarm.tracers.map(({ x }) => x);
  swarm.drift(0.01);
  expect(swarm.tracers.filter(({ x }, i) => Math.abs(x - before[i] - 0.01) < 1e-9).length).toBeGreaterThan(
    400,
  );
  swarm.drift(0.4);
  expect(Math.min(...swarm.tracers.map(({ x, y }) => Math.hypot(x, y)))).toBeGreaterThan(0.495);
});

test('Ghia’s points belong to their cavity alone', async () => {
  const gap = async (changes: Changes): Promise<number | undefined> =>
    (await lastFrame(withChanges(cavity, changes), { stages, purpose: 'measure' })).metrics.ghiaGap;
  expect(await gap({})).toBeGreaterThan(0);
  for (const changes of [
    { 'params.reynolds': 101 },
    { 'boundary.0.condition': 'moving -1' },
    { 'params.force': '[y, 0]' },
  ])
    expect(await gap(changes)).toBeUndefined();
});

test('a run that is resumed at another Reynolds number keeps its history and its pressure', async () => {
  const frames = async (scene: Scene, resume?: RunContext['resume']): Promise<Frame[]> => {
    const all: Frame[] = [];
    for await (const frame of runScene(scene, { stages, purpose: 'view', resume })) all.push(frame);
    return all;
  };
  const changed = withChanges(cavity, { 'params.reynolds': 50 });
  expect((await loadLab('flow')).resumes?.(cavity, changed)).toBe(true);
  const from = (await frames(cavity))[2];
  const resumed = await frames(changed, from);
  const pressure = ({ fields }: Frame): unknown => fields.find(({ name }) => name === 'p')?.values;
  expect(pressure(resumed[0])).toEqual(pressure(from));
  const times = resumed.at(-1)?.charts?.find(({ id }) => id === 'residuals')?.series[0].x ?? [];
  expect(Array.from(times, (time) => time.toFixed(1))).toEqual(['0.1', '0.2', '0.3', '0.4']);
});

test('an outline imported into a flow has walls', async () => {
  const known = { ...cavity, exact: ['0', '0', '0'] };
  const { scene } = await placeDrawing(known, { shapes: ring.domain ?? [], notes: [] });
  expect(scene.boundary).toEqual([]);
  expect(markOf(scene, { on: 'post' }, FLOW_EDGES).condition).toBe('wall');
});
