import { expose, transfer } from 'comlink';
import { loadLab, loadShelves } from '../src/labs/catalogue';
import type { Frame, LiveFrame } from '../src/labs/frame';
import { lastFrame, measureCheck, runScene } from '../src/labs/run';
import type { Scene } from '../src/labs/scene';
import { faultOf, type Fault } from '../src/math/errors';
import type { Inspection } from '../src/methods/display';
import { summarise, type Summary } from '../src/scene/summary';
import { Stages } from '../src/solvers/stages';

/** Errors cross as data, because cloning one would lose its whereabouts. */
export type Outcome<T> = { value: T; fault?: undefined } | { value?: undefined; fault: Fault };

const stages = new Stages();
let frames: AsyncGenerator<LiveFrame, void> | undefined;
let inspect: LiveFrame['inspect'];

async function outcomeOf<T>(work: () => Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { fault: faultOf(error) };
  }
}

/** Stages keep their arrays, so the page gets copies, transferred to spare it the work of unpacking them. */
function handOver(outcome: Outcome<Frame | undefined>): Outcome<Frame | undefined> {
  const copy = structuredClone(outcome);
  const { points, triangles, fields = [] } = copy.value ?? {};
  const buffers = [points, triangles, ...fields.map(({ values }) => values)].flatMap((array) =>
    array ? [array.buffer as ArrayBuffer] : [],
  );
  return transfer(copy, [...new Set(buffers)]);
}

const solver = {
  /** Drops any run under way and gives the first frame of a new one. */
  start(scene: Scene): Promise<Outcome<Frame | undefined>> {
    inspect = undefined;
    frames = runScene(scene, { stages, purpose: 'view' });
    return solver.next();
  },

  /** The next frame, or undefined after the last. Nothing is computed until it is asked for. */
  async next(): Promise<Outcome<Frame | undefined>> {
    return handOver(
      await outcomeOf(async () => {
        const frame = (await frames?.next())?.value;
        if (!frame) return undefined;
        inspect = frame.inspect;
        return { ...frame, inspect: undefined, solved: undefined };
      }),
    );
  },

  inspect(node: number): Promise<Outcome<Inspection | undefined>> {
    return outcomeOf(async () => inspect?.(node));
  },

  objections(scene: Scene): Promise<Outcome<Record<string, string> | undefined>> {
    return outcomeOf(async () => (await loadLab(scene.lab)).objections?.(scene, stages));
  },

  measure(scene: Scene): Promise<Outcome<Summary>> {
    return outcomeOf(async () => summarise(await lastFrame(scene, { stages, purpose: 'measure' })));
  },

  check(lab: string, topic: string, index: number): Promise<Outcome<number[]>> {
    return outcomeOf(async () => {
      const [shelf] = (await loadShelves([lab])).filter((other) => other.topic.id === topic);
      return measureCheck(lab, shelf.topic.checks[index]);
    });
  },
};

export type SolverApi = typeof solver;

expose(solver);
