import type { Cloud } from '../../geometry/neighbours';
import type { Matrix } from '../../math/matrix';
import type { Operator } from '../../stencils/operators';
import type { Marks } from '../display';
import type { Rows } from './rows';

/** How a vector of unknowns stands for a function, and so how the rows of a problem become a matrix. */
export interface Basis {
  rows: Rows;
  /** Where the unknowns lie. Any unknowns past these, such as polynomial coefficients, have no place. */
  centres: Float64Array;
  /** What an unknown is, in TeX. */
  unknown: string;
  /** Square. Rows past `rows` are constraints, whose right-hand side is zero. */
  matrix(coefficients: Map<Operator, Float64Array>): Matrix;
  /** The weights that give u at one node. */
  valueRow(node: number): { columns?: Int32Array; values: Float64Array };
  /** u, or a derivative that the rows or the gradient use, at all nodes. */
  atNodes(operator: Operator, unknowns: Float64Array): Float64Array;
  sample(points: Cloud, unknowns: Float64Array): Float64Array;
  marks: Marks[];
}
