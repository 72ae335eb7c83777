import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { simdKernels } from './scripts/simdPlugin.ts';

export default defineConfig(({ isSsrBuild }) => ({
  // Relative addresses let the site live under any path.
  base: './',
  plugins: [react(), simdKernels()],
  // Plotly reads Node's `global`.
  define: { global: 'globalThis' },
  // Packages that only the worker imports would otherwise be found late, and reload the page.
  optimizeDeps: { entries: ['index.html', 'workers/*.worker.ts'] },
  worker: { format: 'es', plugins: () => [simdKernels()] },
  ssr: isSsrBuild ? { noExternal: true, external: ['vite', '@playwright/test'] } : {},
  build: isSsrBuild
    ? { copyPublicDir: false, rolldownOptions: { output: { chunkFileNames: 'node/[name]-[hash].js' } } }
    : { chunkSizeWarningLimit: 1500, rolldownOptions: { checks: { pluginTimings: false } } },
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/setup.ts'],
    testTimeout: 120_000,
    // Test files share their modules, so the solver is loaded and warmed up once.
    isolate: false,
    maxWorkers: 2,
  },
}));
