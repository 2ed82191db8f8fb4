import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';

/** The files of a site, by their addresses within it. */
export type Pages = ReadonlyMap<string, Buffer>;

/** One of the two sites that are built beside the command: the page that it serves, and the static one. */
export function readPages(site: 'page' | 'site'): Pages {
  const folder = join(__dirname, '..', site);
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return new Map(files.map((name) => [name.replaceAll(sep, '/'), readFileSync(join(folder, name))]));
}

/** The same site, with these attributes on the element in index.html. */
export function withAttributes(pages: Pages, attributes: Readonly<Record<string, string>>): Pages {
  const escaped = (text: string): string => text.replace(/[&"<>\r]/g, (character) => `&#${character.charCodeAt(0)};`);
  const written = Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(value)}"`);
  const html = String(pages.get('index.html')).replace('<bf-edit', (tag) => tag + written.join(''));
  return new Map(pages).set('index.html', Buffer.from(html));
}
