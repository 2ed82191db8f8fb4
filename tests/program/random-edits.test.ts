import { expect, test } from 'vitest';
import { seeded } from '../support/random.js';
import { ByteModel, FIELDS, MODEL_BF, ODD_FILES, switchesOf } from './byte-model.js';
import { testJournals, testTransfer } from './hosts.js';
import { browse, stored } from './parts.js';

const SEEDS = Number(process.env.BF_SEEDS ?? 2);
const MOVES = 'Up Down Left Right Tab Shift+Tab Home End PgUp PgDn Ctrl+Home Ctrl+End F3 F4 Shift+F5 Esc'.split(' ');

/** What to type into a field, and the bytes that it must give. */
function valueFor(name, random) {
  const bytes = Buffer.alloc(FIELDS[name].size, ' ');
  const number = random.between(1, name === 'Flag' ? 25 : 32767) * (name === 'Flag' ? 1 : random.pick([1, -1]));
  if (name === 'Count') bytes.writeInt16LE(number);
  else if (name === 'Flag') bytes.writeUInt8(number);
  else if (name === 'Sum') bytes.writeDoubleLE(number / 100);
  else bytes.write(String(number).slice(0, 5));
  return [name === 'Name' ? String(bytes).trim() : String(name === 'Sum' ? number / 100 : number), bytes];
}

/** Where the screen says that the cursor is. */
function cursorOf({ pc, model }) {
  const [, record, name] = /^Record (\d+) of \d+\. (\w+):/.exec(pc.frame.focus) ?? [];
  return name && { name, offset: model.offsetOf(Number(record)) + FIELDS[name].offset };
}

async function shownBytes({ pc, transfer }) {
  await pc.press('<Ctrl+D>');
  return transfer.downloads.get('X.DAT');
}

const ACTIONS = {
  move: ({ pc, random }) => pc.press(`<${random.pick(MOVES)}><${random.pick(MOVES)}>`),
  wheel: ({ pc, random }) => pc.wheel(random.between(-9, 9)),
  async click({ pc, random }) {
    pc.machine.desk.send({ kind: 'click', x: random.between(0, 79), y: random.between(0, 15) });
    await pc.press('<Esc>');
  },
  async type(trial) {
    const { pc, model, random } = trial;
    const cursor = cursorOf(trial);
    if (!cursor) return pc.press('1');
    const [text, bytes] = valueFor(cursor.name, random);
    const end = random.pick(['<Enter>', '<Tab>', '<Down>', '<F9><Esc>', '<Esc>']);
    await (random.next() < 0.3 ? pc.paste(text) : pc.press(text));
    await pc.press(end);
    if (end !== '<Esc>') model.write([cursor.offset, bytes]);
  },
  async mistype(trial) {
    if (cursorOf(trial)?.name !== 'Name') await trial.pc.press('1-x-<Enter><Esc>');
  },
  async hex(trial) {
    const { pc, model, random } = trial;
    const cursor = cursorOf(trial);
    if (!cursor || cursor.offset >= model.bytes.length) return;
    const byte = random.between(0x20, 0xff);
    await pc.press(`<Shift+F4>${byte.toString(16)}<Esc>`);
    model.write([cursor.offset, [byte]]);
  },
  async append({ pc, model }) {
    await pc.press('<F6>');
    model.write([model.offsetOf(model.count + 1), model.blank]);
  },
  async replace({ pc, model, random }) {
    const [text, bytes] = valueFor('Name', random);
    const offsets = Array.from({ length: model.count }, (_, i) => model.offsetOf(i + 1))
      .slice(model.start - 1)
      .filter((at) => at + 7 <= model.bytes.length && model.bytes.readInt16LE(at) > 0);
    await pc.press('<F7><PgUp>>0<Down><F3>');
    if (pc.frame.screen === 'Replace') await pc.press(`S${text}<Enter><Enter>`);
    await pc.press('<Esc>');
    model.write(...offsets.map((at) => [at + 2, bytes]));
  },
  async undo({ pc, model, random }) {
    for (let i = random.between(1, 4); i > 0; i--) {
      await pc.press('<Ctrl+Z>');
      model.reverse(model.done, model.undone);
    }
  },
  async redo({ pc, model }) {
    await pc.press('<Ctrl+Y>');
    model.reverse(model.undone, model.done);
  },
  /** In any order, until the file is as it was saved. */
  async takeBack(trial) {
    const { pc, model, random } = trial;
    for (let tries = 0; tries < 200 && pc.machine.hasUnsavedWork; tries++) {
      await pc.press(`<Ctrl+U>${'<Down>'.repeat(random.between(0, 5))}${random.pick(['', '<End>'])}<Del>`);
      const isRefused = pc.frame.message.isError;
      await pc.press('<Esc>');
      if (!isRefused) model.step(await shownBytes(trial));
    }
    expect(model.bytes).toEqual(model.saved);
  },
  async save({ pc, model }) {
    await pc.press('<F2>');
    model.saved = model.bytes;
  },
  nudge: ({ pc, random }) => pc.press(random.pick(['<Ctrl+Right><Ctrl+Left>', '<Ctrl+Left><Ctrl+Right>'])),
};
const NAMES = [...Object.keys(ACTIONS), 'move', 'move', 'type', 'type', 'type', 'append'];

test.each(ODD_FILES)('random edits agree with a plain array, for %s', async (_, bytes, shape) => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const host = { transfer: testTransfer(), journals: testJournals() };
    const pc = await browse(MODEL_BF, bytes, switchesOf(shape), host);
    const trial = { pc, ...host, model: new ByteModel(bytes, shape), random: seeded(seed * 1000 + bytes.length) };
    const { model, random } = trial;
    const names = [];
    for (let i = 0; i < 60; i++) {
      names.push(random.pick(NAMES));
      await ACTIONS[names.at(-1)](trial);
      const context = `seed ${seed}: ${names.join(' ')}`;
      expect((await shownBytes(trial))?.toString('hex'), context).toBe(model.bytes.toString('hex'));
      expect((await stored(pc, 'X.DAT')).equals(model.saved), context).toBe(true);
      expect(pc.row(1), context).toContain(` of ${model.count} `);
      expect(pc.machine.hasUnsavedWork, context).toBe(!model.bytes.equals(model.saved));
    }

    host.journals.crash();
    const recovered = await browse(MODEL_BF, model.saved, switchesOf({ ...shape, start: 1 }), host);
    if (pc.machine.hasUnsavedWork) await recovered.press('Y');
    expect(await shownBytes({ ...host, pc: recovered })).toEqual(model.bytes);
  }
});
