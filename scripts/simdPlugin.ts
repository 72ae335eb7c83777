import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const MODULE = 'virtual:simd-kernels';
const ROOT = join(import.meta.dirname, '..');
const SOURCE = join(ROOT, 'src/math/simd/assembly');
const CACHE = join(ROOT, 'node_modules/.cache/simd');
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert'];

async function compile(): Promise<Buffer> {
  const hash = createHash('sha256').update(FLAGS.join(' '));
  for (const name of readdirSync(SOURCE).sort()) hash.update(readFileSync(join(SOURCE, name)));
  const target = join(CACHE, `${hash.digest('hex').slice(0, 16)}.wasm`);
  if (!existsSync(target)) {
    mkdirSync(CACHE, { recursive: true });
    const { main } = await import('assemblyscript/asc');
    const draft = `${target}.${process.pid}.wasm`;
    const { error, stderr } = await main([join(SOURCE, 'index.ts'), '--outFile', draft, ...FLAGS]);
    if (error) throw new Error(`The SIMD kernels did not compile:\n${stderr.toString()}`);
    renameSync(draft, target);
  }
  return readFileSync(target);
}

/** Shared by the page's build and the worker's, which run at the same time. */
let compiled: Promise<Buffer> | undefined;

/** Compiles the AssemblyScript kernels and serves them as a base64 string, so that they load without a fetch. */
export function simdKernels(): Plugin {
  return {
    name: 'simd-kernels',
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
    load: async (id) =>
      id === `\0${MODULE}`
        ? `export default '${(await (compiled ??= compile())).toString('base64')}';`
        : undefined,
  };
}
