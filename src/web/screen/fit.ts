import { FitAddon } from '@xterm/addon-fit';
import type { Terminal } from '@xterm/xterm';
import { clamp } from '../../textmode/fitting.js';
import { COLUMNS, ROWS } from '../../textmode/grid.js';
import { CELL_HEIGHT, CELL_WIDTH } from './font.js';

const SCAN_LINES = ROWS * CELL_HEIGHT;
const LARGEST_MULTIPLE = 8;
/** Browsers round sizes down, and a size a hair under a whole pixel would leave seams. */
const HAIR = 0.002;

/**
 * Keeps the terminal as large as `glass`, its parent, until `signal` ends that. Cells meet without seams only when a dot
 * of the font is a whole number of the device's pixels. So the terminal is drawn at the least such size that covers the
 * glass, and then shrunk as one picture.
 */
export function keepFitted(terminal: Terminal, glass: HTMLElement, signal: AbortSignal): void {
  const addon = new FitAddon();
  terminal.loadAddon(addon);

  /** How many screens would fit the glass, across or down, with the font at its present size. */
  const screensThatFit = (): number => {
    const { cols, rows } = addon.proposeDimensions() ?? { cols: COLUMNS, rows: ROWS };
    return Math.max(cols / COLUMNS, rows / ROWS);
  };

  const fit = (): void => {
    const { width, height } = getComputedStyle(glass);
    const [across, down] = [parseFloat(width), parseFloat(height)];
    if (!(across > 0 && down > 0)) return;
    const multipleNow = ((terminal.options.fontSize ?? CELL_HEIGHT) * devicePixelRatio) / CELL_HEIGHT;
    const multiple = clamp(Math.ceil(multipleNow * screensThatFit() - 0.05), 1, LARGEST_MULTIPLE);
    const dot = multiple / devicePixelRatio;
    terminal.options.fontSize = CELL_HEIGHT * dot + (Number.isInteger(dot) ? 0 : HAIR);
    const { style } = glass;
    style.setProperty('--font-size', `${terminal.options.fontSize}px`);
    style.setProperty('--shrink', `${across / (COLUMNS * CELL_WIDTH * dot)}, ${down / (SCAN_LINES * dot)}`);
    // Lines that are not whole pixels apart would shimmer.
    const pitch = Math.max(2, Math.round((down * devicePixelRatio) / SCAN_LINES));
    style.setProperty('--scan-pitch', `${pitch / devicePixelRatio}px`);
  };

  const watchPixelRatio = (): void => {
    const refit = (): void => {
      fit();
      watchPixelRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', refit, { once: true, signal });
  };

  const observer = new ResizeObserver(fit);
  observer.observe(glass);
  signal.addEventListener('abort', () => observer.disconnect());
  watchPixelRatio();
  fit();
}
