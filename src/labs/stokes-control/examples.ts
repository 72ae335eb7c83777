import type { SceneDraft } from '../scene';
import type { Params } from './settings';

type Changes = Partial<Params>;

/** The paper's c = 0.1, read as epsilon squared. */
export const FLAT: Changes = { epsilon: 0.316, digits: 'double-double' };
export const SLIP: Changes = { wall: 'slip' };
export const GLOBAL: Changes = { scheme: 'global' };
export const SWIRL: Changes = { example: 'manufactured', scheme: 'global', step: 0.01 };
/** About the 1,312 nodes of the paper's Table 5.2. */
export const LOCAL: Changes = { ...FLAT, scheme: 'local', rings: 20, digits: 'long' };
export const SQUARE: Changes = {
  example: 'steady',
  scheme: 'local',
  stencil: 25,
  epsilon: 0.1,
  digits: 'double-double',
};

export function sceneOf(...parts: Changes[]): SceneDraft {
  return { params: Object.assign({}, ...parts) };
}
