import xterm from '@xterm/headless';
import { expect, test } from 'vitest';
import { CODE_PAGE_IDS, codePageOf } from '../../src/codec/code-pages.js';
import { differenceAsAnsi } from '../../src/textmode/ansi.js';
import { Grid } from '../../src/textmode/grid.js';
import { seeded } from '../support/random.js';

const GLYPHS = CODE_PAGE_IDS.map((id) => codePageOf(id).glyphs).join('');

function gridOn(terminal) {
  const grid = new Grid();
  for (let at = 0; at < 2000; at++) {
    const cell = terminal.buffer.active.getLine(Math.floor(at / 80)).getCell(at % 80);
    grid.characters[at] = cell.getCode();
    grid.attributes[at] = (cell.getBgColor() << 4) | cell.getFgColor();
  }
  return grid;
}

test('a terminal that is sent each difference holds each grid, to the last cell', async () => {
  const random = seeded(1);
  const terminal = new xterm.Terminal({ cols: 80, rows: 25, scrollback: 0, allowProposedApi: true });
  let before;
  for (let round = 0; round < 40; round++) {
    const grid = new Grid();
    if (before) grid.copyFrom(before);
    const cells = Array.from({ length: random.pick([1, 5, 3000]) }, () => random.between(0, 1999));
    for (const at of [...cells, random.pick([0, 79, 1999])]) {
      if (random.next() < 0.7) grid.characters[at] = random.pick(GLYPHS).charCodeAt(0);
      if (random.next() < 0.7) grid.attributes[at] = random.between(0, 255);
    }
    await new Promise((resolve) => terminal.write(differenceAsAnsi(before, grid), resolve));
    const shown = gridOn(terminal);
    expect(shown.text()).toBe(grid.text());
    expect(shown.attributes.join()).toBe(grid.attributes.join());
    before = grid;
  }
});

test('only what changed is sent', () => {
  const grid = new Grid();
  expect(differenceAsAnsi(new Grid(), grid)).toBe('');
  grid.characters[12 * 80 + 40] = 0x41;
  expect(differenceAsAnsi(new Grid(), grid).length).toBeLessThan(20);
});
