import { create } from 'zustand';
import type { Frame } from '../../labs/frame';
import type { Lab } from '../../labs/lab';
import type { Scene } from '../../labs/scene';
import type { Fault } from '../../math/errors';

export interface Playback {
  isPlaying: boolean;
  /** The frame on show, among those kept. */
  index: number;
  length: number;
  /** No more frames will come. */
  isComplete: boolean;
  /** A fault ended it, after the last frame kept. */
  hasFailed?: boolean;
}

interface RunState {
  lab?: Lab;
  /** In all states but `ready`, the picture is not of the present scene. */
  status: 'solving' | 'ready' | 'failed' | 'stopped';
  fault?: Fault;
  /** True from the first picture or fault on. Heavy parts of the page wait for it. */
  hasAnswered: boolean;
  /** Changes with the frame, which itself stays out of React. */
  frameNumber: number;
  /** For evolving runs. */
  playback?: Playback;
}

export const useRun = create<RunState>(() => ({ status: 'solving', hasAnswered: false, frameNumber: 0 }));

export interface Shown {
  frame: Frame;
  /** The scene that it was computed from. */
  scene: Scene;
  isCoarse: boolean;
}

let current: Shown | undefined;
let standIn: Shown | undefined;

export function shown(): Shown | undefined {
  return current;
}

export function show(next: Shown | undefined, state: Partial<RunState> = {}): void {
  current = next;
  useRun.setState(({ frameNumber }) => ({ ...state, frameNumber: frameNumber + 1 }));
}

/** Draws another frame, such as a cardinal function on its finer triangles, until called with none. */
export function showInstead(frame: Frame | undefined): void {
  standIn = frame && current && { ...current, frame };
  show(current);
}

/** What is drawn: the solve's frame, or what stands in for it. */
export function pictured(): Shown | undefined {
  return current && (standIn ?? current);
}

/** Whether the frame on show has a state that the lab can go on from. */
export function isPaintable(): boolean {
  const { lab, playback } = useRun.getState();
  return !!(lab?.resumes && playback && current?.frame.fields.some(({ isState }) => isState));
}

export function useShown(): Shown | undefined {
  useRun((run) => run.frameNumber);
  return current;
}
