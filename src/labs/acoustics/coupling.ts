import { pointDistance, type Point } from '../../geometry/shapes';
import { denseApply, denseMatrix, denseProduct, type DenseMatrix } from '../../math/dense/matrix';
import type { Factors } from '../../math/factors';
import { linearSystem } from '../../math/linearSystem';
import { sum, tabulate } from '../../math/vector';
import { hankels, scaled, type Complex } from './hankel';
import type { Inclusion, InterfaceNode } from './inclusions';
import type { Medium } from './medium';

/** e to the power of Euler's constant. */
const EXP_EULER = 1.781072417990198;

/** A complex vector or matrix, as its real and imaginary parts. */
export type Parts<T = Float64Array> = [re: T, im: T];

interface Interior {
  /** Kansa's matrix: values on the rim, and the Helmholtz equation on the lattice. */
  factors: Factors;
  /** From coefficients to normal slopes on the rim. */
  slopes: DenseMatrix;
  /** Where its rim starts among all the interface nodes. */
  start: number;
}

/** The factored system at one frequency, which serves any source. */
export interface Coupling {
  medium: Medium;
  wavenumber: number;
  interiors: Interior[];
  /** From pressures on the interface to the normal slopes that the inside answers with. */
  answer: DenseMatrix;
  /** From strengths to the scattered pressure on the interface, and to its normal slope. */
  layer: Parts<DenseMatrix>;
  layerSlope: Parts<DenseMatrix>;
  factors: Factors;
}

export interface Wave {
  medium: Medium;
  wavenumber: number;
  source: Point;
  /** Of the fundamental solutions on the interface nodes. */
  strengths: Parts;
  /** Of each inclusion's multiquadrics. */
  coefficients: Parts[];
  /** The total pressure at the interface nodes. */
  pressure: Complex[];
  /** The rounding error of the largest multiquadric term, against the incident wave. */
  roundOff: number;
  /** The largest strength per length, against the slope's size. It grows without bound at a spurious resonance. */
  loading: number;
}

const both = <T>(part: (index: number) => T): Parts<T> => [part(0), part(1)];

/** (a - b) . normal */
const along = (a: Point, b: Point, normal: Point): number =>
  (a[0] - b[0]) * normal[0] + (a[1] - b[1]) * normal[1];

export function multiquadric(a: Point, b: Point, c: number): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + c * c);
}

function interiorOf({ rim, centres }: Inclusion, wavenumbers: number[], c: number, start: number): Interior {
  const matrix = denseMatrix(centres.length, centres.length, (i, m) => {
    const phi = multiquadric(centres[i], centres[m], c);
    return i < rim.length ? phi : (phi * phi + c * c) / (phi * phi * phi) + wavenumbers[i] ** 2 * phi;
  });
  const slopes = denseMatrix(
    rim.length,
    centres.length,
    (i, m) => along(centres[i], centres[m], rim[i].normal) / multiquadric(centres[i], centres[m], c),
  );
  return { factors: linearSystem(matrix).factors, slopes, start };
}

/** Solving for rows, not columns, keeps the huge coefficients of cardinal functions out of the result. */
function answerOf(interiors: Interior[], size: number): DenseMatrix {
  const answer = denseMatrix(size, size);
  for (const { factors, slopes, start } of interiors) {
    for (let i = 0; i < slopes.rows; i++) {
      const weights = factors.solveTransposed(slopes.data.slice(i * slopes.cols, (i + 1) * slopes.cols));
      answer.data.set(weights.subarray(0, slopes.rows), (start + i) * size + start);
    }
  }
  return answer;
}

/** The origin intensity factor of the slope, from Gauss's integral round the node's own inclusion. */
function ownSlope(own: InterfaceNode, rim: InterfaceNode[]): number {
  const angles = rim.map(({ point, normal, length }) =>
    point === own.point
      ? 0
      : (length * along(own.point, point, normal)) / pointDistance(own.point, point) ** 2,
  );
  return -(1 + sum(angles) / (2 * Math.PI)) / own.length;
}

/** G = -(i/4) H_0(k r) and its normal slope between the interface nodes, with finite stand-ins where r = 0. */
function layersOf({ rim, inclusions }: Medium, k: number): Pick<Coupling, 'layer' | 'layerSlope'> {
  const size = rim.length;
  const [layer, layerSlope] = both(() => both(() => denseMatrix(size, size)));
  const put = ([re, im]: Parts<DenseMatrix>, i: number, j: number, value: Complex): void => {
    [re.data[i * size + j], im.data[i * size + j]] = value;
  };
  const ownSlopes = inclusions.flatMap((piece) => piece.rim.map((node) => ownSlope(node, piece.rim)));
  rim.forEach(({ point, normal, length }, i) => {
    put(layer, i, i, [-Math.log((EXP_EULER * k * length) / (4 * Math.PI)) / (2 * Math.PI), -1 / 4]);
    put(layerSlope, i, i, [ownSlopes[i], 0]);
    for (let j = 0; j < i; j++) {
      const r = pointDistance(point, rim[j].point);
      const [h0, h1] = hankels(k * r);
      const value: Complex = [h0[1] / 4, -h0[0] / 4];
      const slope = scaled([-h1[1], h1[0]], k / (4 * r));
      put(layer, i, j, value);
      put(layer, j, i, value);
      put(layerSlope, i, j, scaled(slope, along(point, rim[j].point, normal)));
      put(layerSlope, j, i, scaled(slope, along(rim[j].point, point, rim[j].normal)));
    }
  });
  return { layer, layerSlope };
}

/**
 * Kansa's blocks are real, so they are eliminated first. That leaves (layerSlope - answer layer) on the interface
 * alone, and a complex A + iB is factored as [A, -B; B, A].
 */
export function couple(medium: Medium, frequency: number): Coupling {
  const omega = 2 * Math.PI * frequency;
  const wavenumber = omega / medium.outerSpeed;
  const size = medium.rim.length;
  const interiors = medium.inclusions.map((inclusion, i) =>
    interiorOf(
      inclusion,
      medium.speeds[i].map((speed) => omega / speed),
      medium.flatness,
      medium.rim.indexOf(inclusion.rim[0]),
    ),
  );
  const answer = answerOf(interiors, size);
  const { layer, layerSlope } = layersOf(medium, wavenumber);
  const [re, im] = both((part) =>
    denseProduct(answer, layer[part]).data.map((value, at) => layerSlope[part].data[at] - value),
  );
  const matrix = denseMatrix(2 * size, 2 * size, (i, j) => {
    const at = (i % size) * size + (j % size);
    return i < size === j < size ? re[at] : i < size ? -im[at] : im[at];
  });
  return { medium, wavenumber, interiors, answer, layer, layerSlope, factors: linearSystem(matrix).factors };
}

/** start + matrix vector */
function addProduct(start: Parts, matrix: Parts<DenseMatrix>, vector: Parts): Parts {
  return both((part) => {
    const [direct, crossed] = [denseApply(matrix[0], vector[part]), denseApply(matrix[1], vector[1 - part])];
    return start[part].map((value, i) => value + direct[i] + (part ? crossed[i] : -crossed[i]));
  });
}

export function scatter(coupling: Coupling, source: Point): Wave {
  const { medium, wavenumber, interiors, answer, layer, layerSlope, factors } = coupling;
  const { rim } = medium;
  const distances = rim.map(({ point }) => pointDistance(point, source));
  const orders = distances.map((r) => hankels(wavenumber * r));
  const incident = both((part) => tabulate(rim.length, (i) => orders[i][0][part]));
  const incidentSlope = both((part) =>
    tabulate(
      rim.length,
      (i) => (-wavenumber * orders[i][1][part] * along(rim[i].point, source, rim[i].normal)) / distances[i],
    ),
  );
  const right = both((part) =>
    denseApply(answer, incident[part]).map((value, i) => value - incidentSlope[part][i]),
  );
  const solved = factors.solve(Float64Array.from([...right[0], ...right[1]]));
  const strengths = both((part) => solved.subarray(part * rim.length, (part + 1) * rim.length));
  const pressure = addProduct(incident, layer, strengths);
  const slope = addProduct(incidentSlope, layerSlope, strengths);
  const coefficients = interiors.map(({ factors: kansa, slopes, start }) =>
    both((part) => {
      const data = new Float64Array(slopes.cols);
      data.set(pressure[part].subarray(start, start + slopes.rows));
      return kansa.solve(data);
    }),
  );
  const largest = ([re, im]: Parts): number => Math.max(...re.map((value, i) => Math.hypot(value, im[i])));
  const slopeSize = Math.max(largest(slope), wavenumber * largest(pressure));
  return {
    medium,
    wavenumber,
    source,
    strengths,
    coefficients,
    pressure: rim.map((_, i) => [pressure[0][i], pressure[1][i]]),
    roundOff:
      ((Number.EPSILON / 2) * medium.flatness * Math.max(...coefficients.map(largest))) / largest(incident),
    loading: largest(both((part) => strengths[part].map((value, i) => value / rim[i].length))) / slopeSize,
  };
}
