declare module 'virtual:simd-kernels' {
  /** The compiled WebAssembly, in base64. */
  const encoded: string;
  export default encoded;
}
