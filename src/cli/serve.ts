import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { UserError } from '../math/errors';
import { readFlags, systemError } from './flags';

const HOST = '127.0.0.1';
/** Autosaves belong to an address, so the same port is tried first each time. */
const USUAL_PORT = 4180;

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webp': 'image/webp',
  '.webmanifest': 'application/manifest+json',
  '.woff2': 'font/woff2',
};

async function respond(
  site: string,
  { method, url = '/' }: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (method !== 'GET' && method !== 'HEAD') {
    response.writeHead(405, { allow: 'GET, HEAD' }).end();
    return;
  }
  try {
    const path = join(site, decodeURIComponent(url.split('?')[0]).replace(/\/$/, '/index.html'));
    if (!path.startsWith(site + sep)) throw new Error('Outside the site');
    const body = await readFile(path);
    response
      .writeHead(200, {
        'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
        'x-content-type-options': 'nosniff',
      })
      .end(body);
  } catch {
    response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found');
  }
}

function listen(site: string, port: number): Promise<number> {
  return new Promise((resolve, reject) => {
    const server = createServer((request, response) => void respond(site, request, response));
    server.once('error', reject).listen(port, HOST, () => resolve((server.address() as AddressInfo).port));
  });
}

export async function serve(args: string[], site: string): Promise<void> {
  const typed = readFlags(args, { port: { type: 'string' } }, 0).values.port;
  if (typed !== undefined && !(/^\d+$/.test(typed) && Number(typed) < 65536)) {
    throw new UserError(`--port is "${typed}", but must be a whole number from 0 to 65535.`);
  }
  const port = await listen(site, Number(typed ?? USUAL_PORT)).catch((error: unknown) => {
    if (typed === undefined) return listen(site, 0);
    throw systemError(`Port ${typed} cannot be used`, error);
  });
  console.log(`Meshless Playground is at http://${HOST}:${port}/`);
}
