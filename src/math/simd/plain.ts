import type { Kernels, Workspace } from './kernels';

/** The kernels in plain TypeScript: the fallback without WebAssembly SIMD, and the oracle in tests. */
export function plainWorkspace(): Workspace {
  let heap = new Float64Array(1024);
  let integers = new Int32Array(heap.buffer);

  function axpy(n: number, factor: number, x: number, y: number): void {
    const h = heap;
    for (let i = 0; i < n; i++) h[y + i] += factor * h[x + i];
  }

  function swap(n: number, x: number, y: number, stride: number): void {
    for (let i = 0; i < n * stride; i += stride) {
      const held = heap[x + i];
      heap[x + i] = heap[y + i];
      heap[y + i] = held;
    }
  }

  function largest(n: number, start: number, stride: number): number {
    let best = 0;
    for (let i = 1; i < n; i++)
      if (Math.abs(heap[start + i * stride]) > Math.abs(heap[start + best * stride])) best = i;
    return best;
  }

  /** One Gauss-Jordan step on entry (j, j) of a matrix with `rows` rows and `width` columns. */
  function sweep(matrix: number, j: number, rows: number, width: number, ld: number): void {
    const pivot = matrix + j * ld + j;
    for (let i = width - j - 1; i >= 0; i--) heap[pivot + i] /= heap[pivot];
    for (let i = 0; i < rows; i++) {
      if (i !== j) axpy(width - j, -heap[matrix + i * ld + j], pivot, matrix + i * ld + j);
    }
  }

  const kernels: Kernels = {
    axpy,
    dot(n, x, y) {
      let sum = 0;
      for (let i = 0; i < n; i++) sum += heap[x + i] * heap[y + i];
      return sum;
    },
    rotate(n, x, y, cos, sin) {
      for (let i = 0; i < n; i++) {
        const first = heap[x + i];
        heap[x + i] = cos * first + sin * heap[y + i];
        heap[y + i] = cos * heap[y + i] - sin * first;
      }
    },
    copyBlock(rows, columns, source, ld, target) {
      for (let i = 0; i < rows; i++)
        heap.copyWithin(target + i * columns, source + i * ld, source + i * ld + columns);
    },
    gemmSub(m, n, k, a, aRow, aCol, b, ldb, c, ldc) {
      for (let i = 0; i < m; i++) {
        for (let p = 0; p < k; p++) axpy(n, -heap[a + i * aRow + p * aCol], b + p * ldb, c + i * ldc);
      }
    },
    partialLu(a, n, own, pivots, floor) {
      let replaced = 0;
      for (let j = 0; j < own; j++) {
        const diagonal = a + j * n + j;
        integers[pivots + j] = j + largest(own - j, diagonal, n);
        swap(n, a + j * n, a + integers[pivots + j] * n, 1);
        if (Math.abs(heap[diagonal]) < floor) {
          heap[diagonal] = floor;
          replaced++;
        }
        for (let row = diagonal + n; row < a + n * n; row += n) {
          heap[row] /= heap[diagonal];
          axpy(n - j - 1, -heap[row], diagonal + 1, row + 1);
        }
      }
      return replaced;
    },
    extendAdd(size, source, places, target, ld) {
      for (let i = 0; i < size; i++) {
        const row = target + integers[places + i] * ld;
        for (let j = 0; j < size; j++) heap[row + integers[places + j]] += heap[source + i * size + j];
      }
    },
    reduceConstraints(n, m, r, nodes, recipe, moments, table) {
      const ld = n + r;
      for (let i = 0; i < m; i++) {
        const parent = table + heap[recipe + 2 * i] * ld;
        const axis = nodes + heap[recipe + 2 * i + 1] * n;
        for (let j = 0; j < n; j++)
          heap[table + i * ld + j] = i === 0 ? 1 : heap[parent + j] * heap[axis + j];
        heap.copyWithin(table + i * ld + n, moments + i * r, moments + (i + 1) * r);
      }
      let least = 1;
      for (let i = 0; i < m; i++) {
        const best = i + largest(n - i, table + i * ld + i, 1);
        swap(m, table + i, table + best, ld);
        swap(4, nodes + i, nodes + best, n);
        least = Math.min(least, Math.abs(heap[table + i * ld + i]));
        if (least === 0) break;
        sweep(table, i, m, ld, ld);
      }
      return least;
    },
    fillPolyharmonic(n, r, power, nodes, system) {
      for (let i = 0; i < n; i++) {
        for (let j = 0; j < n; j++) {
          let squared = 0;
          for (let axis = nodes; axis < nodes + 3 * n; axis += n)
            squared += (heap[axis + i] - heap[axis + j]) ** 2;
          heap[system + i * (n + r) + j] = Math.sqrt(squared) ** power;
        }
      }
    },
    fillPolyharmonicSides(n, r, power, nodes, forms, system) {
      for (let i = 0; i < n; i++) {
        const [x, y, z] = [0, n, 2 * n].map((axis) => -heap[nodes + axis + i]);
        const length = Math.hypot(x, y, z);
        const first = power * length ** (power - 2);
        const second = length > 0 ? (first * (power - 2)) / length ** 2 : 0;
        const derivatives = [
          length ** power,
          ...[x, y, z].map((part) => first * part),
          ...[x, y, z].map((part) => first + second * part * part),
          ...[x * y, x * z, y * z].map((product) => second * product),
        ];
        for (let k = 0; k < r; k++) {
          heap[system + i * (n + r) + n + k] = derivatives.reduce(
            (total, value, j) => total + value * heap[forms + 10 * k + j],
            0,
          );
        }
      }
    },
    solveReduced(n, m, r, table, system) {
      const [ld, free] = [n + r, n - m];
      const lower = system + m * ld;
      const corner = lower + m;
      kernels.gemmSub(free, ld, m, table + m, 1, ld, system, ld, lower, ld);
      kernels.gemmSub(free, free + r, m, lower, ld, 1, table + m, ld, corner, ld);
      for (let j = 0; j < free; j++) {
        const best = j + largest(free - j, corner + j * ld + j, ld);
        swap(free + r, corner + j * ld, corner + best * ld, 1);
        if (heap[corner + j * ld + j] === 0) return 0;
        sweep(corner, j, free, free + r, ld);
      }
      for (let i = 0; i < m; i++)
        heap.copyWithin(system + i * ld + n, table + i * ld + n, table + (i + 1) * ld);
      kernels.gemmSub(m, r, free, table + m, ld, 1, lower + n, ld, system + n, ld);
      return 1;
    },
  };

  return {
    kind: 'plain',
    kernels,
    base: 0,
    reserve(count) {
      if (count > heap.length) {
        const larger = new Float64Array(Math.ceil(1.25 * count));
        larger.set(heap);
        heap = larger;
        integers = new Int32Array(heap.buffer);
      }
      return heap;
    },
  };
}
