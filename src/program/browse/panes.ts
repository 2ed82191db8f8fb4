import { COLUMNS, type Rect } from '../../textmode/grid.js';
import { adviceLines } from './advice.js';
import type { Browse } from './browse.js';

/** The row of the frame's bottom rule. The advice stands on it, and the bytes on that, each below a rule of its own. */
export const BOTTOM = 22;
const BYTES_HEIGHT = 4;

const above = (y: number, height: number): Rect => ({ x: 2, y: y - height, width: COLUMNS - 4, height });

export function adviceArea(browse: Browse): Rect {
  return above(BOTTOM, adviceLines(browse).length);
}

export function bytesArea(browse: Browse): Rect {
  return above(browse.advice.length ? adviceArea(browse).y - 1 : BOTTOM, BYTES_HEIGHT);
}

/** The rows that the panes take from the records. */
export function paneHeight(browse: Browse): number {
  const highest = browse.showsBytes ? bytesArea(browse) : adviceArea(browse);
  return highest.height ? BOTTOM - highest.y + 1 : 0;
}
