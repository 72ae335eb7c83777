import type { Params } from './settings';
import type { VectorField } from './space';

const { PI, sin, cos } = Math;

/** The vortex that is to be stopped. It meets the conditions of both kinds of wall. */
export const vortex: VectorField = (x, y) => {
  const spin = PI * cos((PI * (x * x + y * y)) / 2) ** 2;
  return [-spin * y, spin * x];
};

/** chi, which falls from 1 to 0 across the patch's rim, for each component that may push. */
export function patchWeights({ force, patchX, patchY, patchRadius }: Params): VectorField {
  return (x, y) => {
    const chi = 1 / (1 + Math.exp(40 * (Math.hypot(x - patchX, y - patchY) - patchRadius)));
    return [force === 'y' ? 0 : chi, force === 'x' ? 0 : chi];
  };
}

/** It has no shear at the wall, and no flow through it. */
export function swirl(t: number): VectorField {
  return (x, y) => {
    const spin = PI * sin((PI * (x * x + y * y)) / 2) * sin(PI * t);
    return [-spin * y, spin * x];
  };
}

/** The force that drives the swirl, with the pressure sin(x - y + t). */
export function swirlForce(t: number, viscosity: number): VectorField {
  return (x, y) => {
    const s = x * x + y * y;
    const angle = (PI * s) / 2;
    const diffusion = 4 * PI ** 2 * cos(angle) - PI ** 3 * s * sin(angle);
    const spin = PI ** 2 * sin(angle) * cos(PI * t) - viscosity * diffusion * sin(PI * t);
    const push = cos(x - y + t);
    return [push - spin * y, spin * x - push];
  };
}

/** Steady and unforced, with the pressure mu (60 x^2 y - 20 y^3). */
export const collidingFlow: VectorField = (x, y) => [20 * x * y ** 3, 5 * x ** 4 - 5 * y ** 4];
