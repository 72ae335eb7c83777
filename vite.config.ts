import { readFileSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import type { Plugin } from 'vite';
import { defineConfig } from 'vitest/config';
import { offline } from './scripts/offlinePlugin.ts';
import { simdKernels } from './scripts/simdPlugin.ts';

function publishedTypes(): Plugin {
  return {
    name: 'published-types',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'index.d.ts', source: readFileSync('src/library/api.d.ts') });
    },
  };
}

export default defineConfig(({ isSsrBuild }) => ({
  // Relative addresses let the site live under any path.
  base: './',
  plugins: [react(), simdKernels(), isSsrBuild ? publishedTypes() : offline()],
  // Plotly reads Node's `global`.
  define: { global: 'globalThis' },
  // Packages that only the worker imports would otherwise be found late, and reload the page.
  optimizeDeps: { entries: ['index.html', 'workers/*.worker.ts'] },
  worker: { format: 'es', plugins: () => [simdKernels()] },
  ssr: isSsrBuild ? { noExternal: true, external: ['vite', '@playwright/test'] } : {},
  build: isSsrBuild
    ? {
        copyPublicDir: false,
        ssrEmitAssets: true,
        rolldownOptions: {
          input: { cli: 'src/cli/cli.ts', index: 'src/library/index.ts' },
          output: { chunkFileNames: 'node/[name]-[hash].js' },
        },
      }
    : {
        chunkSizeWarningLimit: 1500,
        rolldownOptions: {
          checks: { pluginTimings: false },
          // What the first visit needs anyway compresses better as one file than as many small ones.
          output: { codeSplitting: { groups: [{ name: 'page', tags: ['$initial'] }] } },
        },
      },
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/setup.ts'],
    testTimeout: 120_000,
    // Test files share their modules, so the solver is loaded and warmed up once.
    isolate: false,
    maxWorkers: 2,
  },
}));
