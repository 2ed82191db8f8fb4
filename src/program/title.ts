import { drawTitleBar } from '../textmode/bars.js';
import type { Canvas } from '../textmode/canvas.js';

export function drawTitle(canvas: Canvas, path: string, right: string): void {
  drawTitleBar(canvas, 'BF-EDIT', path, right);
}

/** The date and the time as DIR shows them, but with the century. */
export function dateAndTime(milliseconds: number): [date: string, time: string] {
  const at = new Date(milliseconds);
  const two = (value: number): string => String(value).padStart(2, '0');
  return [
    `${at.getFullYear()}-${two(at.getMonth() + 1)}-${two(at.getDate())}`,
    `${two(at.getHours())}:${two(at.getMinutes())}`,
  ];
}
