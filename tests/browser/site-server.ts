import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { test as base } from './support.js';

const FOLDER = '/museum/basic/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

export const builtFile = (name) => join(process.env.BF_SITE, name);

/** The built site in a sub-path of a plain web host, which sends no CORS headers and names no encodings. */
async function serveSite() {
  /** By name, in the site's folder. They hide the built ones. */
  const files = new Map();
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const name = pathname.slice(FOLDER.length) || 'index.html';
    const body = files.get(name) ?? (existsSync(builtFile(name)) && readFileSync(builtFile(name)));
    if (!pathname.startsWith(FOLDER) || !body) return response.writeHead(404).end();
    const type = TYPES[extname(name)] ?? 'application/octet-stream';
    response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-store' }).end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const stop = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}${FOLDER}`, files, stop };
}

// Playwright reads a fixture's needs from its first parameter.
// eslint-disable-next-line no-empty-pattern
async function siteFixture({}, use) {
  const site = await serveSite();
  await use(site);
  await site.stop();
}

/** Two hosts, each an origin of its own. */
export const test = base.extend({ site: siteFixture, otherSite: siteFixture });
