import { expose, transfer } from 'comlink';
import type { Point } from '../src/geometry/shapes';
import { loadLab, loadShelves } from '../src/labs/catalogue';
import type { NodeFunction, NodeFunctionKind } from '../src/labs/examiner';
import type { Frame, LiveFrame } from '../src/labs/frame';
import type { RunContext } from '../src/labs/lab';
import { lastFrame, measureCheck, runScene } from '../src/labs/run';
import type { Scene } from '../src/labs/scene';
import { faultOf, type Fault } from '../src/math/errors';
import type { Inspection } from '../src/methods/display';
import type { MatrixMap } from '../src/methods/examine/matrixMap';
import type { Spectrum, SpectrumKind } from '../src/methods/examine/spectrum';
import type { SystemPart } from '../src/scene/matrixMarket';
import type { Packed } from '../src/scene/series';
import { summarise, type Summary } from '../src/scene/summary';
import { Stages } from '../src/solvers/stages';
import type { Eigenvalues } from '../src/solvers/time/stability';

/** Errors cross as data, because cloning one would lose its whereabouts. */
export type Outcome<T> = { value: T; fault?: undefined } | { value?: undefined; fault: Fault };

const stages = new Stages();
let frames: AsyncGenerator<LiveFrame, void> | undefined;
let newest: LiveFrame | undefined;
let underWay: Promise<unknown> | undefined;

const loadExaminer = (): Promise<typeof import('../src/labs/examiner')> => import('../src/labs/examiner');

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

/** Puts a question to the newest frame, once any solve under way has ended; undefined if that solve failed. */
function examineNewest<T>(
  question: (examiner: Awaited<ReturnType<typeof loadExaminer>>, frame: LiveFrame) => T,
): Promise<Outcome<T | undefined>> {
  return outcomeOf(async () => {
    const examiner = await loadExaminer();
    await underWay;
    return newest && question(examiner, newest);
  });
}

const solver = {
  /** Drops any run under way and gives the first frame of a new one, which may go on from an earlier frame. */
  start(scene: Scene, resume?: RunContext['resume']): Promise<Outcome<Frame | undefined>> {
    newest = undefined;
    frames = runScene(scene, { stages, purpose: 'view', resume });
    return solver.next();
  },

  /** The next frame, or undefined after the last. Nothing is computed until it is asked for. */
  async next(): Promise<Outcome<Frame | undefined>> {
    const outcome = outcomeOf(async () => {
      const frame = (await frames?.next())?.value;
      if (!frame) return undefined;
      newest = frame;
      return {
        ...frame,
        inspect: undefined,
        eigenvalues: undefined,
        linearisation: undefined,
        solved: undefined,
      };
    });
    underWay = outcome;
    return handOver(await outcome);
  },

  inspect(node: number): Promise<Outcome<Inspection | undefined>> {
    return outcomeOf(async () => newest?.inspect?.(node));
  },

  matrixMap(near?: Point): Promise<Outcome<MatrixMap | undefined>> {
    return examineNewest((examiner, frame) => examiner.frameMatrix(frame, near));
  },

  nodeFunction(kind: NodeFunctionKind, near?: Point): Promise<Outcome<NodeFunction | undefined>> {
    return examineNewest((examiner, frame) => examiner.nodeFunction(frame, kind, near));
  },

  async systemFile(part: SystemPart): Promise<Outcome<Blob | undefined>> {
    const { systemFile } = await import('../src/scene/matrixMarket');
    return examineNewest((_, frame) => systemFile(frame, part));
  },

  packFrame(frame: Frame): Promise<Outcome<Packed>> {
    return outcomeOf(async () => (await import('../src/scene/series')).packFrame(frame));
  },

  /** Solves afresh, up to `time` if the run evolves, so that any worker of the pool can answer. */
  spectrum(scene: Scene, kind: SpectrumKind, time?: number): Promise<Outcome<Spectrum>> {
    return outcomeOf(async () => (await loadExaminer()).sceneSpectrum(scene, stages, kind, time));
  },

  /** Of the operator that the scheme steps, at the start of a run; undefined if the method has none. */
  eigenvalues(scene: Scene): Promise<Outcome<Eigenvalues | undefined>> {
    return outcomeOf(async () => (await loadExaminer()).startingEigenvalues(scene, stages));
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
