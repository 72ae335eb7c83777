import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

/** A manifest, and a service worker that keeps the whole build. src/ui/offline.ts registers it. */
export function offline(): Plugin[] {
  return VitePWA({
    injectRegister: false,
    // A new version waits, so that open tabs keep the files that they were built with.
    registerType: 'prompt',
    workbox: {
      globPatterns: ['**/*.{js,css,html,svg,png,webp,woff2}'],
      clientsClaim: true,
      inlineWorkboxRuntime: true,
      // Any other address under this folder is not the app's.
      navigateFallback: null,
      ignoreURLParametersMatching: [/./],
    },
    manifest: {
      name: 'Meshless Playground',
      short_name: 'Meshless',
      description: 'Draw a domain, type a PDE, and watch meshless methods solve it.',
      display: 'standalone',
      theme_color: '#ffffff',
      background_color: '#ffffff',
      icons: [
        { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
        { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
      ],
    },
  });
}
