import type { Domain } from '../../geometry/domain';
import { pointDistance, rectangleCorners, type Point } from '../../geometry/shapes';
import type { SceneDraft } from '../scene';
import type { MethodId, Params } from './settings';

export interface Table {
  name: string;
  spacing: number;
  hertz: Record<MethodId, number[]>;
}

/** A cantilever of Sun, Wang, Zhang and Chai (Mathematics, 2022), with its frequencies as printed. */
export interface Example {
  /** Anticlockwise from the bottom left. The last edge, at x = 0, is clamped. */
  corners: Point[];
  material: Pick<Params, 'young' | 'poisson' | 'density'>;
  /** From fine eight-node elements. */
  reference: number[];
  tables: Table[];
}

export const CANTILEVER: Example = {
  corners: rectangleCorners([0, 0], [0.1, 0.01]),
  material: { young: 2.1e11, poisson: 0.3, density: 8000 },
  reference: [
    822.322, 4933.177, 12824.145, 12994.215, 23613.775, 36013.226, 38444.488, 49582.799, 63918.563, 63975.503,
    78746.943, 89336.686,
  ],
  tables: [
    {
      name: 'Table 1',
      spacing: 0.002,
      hertz: {
        modified: [
          825.213, 4952.383, 12825.428, 13025.003, 23725.015, 36197.042, 38450.819, 49854.144, 63984.254,
          64290.994, 79233.413, 89345.277,
        ],
        rpim: [
          815.423, 4909.931, 12826.322, 13035.277, 23772.722, 36492.012, 38461.345, 50570.105, 64045.638,
          65609.724, 81334.286, 89514.438,
        ],
        elements: [
          830.567, 4989.034, 12826.933, 13167.852, 23992.489, 36701.0, 38467.305, 50697.394, 64062.116,
          65590.504, 81118.869, 89562.09,
        ],
      },
    },
    {
      name: 'Table 2',
      spacing: 0.001,
      hertz: {
        modified: [
          822.8, 4936.588, 12824.496, 13004.647, 23635.38, 36049.829, 38445.401, 49637.697, 63976.475,
          63994.651, 78846.611, 89336.977,
        ],
        rpim: [
          819.913, 4924.719, 12824.955, 13008.259, 23657.845, 36152.539, 38447.183, 49874.211, 63990.287,
          64422.173, 79524.455, 89377.038,
        ],
        elements: [
          824.304, 4946.701, 12824.618, 13036.557, 23706.655, 36182.573, 38449.523, 49857.999, 63996.004,
          64332.241, 79334.621, 89391.481,
        ],
      },
    },
    {
      name: 'Table 3',
      spacing: 0.01 / 15,
      hertz: {
        modified: [
          822.413, 4933.92, 12823.953, 12996.698, 23619.234, 36022.821, 38443.843, 49597.527, 63939.314,
          63974.133, 78774.275, 89334.272,
        ],
        rpim: [
          821.051, 4928.453, 12823.612, 12992.024, 23631.689, 36074.813, 38444.328, 49714.721, 63979.749,
          64149.033, 79104.908, 89351.356,
        ],
        elements: [
          823.104, 4938.559, 12824.01, 13011.299, 23651.752, 36083.214, 38445.687, 49697.499, 63982.84,
          64092.16, 78994.78, 89358.561,
        ],
      },
    },
    {
      name: 'Table 4',
      spacing: 0.0005,
      hertz: {
        modified: [
          822.279, 4932.985, 12823.711, 12993.901, 23613.557, 36013.347, 38443.144, 49583.475, 63920.007,
          63973.057, 78749.088, 89332.973,
        ],
        rpim: [
          821.486, 4929.842, 12823.464, 12991.382, 23621.334, 36044.602, 38443.25, 49653.24, 63975.937,
          64044.242, 78944.368, 89342.201,
        ],
        elements: [
          822.674, 4935.637, 12823.747, 13002.246, 23632.124, 36047.788, 38444.192, 49640.417, 63977.974,
          64006.958, 78874.387, 89346.67,
        ],
      },
    },
  ],
};

/** Its corners are those that reproduce the table's column for elements. */
export const TAPERED: Example = {
  corners: [
    [0, -2.5],
    [10, -1.5],
    [10, 1.5],
    [0, 2.5],
  ],
  material: { young: 3e7, poisson: 0.3, density: 1 },
  reference: [
    41.633, 146.062, 151.508, 294.829, 411.327, 435.592, 523.108, 589.229, 613.365, 661.392, 693.441, 708.32,
  ],
  tables: [
    {
      name: 'Table 5',
      spacing: 0.5,
      hertz: {
        modified: [
          41.678, 146.335, 151.532, 295.483, 411.396, 436.366, 523.667, 590.187, 613.441, 662.167, 695.0,
          708.647,
        ],
        rpim: [
          41.536, 146.826, 151.511, 298.048, 412.032, 441.428, 526.132, 598.737, 613.227, 662.514, 705.817,
          710.025,
        ],
        elements: [
          41.771, 147.202, 151.597, 298.805, 412.666, 442.931, 528.614, 601.857, 619.528, 671.507, 710.007,
          713.997,
        ],
      },
    },
  ],
};

export function exampleScene(
  { corners, material, tables }: Example,
  params: Partial<Params> = {},
): SceneDraft {
  return {
    domain: [{ name: 'beam', shape: 'polygon', points: corners }],
    boundary: [{ on: 'beam', edge: 3, condition: 'clamped' }],
    params: { ...material, spacing: tables[0].spacing, ...params },
  };
}

/** The example that a plate is, if any, and the table for its spacing and support. */
export function publishedFor(
  { walls: { segments }, tolerance }: Domain,
  clampedEdges: boolean[],
  params: Params,
  spacing: number,
): { reference?: number[]; table?: Table } {
  const isHeldAtLeft = segments.every(
    ({ a, b, edgeIndex }) => clampedEdges[edgeIndex] === Math.abs(a[0]) + Math.abs(b[0]) <= tolerance,
  );
  if (segments.length !== 4 || !isHeldAtLeft) return {};
  const example = [CANTILEVER, TAPERED].find(
    ({ corners, material }) =>
      corners.every((corner) => segments.some(({ a }) => pointDistance(a, corner) <= tolerance)) &&
      Object.entries(material).every(([key, value]) => params[key as keyof Params] === value),
  );
  return {
    reference: example?.reference,
    table: example?.tables.find(
      (table) => params.support === 2.5 && Math.abs(table.spacing - spacing) <= tolerance,
    ),
  };
}
