import { Refusal } from '../base/refusal.js';
import type { Canvas } from './canvas.js';
import { type Colour, colour } from './colours.js';
import { clamp } from './fitting.js';
import type { Rect } from './grid.js';
import { isCharacter, type Key } from './keys.js';

export interface LineRules {
  /** Throws a `Refusal` if `text`, which `added` was just put into, cannot stand. */
  check?(text: string, added: string): void;
}

const LONGEST = 65_535;

/** One line of text entry. */
export class LineEditor {
  text = '';
  position = 0;
  /** The whole text is selected, and typing replaces it. */
  selected = false;
  overwrites = false;

  constructor(
    text = '',
    private readonly rules: LineRules = {},
  ) {
    this.set(text);
  }

  set(text: string): this {
    this.text = text;
    this.position = text.length;
    this.selected = false;
    return this;
  }

  selectAll(): this {
    this.position = this.text.length;
    this.selected = this.text !== '';
    return this;
  }

  /** Tells whether the key was one for editing. */
  takeKey(key: Key): boolean {
    const { text, position } = this;
    if (isCharacter(key)) this.insert(key);
    else if (key === 'Ins') this.overwrites = !this.overwrites;
    else if (this.selected && (key === 'Backspace' || key === 'Del')) this.set('');
    else if (key === 'Backspace') this.cut(Math.max(0, position - 1), position);
    else if (key === 'Del') this.cut(position, position + 1);
    else if (key === 'Left') this.moveTo(position - 1);
    else if (key === 'Right') this.moveTo(position + 1);
    else if (key === 'Home') this.moveTo(0);
    else if (key === 'End') this.moveTo(text.length);
    else return false;
    return true;
  }

  paste(pasted: string): void {
    const line = pasted.replace(/\r?\n$/, '');
    if (/[\r\n]/.test(line)) throw new Refusal('The pasted text has several lines. Paste one at a time.');
    this.insert(line.replaceAll('\t', ' ').normalize());
  }

  moveTo(position: number): void {
    this.position = clamp(position, 0, this.text.length);
    this.selected = false;
  }

  /** The text scrolls to keep the cursor in `rect`. */
  draw(canvas: Canvas, rect: Rect, tint: Colour = colour.typing, selection: Colour = colour.cursor): void {
    const left = Math.max(0, this.position - rect.width + 1);
    const shown = this.text.slice(left, left + rect.width);
    canvas.line(rect, shown, tint);
    if (this.selected) canvas.text(rect.x, rect.y, shown, selection);
    canvas.placeCursor({ x: rect.x + this.position - left, y: rect.y, shape: this.overwrites ? 'block' : 'underline' });
    canvas.onClick({ ...rect, height: 1 }, (x) => this.moveTo(left + x));
  }

  private insert(added: string): void {
    const before = this.selected ? '' : this.text.slice(0, this.position);
    const after = this.selected ? '' : this.text.slice(this.position + (this.overwrites ? added.length : 0));
    const text = before + added + after;
    this.rules.check?.(text, added);
    if (text.length > LONGEST) throw new Refusal('That is too long for one line. Paste less at a time.');
    this.set(text).moveTo(before.length + added.length);
  }

  private cut(from: number, to: number): void {
    this.set(this.text.slice(0, from) + this.text.slice(to)).moveTo(from);
  }
}
