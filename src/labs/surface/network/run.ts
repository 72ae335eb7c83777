import type { Frame } from '../../frame';
import type { RunContext } from '../../lab';
import type { Scene } from '../../scene';
import { ghostFrame } from '../run';
import type { Params } from '../settings';

export function* networkFrames(scene: Scene, params: Params, context: RunContext): Generator<Frame> {
  yield ghostFrame(scene, params, context);
}
