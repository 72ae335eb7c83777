import { cylinderFunctions } from '../../math/cylinderFunctions';
import type { RadialKernel } from '../../stencils/kernels';

type Profile = (r: number) => number;

/** `profiles` are (1/r d/dr)^k phi for k = 0, 1 and 2, which is as far as an equation of second order needs. */
function kernel(label: string, tex: string, profiles: Profile[], hasShape = false): RadialKernel {
  return { label, tex, hasShape, leastDegree: -1, profile: (order) => profiles[order] };
}

/** r^power / power^2 for an odd power over 4, whose Laplacian is r^(power - 2). */
function integratedPower(power: number, label: string): RadialKernel {
  const times =
    (factor: number, exponent: number): Profile =>
    (r) => {
      let product = factor * r;
      for (let i = 1; i < exponent; i += 2) product *= r * r;
      return product;
    };
  return kernel(label, `r^{${power}}`, [
    times(1 / power ** 2, power),
    times(1 / power, power - 2),
    times((power - 2) / power, power - 4),
  ]);
}

const ofRoot =
  (profile: (s: number) => number): Profile =>
  (r) =>
    profile(Math.sqrt(1 + r * r));

/** Particular solutions: functions whose Laplacian is the kernel that names them. */
export const PARTICULAR = {
  r5: integratedPower(7, 'Conical r⁵'),
  r7: integratedPower(9, 'Conical r⁷'),
  r9: integratedPower(11, 'Conical r⁹'),
  multiquadric: kernel(
    'Multiquadric',
    '\\tfrac19(S^2+3)S-\\tfrac13\\ln(1+S)',
    [
      ofRoot((s) => ((s * s + 3) * s) / 9 - Math.log(1 + s) / 3),
      ofRoot((s) => (s * s + s + 1) / (3 * (1 + s))),
      ofRoot((s) => (s + 2) / (3 * (1 + s) * (1 + s))),
    ],
    true,
  ),
};

/** The fundamental solution of Laplace's equation, up to a factor. */
export const LOGARITHM = kernel('ln r', '\\ln r', [
  Math.log,
  (r) => 1 / (r * r),
  (r) => -2 / (r * r * r * r),
]);

const bessel = new Float64Array(4);

/** The fundamental solution of Helmholtz's equation, up to a factor. Its profiles are (-1/r)^n Y_n(r). */
export const WAVE = kernel('Y0', 'Y_0(kr)', [
  (r) => cylinderFunctions(r, bessel)[1],
  (r) => -cylinderFunctions(r, bessel)[3] / r,
  (r) => ((2 * cylinderFunctions(r, bessel)[3]) / r - bessel[1]) / (r * r),
]);

/** The multiquadric and its inverse without their shape parameter, smooth wherever their centre is not. */
export const SHAPELESS = {
  multiquadric: kernel('r', 'r', [(r) => r, (r) => 1 / r, (r) => -1 / (r * r * r)]),
  'inverse-multiquadric': kernel('1/r', '1/r', [
    (r) => 1 / r,
    (r) => -1 / (r * r * r),
    (r) => 3 / (r * r * r * r * r),
  ]),
};
