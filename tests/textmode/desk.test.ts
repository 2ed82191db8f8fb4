import { expect, test } from 'vitest';
import { Refusal } from '../../src/base/refusal.js';
import { Desk } from '../../src/textmode/desk.js';
import { ask, choose } from '../../src/textmode/dialogs.js';
import { parseKeys } from '../../src/textmode/keys.js';
import { testClock } from '../support/pc.js';

/** A desk with one view on it, which runs `commands` by their keys. */
async function deskWith(commands, more = {}) {
  const [frames, faults] = [[], []];
  const desk = new Desk({
    clock: testClock(),
    commonActions: () => [],
    onFrame: (frame) => frames.push(frame),
    onFault: (error) => faults.push(error.message),
  });
  const table = Object.entries(commands).map(([key, run]) => ({ keys: [key], title: key, run: () => run(desk) }));
  desk.send(() => desk.show(() => ({ name: 'Test', commands: table, draw() {}, describe: () => '', ...more })));
  await desk.idle();
  const press = (keys) => {
    for (const key of parseKeys(keys)) desk.send({ kind: 'key', key });
    return desk.idle();
  };
  return { desk, frames, faults, press };
}

test('keys keep their order across slow work and dialogs, and only the last state is drawn', async () => {
  const log = [];
  const { press, frames } = await deskWith({
    s: () => new Promise((done) => setImmediate(done)).then(() => log.push('slow')),
    q: async (desk) => log.push(await ask(desk, { title: 'Q', text: '' }, ['Yes', 'No'])),
    f: () => log.push('fast'),
  });
  await press('sfqnsq<Esc>q<Right><Right><Enter>f');
  expect(log).toEqual(['slow', 'fast', 'No', 'slow', undefined, 'Yes', 'fast']);
  expect(frames).toHaveLength(2);
});

test('a refusal shows whole until the next key, and any other error is a fault', async () => {
  const { desk, press, faults } = await deskWith({
    r: () => Promise.reject(new Refusal(`${'word '.repeat(20)}end.`)),
    b: () => Promise.reject(new Error('bug')),
  });
  await press('r');
  expect([22, 23].map((y) => desk.grid.row(y).trim()).join(' ')).toBe(`${'word '.repeat(20)}end.`);
  await press('x');
  expect(desk.grid.text()).not.toContain('word');
  await press('b');
  expect(faults).toEqual(['bug']);
});

test.each(['prepare', 'draw', 'status', 'describe'])('a view whose %s fails still takes keys', async (part) => {
  let pressed = false;
  const fail = () => {
    throw new Error('bug');
  };
  const { press, faults } = await deskWith({ k: () => (pressed = true) }, { [part]: fail });
  await press('k');
  expect([pressed, faults[0]]).toEqual([true, 'bug']);
});

test('clearing unwinds what waited for a view, and goes no further with it', async () => {
  const log = [];
  const { desk, press, faults } = await deskWith({
    c: (desk) =>
      choose(desk, { title: 'C', text: '' }, ['a'])
        .then(() => log.push('chosen'))
        .finally(() => log.push('unwound')),
  });
  await press('c');
  desk.send(() => desk.clear());
  await desk.idle();
  expect([log, desk.views, faults]).toEqual([['unwound'], [], []]);
});
