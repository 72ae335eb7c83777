// AssemblyScript. ../kernels.ts documents each export; addresses arrive as element indices.
export { axpy, dot, rotate, copyBlock, gemmSub } from './blas';
export { partialLu, extendAdd } from './lu';
export { substitute, pairedProducts } from './sparse';
export { reduceConstraints, fillPolyharmonic, fillPolyharmonicSides, solveReduced } from './stencil';

/** The first element that is free of static data. */
export function firstFree(): i32 {
  return <i32>((__heap_base + 15) >> 4) * 2;
}
