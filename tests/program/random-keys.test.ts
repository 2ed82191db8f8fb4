import { expect, test } from 'vitest';
import { FUNCTION_KEYS } from '../../src/textmode/keys.js';
import { seeded } from '../support/random.js';
import { ByteModel, MODEL_BF, ODD_FILES, switchesOf } from './byte-model.js';
import { testJournals, testTransfer } from './hosts.js';
import { browse } from './parts.js';

const SEEDS = Number(process.env.BF_SEEDS ?? 1);
const KEYS = [
  ...FUNCTION_KEYS.slice(0, 9),
  ...'Up Down Left Right Tab Shift+Tab Home End PgUp PgDn Ctrl+Home Ctrl+End Ins Del Backspace'.split(' '),
  ...'Shift+F4 Shift+F5 Shift+F6 Shift+F7 Shift+F8 Ctrl+Z Ctrl+Y Ctrl+U Ctrl+E Ctrl+D'.split(' '),
  ...'Enter Enter Enter Enter Enter Esc Esc Esc Esc Esc'.split(' '),
  ...'0011579.-e>*aysow é€😀',
];
const RESHAPING_KEYS = ['Ctrl+Left', 'Ctrl+Left', 'Ctrl+Right', 'Ctrl+K', 'F10'];
const PASTES = ['', '12', '>0', 'a\nb', '\x1b[2J', 'x'.repeat(200), 'Q AS LONG\r\n', '..\\..', 'X.DAT'];

function inputFor(random, keys) {
  const chance = random.next();
  if (chance < 0.08) return { kind: 'click', x: random.between(0, 79), y: random.between(0, 24) };
  if (chance < 0.11) return { kind: 'paste', text: random.pick(PASTES) };
  if (chance < 0.13) return { kind: 'wheel', rows: random.between(-5, 5) };
  return { kind: 'key', key: random.pick(keys) };
}

/** Rows 2 to 23 have a side of the frame at each end, unless a message of several lines covers them. */
function brokenRows({ frame, row }) {
  const covered = frame.message ? Math.ceil(frame.message.text.length / 60) + frame.message.text.split('\n').length : 0;
  const rows = Array.from({ length: Math.max(0, 22 - covered) }, (_, i) => row(i + 2));
  return rows.filter((text) => !/^[╔║╟╚◄].{78}[╗║╢╝►▲▼]$/.test(text));
}

/** Sends random input. It starts again in Browse whenever `strays` says so. */
async function play([, bytes, shape], seed, keys, strays) {
  const random = seeded(seed * 1000 + bytes.length);
  const pc = await browse(MODEL_BF, bytes, switchesOf(shape), { transfer: testTransfer(), journals: testJournals() });
  const { desk } = pc.machine;
  for (let i = 0; i < 600; i++) {
    desk.send(inputFor(random, keys));
    await pc.settle();
    if (strays(desk.views))
      await pc.run(
        `BF-EDIT /T:X.BF /D:X.DAT ${switchesOf(shape)} ${random.pick(keys === KEYS ? ['/GO'] : ['/GO', '', ''])}`,
      );
    if (desk.views.some((view) => view.style === 'bare')) continue;
    expect(brokenRows(pc), `seed ${seed}, input ${i}:\n${pc.text()}\n`).toEqual([]);
    expect(pc.text()).not.toMatch(/undefined|\[object|NaN of|That did not work/);
    expect(pc.frame.focus).not.toMatch(/undefined/);
    const { x = 0, y = 0 } = pc.frame.grid.cursor ?? {};
    expect(x >= 0 && x < 80 && y >= 0 && y < 25).toBe(true);
  }
  return pc;
}

test.each(ODD_FILES)('no input breaks a screen, for %s', async (...file) => {
  const atPrompt = (views) => views.length === 0 || views.some((view) => view.style === 'bare');
  for (let seed = 0; seed < SEEDS; seed++) await play(file, seed, [...KEYS, ...RESHAPING_KEYS], atPrompt);
});

test.each(ODD_FILES)('no input changes ignored, unused or protected bytes, for %s', async (...file) => {
  const [, bytes, shape] = file;
  const model = new ByteModel(bytes, shape);
  const isKept = (at) => {
    const place = (at - model.header) % model.length;
    return at < model.offsetOf(model.start) || place === 7 || place === 8 || place >= 18;
  };
  const kept = (all) =>
    [...all.subarray(0, Math.min(bytes.length, model.offsetOf(model.count + 1)))].filter((_, at) => isKept(at));
  // The menu and the advice can also change how the file is read, and with it which bytes those are.
  const strays = (views) => {
    const table = views.find((view) => view.name === 'Browse')?.table;
    return table?.recordLength !== model.length || table.header !== model.header;
  };
  for (let seed = 0; seed < SEEDS; seed++) {
    const pc = await play(file, seed, KEYS, strays);
    await pc.press('<Esc><Esc><Esc><Esc><F2>');
    expect(kept(await pc.file('X.DAT')), `seed ${seed}`).toEqual(kept(bytes));
  }
});
