import type { Canvas } from '../../textmode/canvas.js';
import { colour } from '../../textmode/colours.js';
import { cutEnd, cutStart, wrap } from '../../textmode/fitting.js';
import { COLUMNS, contains, type Grid, inset, type Rect, ROWS } from '../../textmode/grid.js';
import { isCharacter, type Key } from '../../textmode/keys.js';
import { CAPTION_WIDTH } from './tour-file.js';

export interface Caption {
  readonly title: string;
  readonly text: string;
  /** What it points at. */
  readonly target?: Rect;
  /** For the bottom rule: each is a hint, and what a click on it does. */
  readonly hints: readonly (readonly [text: string, click?: () => void | Promise<void>])[];
}

const WIDTH = CAPTION_WIDTH + 4;
/** What it costs to cover a cell. */
const COST = { target: 1e6, cursor: 1000, dialog: 8, text: 1 };
const CURSORS: readonly number[] = [colour.cursor, colour.changedCursor, colour.typing];

/** Where the text first shows. Any run of spaces and column rules matches a space. */
export function findText(grid: Grid, text: string): Rect | undefined {
  const words = text.split(/\s+/).map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const found = new RegExp(words.join('[ \u00a0│]+')).exec(grid.text());
  if (!found) return undefined;
  return {
    x: found.index % (COLUMNS + 1),
    y: Math.floor(found.index / (COLUMNS + 1)),
    width: found[0].length,
    height: 1,
  };
}

/** The place that hides the least, and never the target, not even with its shadow. */
function placeOf(grid: Grid, height: number, target: Rect | undefined): Rect {
  const costAt = (x: number, y: number): number => {
    const at = y * COLUMNS + x;
    if (target && contains(target, x, y)) return COST.target;
    if (CURSORS.includes(grid.attributes[at]) && y < ROWS - 2) return COST.cursor;
    if (grid.attributes[at] >> 4 === colour.dialog >> 4) return COST.dialog;
    return grid.characters[at] > 0x20 && grid.characters[at] < 0x2500 ? COST.text : 0;
  };
  let best = { cost: Infinity, x: 0, y: 0 };
  for (const x of [(COLUMNS - WIDTH) / 2, COLUMNS - WIDTH - 3, 1]) {
    for (let y = ROWS - 3 - height; y >= 1; y--) {
      // Between places that hide as much, the one near the target wins.
      let cost = target ? Math.abs(y + height / 2 - target.y) / 2 : 0;
      for (let row = y; row <= y + height; row++)
        for (let column = x; column < x + WIDTH + 2; column++) cost += costAt(column, row);
      if (cost < best.cost) best = { cost, x, y };
    }
  }
  return { x: best.x, y: best.y, width: WIDTH, height };
}

export function drawCaption(canvas: Canvas, { title, text, target, hints }: Caption): void {
  const lines = wrap(text, CAPTION_WIDTH);
  const rect = placeOf(canvas.grid, lines.length + 2, target);
  if (target) canvas.recolour(target, colour.pointedAt);
  canvas.window(rect, cutEnd(title, WIDTH - 6), colour.caption);
  canvas.lines(inset(rect, 2, 1), lines, colour.caption);
  let x = rect.x + ((WIDTH - hints.reduce((sum, [hint]) => sum + hint.length + 3, -1)) >> 1);
  for (const [hint, click] of hints) {
    const spot = { x, y: rect.y + rect.height - 1, width: hint.length + 2, height: 1 };
    canvas.line(spot, ` ${hint} `, colour.captionHint);
    if (click) canvas.onClick(spot, click);
    x += spot.width + 1;
  }
}

/** The last keys that the tour pressed, over the key bar. */
export function drawKeys(canvas: Canvas, keys: readonly Key[], target?: Rect): void {
  const runs: { key: Key; count: number }[] = [];
  for (const key of keys) {
    const last = runs.at(-1);
    if (last?.key === key) last.count++;
    else runs.push({ key, count: 1 });
  }
  const parts = runs.map(({ key, count }) =>
    isCharacter(key) ? key.repeat(count) : ` [${key}${count > 1 ? ` x${count}` : ''}] `,
  );
  const label = ` Keys: ${cutStart(parts.join('').replaceAll(']  [', '] [').trim(), COLUMNS - 8)} `;
  canvas.text(0, target?.y === ROWS - 1 ? 0 : ROWS - 1, label, colour.caption);
}
