import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

export const builtFile = (name) => join(process.env.BF_SITE, name);

/** The built site on a plain web host, which sends no CORS headers and names no encodings. */
export async function serveSite(folder, port = 0) {
  /** By name, in the site's folder. They hide the built ones. */
  const files = new Map();
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const name = pathname.slice(folder.length) || 'index.html';
    const body =
      files.get(name) ??
      (statSync(builtFile(name), { throwIfNoEntry: false })?.isFile() && readFileSync(builtFile(name)));
    if (!pathname.startsWith(folder) || !body) return response.writeHead(404).end();
    const type = TYPES[extname(name)] ?? 'application/octet-stream';
    response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-store' }).end(body);
  });
  await new Promise((resolve, reject) => server.listen(port, '127.0.0.1', resolve).on('error', reject));
  const stop = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}${folder}`, files, stop };
}
