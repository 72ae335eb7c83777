import encoded from 'virtual:simd-kernels';
import type { SimdWorkspace, Workspace } from './kernels';
import { plainWorkspace } from './plain';

const DOUBLES_PER_PAGE = 8192;

type Exports = SimdWorkspace['kernels'] & { memory: WebAssembly.Memory; firstFree(): number };

export function simdWorkspace(): SimdWorkspace {
  const bytes = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
  const kernels = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Exports;
  const base = kernels.firstFree();
  let heap = new Float64Array(kernels.memory.buffer);
  return {
    kind: 'simd',
    kernels,
    base,
    reserve(count) {
      // Vector loads may read one element past an array.
      const missing = base + count + 2 - heap.length;
      if (missing > 0) {
        kernels.memory.grow(Math.ceil(missing / DOUBLES_PER_PAGE) + 16);
        heap = new Float64Array(kernels.memory.buffer);
      }
      return heap;
    },
  };
}

let current: Workspace | undefined;

/** This thread's workspace: SIMD where the engine has it. Its contents last only until the next user. */
export function workspace(): Workspace {
  if (!current) {
    try {
      current = simdWorkspace();
    } catch {
      current = plainWorkspace();
    }
  }
  return current;
}

export function setWorkspace(chosen: Workspace): void {
  current = chosen;
}
