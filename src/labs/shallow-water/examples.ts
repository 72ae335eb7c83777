import type { SceneDraft } from '../scene';
import type { Params } from './settings';

/** The paper's seven examples, on few nodes and with the viscosity that those need. */
export const EXAMPLES = {
  dam: { experiment: 'dam-break', nodes: 401, viscosity: 1e-3 },
  subcritical: { inflow: 4.42, outletLevel: 2, viscosity: 0.02 },
  transcritical: { inflow: 1.53, outletLevel: 0.4, viscosity: 0.05 },
  jump: { inflow: 0.18, outletLevel: 0.33, viscosity: 0.02 },
  roughSubcritical: { experiment: 'friction', regime: 'subcritical', viscosity: 1 },
  roughSupercritical: { experiment: 'friction', regime: 'supercritical', viscosity: 1 },
  roughJump: { experiment: 'friction', regime: 'jump', viscosity: 3 },
} satisfies Record<string, Partial<Params>>;

export const STILL_LAKE: Partial<Params> = { inflow: 0, outletLevel: 0.5, viscosity: 0.02, endTime: 10 };

/** The paper's RBF-FD: 100 nodes a stencil and no constant. */
export const WIDE_STENCILS: Partial<Params> = { stencil: 100, constant: false };
export const PAPER_DAM: Partial<Params> = { ...EXAMPLES.dam, nodes: 1001, viscosity: 2e-4 };

export function sceneOf(...parts: Partial<Params>[]): SceneDraft {
  return { params: Object.assign({}, ...parts) };
}
