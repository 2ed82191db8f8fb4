import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { folderWith, PARTS, PARTS_CSV, removeFolders } from '../support/command.js';
import { corpus } from '../support/corpus.js';
import { hasTool } from '../support/tools.js';

const BUILD_TIME = 900_000;

const USER_CODE = `
import { codecOf, CP437, type Layout, openRecords, readLayouts, recordsOf, Refusal } from 'bf-edit';
import type { BfEditElement } from 'bf-edit/element';
import { fileSource } from 'bf-edit/node';

export const screenOf = (element: BfEditElement): string => element.screenText();
const [layout]: Layout[] = await readLayouts(await fileSource('PARTS.BF').read(0, 99), { codePage: CP437 });
for await (const { values } of recordsOf(await openRecords(fileSource('PARTS.DAT'), layout), { Stock: '>99' })) {
  console.log(values.Name, codecOf('SINGLE/MBF').shown(Uint8Array.of(0, 0, 0, 0x80), 0));
}
try {
  // @ts-expect-error The types are real ones.
  const size: string = fileSource('NONE.DAT').size;
} catch (error) {
  console.log(error instanceof Refusal);
}`;

/** As in a user's shell, which has none of the settings of this run. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(BF_|GIT_|VITEST|NODE_ENV$|npm_(package|config_local))/.test(name)),
);
const run = (cwd, program, ...words) =>
  execFileSync(program, words, { cwd, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: Infinity });

/** The checkout as it stands, without what is built or installed. */
function copyOfCheckout() {
  const copy = folderWith();
  const names = run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const name of names.filter(existsSync)) cpSync(name, join(copy, name));
  return copy;
}

const install = (cwd, ...words) => run(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...words);

/** Each installs into `top`/lib/node_modules, and gives the command's path. */
const SOURCES = {
  'npm pack'(copy, top) {
    symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
    const folder = folderWith();
    run(copy, 'npm', 'pack', '--pack-destination', folder);
    install(join(top, 'lib'), join(folder, readdirSync(folder)[0]));
    return join(top, 'lib/node_modules/.bin/bf-edit');
  },
  'a git URL'(copy, top) {
    const git = (...words) => run(copy, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@localhost', ...words);
    git('init');
    git('add', '.');
    git('commit', '--no-gpg-sign', '-m', 'Copy');
    install(top, '--global', '--prefix', top, `git+${pathToFileURL(copy)}`);
    return join(top, 'bin/bf-edit');
  },
};

afterAll(removeFolders);

const canInstall = process.platform !== 'win32' && hasTool('git') && existsSync('.git');

describe.skipIf(!canInstall).each(Object.keys(SOURCES))('installed from %s', (source) => {
  let project, bin;
  beforeAll(() => {
    const files = Object.entries({ ...PARTS, 'package.json': '{ "type": "module" }', 'use.ts': USER_CODE });
    const top = folderWith(Object.fromEntries(files.map(([name, content]) => [`lib/${name}`, content])));
    project = join(top, 'lib');
    bin = SOURCES[source](copyOfCheckout(), top);
  }, BUILD_TIME);

  test('it exports, and writes its site', () => {
    expect(run(project, bin, '/T:parts.bf', '/D:parts.dat', '/OUT:CON')).toBe(PARTS_CSV);
    const folder = folderWith(PARTS);
    run(folder, bin, '--site', 'site');
    expect(readdirSync(join(folder, 'site'))).toEqual(expect.arrayContaining(['DISK.ZIP', 'bf-edit.js', 'sw.js']));
  });

  test('it serves its page', async () => {
    const child = spawn(bin, ['--no-open', '--port', '0'], { cwd: project });
    try {
      const url = String(await once(child.stdout, 'data')).trim();
      const [, script] = /<script [^>]*src="(.*?)"/.exec(await (await fetch(url)).text());
      expect((await fetch(new URL(script, url))).status).toBe(200);
    } finally {
      child.kill();
    }
  });

  test('its library runs, and has types that need no other package', () => {
    const options = ['--strict', '--module', 'nodenext', '--target', 'es2022'];
    run(project, process.execPath, resolve('node_modules/typescript/bin/tsc'), ...options, 'use.ts');
    expect(run(project, process.execPath, 'use.js')).toBe('nut .5\ntrue\n');
  });

  test.runIf(source === 'npm pack' && corpus.length > 0)('it exports each file of the corpus', () => {
    for (const { path, data, switches, expectedPath } of corpus) {
      const words = ['/T:layout.bf', `/D:${data}`, ...switches, '/OUT:CON', '/AS:JSON'];
      expect(JSON.parse(run(path, bin, ...words)), path).toEqual(JSON.parse(readFileSync(expectedPath, 'utf8')));
    }
  });
});
