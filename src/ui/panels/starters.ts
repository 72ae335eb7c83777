export interface Starter {
  title: string;
  equation: string;
  constants?: Record<string, number>;
}

export const STARTERS: Starter[] = [
  { title: 'Laplace', equation: 'laplace(u) = 0' },
  { title: 'Poisson', equation: '-laplace(u) = f', constants: { f: 4 } },
  { title: 'Helmholtz', equation: 'laplace(u) + k^2 u = -1', constants: { k: 6 } },
  { title: 'Convection-diffusion', equation: '-laplace(u) + a*u_x + b*u_y = 1', constants: { a: 10, b: 4 } },
  { title: 'Anisotropic diffusion', equation: '-(a*u_xx + 2c*u_xy + u_yy) = 1', constants: { a: 4, c: 1 } },
  { title: 'Variable conductivity', equation: '-div((1 + a*x^2) grad(u)) = 1', constants: { a: 5 } },
  { title: 'Bratu (nonlinear)', equation: '-laplace(u) = lambda exp(u)', constants: { lambda: 1 } },
  { title: 'Minimal surface (nonlinear)', equation: 'div(grad(u)/sqrt(1 + u_x^2 + u_y^2)) = 0' },
];
