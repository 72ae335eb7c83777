import { preview } from 'vite';

/** Serves the built site on loopback under a sub-path, as a host of static files might. SITE overrides the folder. */
export async function serveSite(folder = process.env.SITE ?? 'dist') {
  const server = await preview({
    configFile: false,
    base: '/some/folder/',
    appType: 'mpa',
    logLevel: 'error',
    build: { outDir: folder },
    preview: { host: '127.0.0.1', port: 0 },
  });
  return {
    url: `http://127.0.0.1:${server.httpServer.address().port}/some/folder/`,
    close: () => server.close(),
  };
}
