import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { Command, folderWith, PARTS, PARTS_CSV, PARTS_DATA, PARTS_TYPE, removeFolders } from '../support/command.js';
import { hasTool } from '../support/tools.js';

const FILES = ['/T:PARTS.BF', '/D:PARTS.DAT'];
const BOM = '\ufeff';
let command;
beforeAll(() => void (command = new Command()));
afterAll(removeFolders);

const textIn = (...path) => fs.readFileSync(join(...path), 'utf8');

/** So large that its export is still running whenever a test steps in. It takes no room on the disk. */
function endlessFolder(more = {}) {
  const folder = folderWith({ ...PARTS, ...more });
  fs.truncateSync(join(folder, 'PARTS.DAT'), 2 ** 33);
  return folder;
}

async function exportUnderWay(folder) {
  const running = command.start(folder, [...FILES, '/OUT:OUT.CSV']);
  const hasDraft = () => fs.readdirSync(folder).some((name) => name.endsWith('.tmp'));
  await vi.waitUntil(hasDraft, { timeout: 30_000, interval: 5 });
  return running;
}

describe('paths', () => {
  test.each([
    ['acct/parts.bf', './Acct/Parts.Dat'],
    ['ACCT\\PARTS.BF', '\\ACCT\\PARTS.DAT'],
    ['C:\\ACCT\\PARTS.BF', 'a:acct\\..\\acct\\parts.dat.'],
    ['~/acct/parts.bf', 'FOLDER/acct/PARTS.dat'],
    ['acct/parts.bf', 'acct/go'],
  ])('%s and %s are found', (type, data) => {
    const folder = folderWith({ 'Acct/PARTS.BF': PARTS_TYPE, 'Acct/parts.dat': PARTS_DATA, 'Acct/go': PARTS_DATA });
    const words = [`/t:${type}`, `/d:${data.replace('FOLDER', folder)}`, '/out:con'];
    const env = { ...process.env, HOME: folder };
    expect(command.run(folder, words, { env })).toMatchObject({ status: 0, out: PARTS_CSV, err: '' });
  });

  test('an include is found beside the type file, in any letter case, and never overwritten', () => {
    const folder = folderWith({
      'src/MAIN.BAS': "'$INCLUDE: 'C:PART.TXT'\r\nPRINT 1\r\n",
      'src/part.txt': `TYPE Part\r\n${PARTS_TYPE}END TYPE\r\n`,
      'PARTS.DAT': PARTS_DATA,
    });
    expect(command.run(folder, ['/T:src/main.bas/D:parts.dat/OUT:CON']).out).toBe(PARTS_CSV);
    expect(command.run(folder, ['/T:src/main.bas/D:parts.dat', '/OUT:src/part.txt']).err).toContain('never overwrites');
  });

  test.runIf(process.platform === 'linux')('names that differ only in letter case stay apart', () => {
    const folder = folderWith({ ...PARTS, 'parts.dat': PARTS_DATA.subarray(0, 8) });
    expect(command.run(folder, ['/T:parts.bf', '/D:parts.dat', '/OUT:CON']).out).toBe('Name,Stock\r\nbolt,12\r\n');
    expect(command.run(folder, ['/T:parts.bf', '/D:Parts.dat', '/OUT:CON']).err).toContain('PARTS.DAT or parts.dat');
  });
});

describe('output', () => {
  test('a file gets its format from its name, and nothing is said', () => {
    const folder = folderWith(PARTS);
    const words = [...FILES, '/OUT:some.json', '/FIELDS:#,stock', '/FIND:Stock:>0'];
    expect(command.run(folder, words)).toMatchObject({ status: 0, out: '', err: '' });
    expect(JSON.parse(textIn(folder, 'some.json'))).toEqual([
      { '#': 1, Stock: 12 },
      { '#': 2, Stock: 300 },
    ]);
  });

  test('warnings go to standard error, and cannot steer a terminal', () => {
    const name = 'A\x1b[2J\x9b\r.DAT';
    const folder = folderWith({ ...PARTS, [name]: Buffer.concat([PARTS_DATA, Buffer.from([0x1a])]) });
    expect(command.run(folder, ['/T:PARTS.BF', `/D:${name}`, '/OUT:CON'])).toMatchObject({
      status: 0,
      out: PARTS_CSV,
      err: 'bf-edit: A←[2J?♪.DAT ends oddly: 1 byte of padding left over.\n',
    });
  });

  test('advice names the switch', () => {
    const mbf = Array.from({ length: 40 }, (_, i) => Buffer.from([0, 0, i, 0x84]));
    const folder = folderWith({ 'A.BF': 'Price AS SINGLE', 'A.DAT': Buffer.concat(mbf) });
    expect(command.run(folder, ['/T:A.BF/D:A.DAT/OUT:CON']).err).toContain('Use /MBF.');
    expect(command.run(folder, ['/T:A.BF/D:A.DAT/OUT:CON/MBF'])).toMatchObject({ status: 0, err: '' });
  });

  test('/GUESS prints a type file that reads the data', () => {
    const folder = folderWith({ 'S.DAT': fs.readFileSync('samples/SAMPLE.DAT') });
    fs.writeFileSync(join(folder, 'S.BF'), command.run(folder, ['/D:s.dat', '/GUESS']).out);
    const records = JSON.parse(command.run(folder, ['/T:S.BF/D:S.DAT/OUT:CON/AS:JSON']).out);
    expect(records).toHaveLength(fs.statSync('samples/SAMPLE.DAT').size / 64);
  });

  test('--help, /? and --version', () => {
    const help = command.run('.', ['--help']);
    expect(help).toMatchObject({ status: 0, out: expect.stringMatching(/\/FIND:[^]*--site FOLDER/), err: '' });
    expect(command.run('.', ['/?']).out).toBe(help.out);
    expect(command.run('.', ['--version']).out).toBe(`${JSON.parse(textIn('package.json')).version}\n`);
  });

  test('a closed pipe ends it quietly', async () => {
    const { child, ended } = command.start(endlessFolder(), [...FILES, '/OUT:CON']);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await ended).toEqual({ status: 0, signal: null, err: '' });
  });

  test.skipIf(!hasTool('mkfifo'))('a named pipe is written to and not replaced, and is no data file', async () => {
    const folder = folderWith(PARTS);
    execFileSync('mkfifo', [join(folder, 'pipe')]);
    expect(command.run(folder, ['/T:PARTS.BF', '/D:pipe', '/OUT:CON']).err).toContain('Name an ordinary file');
    const { ended } = command.start(folder, [...FILES, '/OUT:pipe']);
    expect(await fs.promises.readFile(join(folder, 'pipe'), 'utf8')).toBe(BOM + PARTS_CSV);
    expect((await ended).status).toBe(0);
    expect(fs.statSync(join(folder, 'pipe')).isFIFO()).toBe(true);
  });
});

describe.runIf(process.platform === 'linux' && hasTool('script'))('on a terminal', () => {
  const onTerminal = (cwd, words) => {
    const env = { ...process.env, PROGRAM: process.execPath, ENTRY: command.path };
    const line = `"$PROGRAM" "$ENTRY" ${words.join(' ')}`;
    return spawnSync('script', ['-qec', line, join(cwd, 'log')], { cwd, env, encoding: 'utf8' });
  };

  test('control bytes show as glyphs', () => {
    const folder = folderWith({ ...PARTS, 'PARTS.DAT': 'a\x1b[2J\x07\x01\x00' });
    expect(onTerminal(folder, [...FILES, '/OUT:CON']).stdout).toContain('a←[2J•,1');
  });

  test('XLSX is refused', () => {
    const { status, stdout } = onTerminal(folderWith(PARTS), [...FILES, '/OUT:CON/AS:XLSX']);
    expect([status, stdout]).toEqual([1, expect.stringContaining('XLSX is not text')]);
  });

  test('there is progress, and then the count', () => {
    const folder = folderWith(PARTS);
    fs.truncateSync(join(folder, 'PARTS.DAT'), 2 ** 29);
    const { stdout } = onTerminal(folder, [...FILES, '/FIND:Name:nut', '/OUT:A.CSV']);
    expect(stdout).toMatch(/Exporting \[[#.]{30}\] \d+%[^]*1 record exported to A\.CSV/);
  });
});

describe('failure', () => {
  test.each([
    ['/T:NONE.BF /D:PARTS.DAT /OUT:A.CSV', 'type file NONE.BF was not found'],
    ['/T:PARTS.BF /D:none/PARTS.DAT /OUT:A.CSV', 'There is no folder'],
    ['/T:PARTS.BF /D:. /OUT:A.CSV', 'is a folder'],
    ['/T:PARTS.BF /D:PARTS.DAT /OUT:none/A.CSV', 'There is no folder'],
    ['/T:PARTS.BF /D:PARTS.DAT /OUT:A.CSV /FIELDS:Price', 'There is no field Price'],
    ['/T:PARTS.BF /D:PARTS.DAT /OUT:A.CSV /S:9', 'past the end'],
    ['/T:PARTS.BF /GO', 'Add /D:'],
    ['/MFB', 'Did you mean /MBF?'],
    ['--port 70000', '--port needs a number'],
    ['--site', '--site needs the folder'],
    ['--open', '--open is not an option'],
  ])('%s', (line, cause) => {
    const folder = folderWith(PARTS);
    const ended = command.run(folder, line.split(' '));
    expect(ended).toMatchObject({ status: 1, out: '', err: expect.stringContaining(cause) });
    expect(fs.readdirSync(folder)).toEqual(Object.keys(PARTS));
  });

  test.each(['parts.dat', 'sub/../PARTS.BF', 'C:\\PARTS.DAT', 'soft', 'hard', 'sub/up/PARTS.DAT'])(
    'an export to %s would overwrite a source',
    (out) => {
      const folder = folderWith({ ...PARTS, 'sub/other': '' });
      fs.symlinkSync('PARTS.DAT', join(folder, 'soft'));
      fs.symlinkSync('..', join(folder, 'sub/up'));
      fs.linkSync(join(folder, 'PARTS.BF'), join(folder, 'hard'));
      const ended = command.run(folder, [...FILES, `/OUT:${out}`]);
      expect(ended).toMatchObject({ status: 1, err: expect.stringContaining('never overwrites') });
      expect([textIn(folder, 'hard'), fs.readFileSync(join(folder, 'PARTS.DAT'))]).toEqual([PARTS_TYPE, PARTS_DATA]);
    },
  );

  test('nor is standard output added to the data file', () => {
    const folder = folderWith(PARTS);
    const data = fs.openSync(join(folder, 'PARTS.DAT'), 'a');
    const { err } = command.run(folder, [...FILES, '/OUT:CON'], { stdio: ['ignore', data, 'pipe'] });
    fs.closeSync(data);
    expect(err).toContain('never overwrites');
    expect(fs.readFileSync(join(folder, 'PARTS.DAT'))).toEqual(PARTS_DATA);
  });

  test.each(['SIGINT', 'SIGTERM'])('%s leaves the earlier export, and no partial file', async (signal) => {
    const folder = endlessFolder({ 'OUT.CSV': 'earlier' });
    const { child, ended } = await exportUnderWay(folder);
    child.kill(signal);
    expect(await ended).toEqual({ status: null, signal, err: '' });
    expect(fs.readdirSync(folder)).toEqual(['OUT.CSV', ...Object.keys(PARTS)]);
    expect(textIn(folder, 'OUT.CSV')).toBe('earlier');
  });

  test('a data file that changes meanwhile fails the export, and leaves no partial file', async () => {
    const folder = endlessFolder();
    const { ended } = await exportUnderWay(folder);
    fs.appendFileSync(join(folder, 'PARTS.DAT'), PARTS_DATA);
    expect(await ended).toMatchObject({ status: 1, err: expect.stringContaining('PARTS.DAT has changed on disk') });
    expect(fs.readdirSync(folder)).toEqual(Object.keys(PARTS));
  });
});
