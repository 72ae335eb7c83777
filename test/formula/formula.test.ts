import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { compilePlanar } from '../../src/formula/compile';
import { along } from '../../src/formula/differentiate';
import { FUNCTIONS } from '../../src/formula/functions';
import { readEquation, readFormula } from '../../src/formula/resolve';
import { typeset } from '../../src/formula/typeset';
import { UserError } from '../../src/math/errors';

const subject = { path: 'f', name: 'the formula' };
const scope = { variables: ['x', 'y'], constants: { k: 3, alpha: 0.5 } };
const read = (text) => readFormula(text, scope, subject);
const value = (text, x = 2, y = 5) => compilePlanar(read(text))(x, y);
function faultOf(text) {
  try {
    read(text);
  } catch (error) {
    return error;
  }
}

describe('reading', () => {
  test.each([
    ['9/4 x', 4.5],
    ['-9/4 x', -4.5],
    ['-x^2', -4],
    ['2^3^2', 512],
    ['x**2', 4],
    ['2^-x', 0.25],
    ['sin^2(pi x/8)', 0.5],
    ['π·x − 1', 2 * Math.PI - 1],
    ['x²', 4],
    ['x⁻¹y', 2.5],
    ['1e-3', 0.001],
    ['2e', 2 * Math.E],
    ['SIN(x)', Math.sin(2)],
    ['ln(x)', Math.LN2],
    ['2xy', 20],
    ['k(x + 1)', 9],
    ['α x', 1],
    ['|x - y||x|', 6],
    ['√x^2', 2],
    ['if(x < y, 1, log(-1))', 1],
    ['r cos(theta)', 2],
    ['laplace(x^3 y)', 60],
    ['div(x grad(x y))', 5],
    ['[1, 2]·∇(x y)', 9],
  ])('%s at (2, 5) is %d', (text, expected) => {
    expect(value(text)).toBeCloseTo(expected, 12);
    expect(() => katex.renderToString(typeset(text, false))).not.toThrow();
  });

  test('the typeset reading shows what binds to what', () => {
    expect(typeset('9/4 x', false)).toBe('\\frac{9}{4}\\,x');
    expect(typeset('2^3^2', false)).toBe('{2}^{{3}^{2}}');
    expect(typeset('(-x)^2 - (a - b)', false)).toBe('{\\left(-x\\right)}^{2} - \\left(a - b\\right)');
  });

  test.each(['∇²u = 1', 'Δu = 1', 'u_xx + u_{yy} = 1', '∇·(∇u) = 1', '∂²u/∂x² + ∂²u/∂y² = 1'])(
    '%s is the Poisson equation',
    (text) => {
      const withField = { ...scope, fields: ['u'] };
      expect(readEquation(text, withField, subject)).toEqual(
        readEquation('laplace(u) = 1', withField, subject),
      );
    },
  );
});

describe('faults', () => {
  test.each([
    ['sin(pi*x', 3, 'never closed'],
    ['x + speed', 4, '"speed" is not a known name'],
    ['0,5', 1, 'decimals with a point'],
    ['sin(0,5)', 0, 'decimals with a point'],
    ['x +', 3, 'ends'],
    ['x)', 1, 'closes no bracket'],
    ['2 3', 2, 'operator'],
    ['x # y', 2, '"#"'],
    ['1 + grad(x)', 2, 'vector'],
    ['constructor', 0, 'not a known name'],
    ['0 < x < 1', 6, 'do not chain'],
  ])('%s points at character %d', (text, position, words) => {
    expect(faultOf(text).where).toMatchObject({ path: 'f', position });
    expect(faultOf(text).message).toContain(words);
  });

  test('the limits on length and nesting are refused by name, and formulas within them work', () => {
    expect(value('x+'.repeat(999) + 'x')).toBe(2000);
    expect(faultOf('x+'.repeat(1000) + 'x').message).toContain('limit of 2,000');
    expect(value(`${'('.repeat(49)}x${')'.repeat(49)}`)).toBe(2);
    expect(faultOf(`${'('.repeat(51)}x${')'.repeat(51)}`).message).toContain('limit of 50');
    expect(faultOf(`${'Δ'.repeat(30)}(tan(x y)/x)`).message).toContain('too long');
  });

  test('any string of marks and names is read or gets a plain message', () => {
    const piece = fc.constantFrom(
      ...'x y 2 .5 + - * / ^ ( ) [ ] | , = < sin grad div Δ ² u_x e'.split(' '),
      ' ',
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 9 }), (pieces) => {
        const fault = faultOf(pieces.join(''));
        expect(fault === undefined || fault instanceof UserError).toBe(true);
      }),
      { numRuns: 3000 },
    );
  });
});

describe('derivatives', () => {
  const calls = [...FUNCTIONS].map(
    ([name, { arity }]) => `${name}(${['x y/2 + 0.1', 'x^2 + 0.9', 'y/x'].slice(0, arity)})`,
  );
  test.each([...calls, 'x^y', '(x + y)/(x y)', 'r^3 theta'])('%s agrees with central differences', (text) => {
    const coordinate = fc.double({ min: 0.3, max: 0.9, noNaN: true });
    fc.assert(
      fc.property(coordinate, coordinate, (x, y) => {
        const difference = (value(text, x + 1e-6, y) - value(text, x - 1e-6, y)) / 2e-6;
        expect(compilePlanar(along(read(text), 'x'))(x, y)).toBeCloseTo(difference, 6);
      }),
    );
  });

  test('r^2 has a Laplacian at the origin', () => expect(value('laplace(r^2)', 0, 0)).toBe(4));
});
