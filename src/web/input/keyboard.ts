import { codePageOf, CP437 } from '../../codec/code-pages.js';
import type { Input, Key } from '../../textmode/keys.js';
import { addElement, consume } from '../dom.js';
import { keyOf } from './key-names.js';

export interface KeyboardListener {
  send(input: Input): void;
  /** Shows a line on the screen. */
  say(text: string): void;
  /** Whether characters go into an open entry. */
  isTyping(): boolean;
}

const IS_MAC = /Mac|iPhone|iPad/.test(navigator.platform);
/** The key code of any key that an input method has taken. */
const TAKEN_BY_IME = 229;
const LABEL = 'BF-EDIT. F1 is help, F9 the menu. Control M, then Tab, leaves.';

/**
 * Holds the focus, in a text area that no one sees. Plain keys are taken as they go down. Dead keys, input methods and
 * the keyboards of phones edit the text area, and the edit is passed on as keys.
 */
export class Keyboard {
  readonly field: HTMLTextAreaElement;
  /** The part of the field's text that has been passed on. */
  private passed = '';
  private isOnScreen = false;
  private isAfterDeadKey = false;
  private tabLeaves = false;
  private altCode = '';
  private hasSentAltCode = false;

  constructor(
    parent: HTMLElement,
    private readonly listener: KeyboardListener,
  ) {
    const field = (this.field = addElement(parent, 'textarea', {
      class: 'keyboard',
      'aria-label': LABEL,
      autocapitalize: 'off',
      autocomplete: 'off',
      autocorrect: 'off',
      spellcheck: 'false',
    }));
    field.addEventListener('keydown', (event) => this.keyDown(event));
    field.addEventListener('keyup', (event) => this.keyUp(event));
    // Windows types an Alt code itself, too.
    field.addEventListener('keypress', (event) => this.hasSentAltCode && consume(event));
    field.addEventListener('input', (event) => this.edited((event as InputEvent).isComposing));
    field.addEventListener('compositionend', () => this.edited(false));
    field.addEventListener('paste', (event) => {
      consume(event);
      const text = event.clipboardData?.getData('text/plain');
      if (text) this.send({ kind: 'paste', text });
    });
    field.addEventListener('blur', () => {
      this.tabLeaves = false;
      this.altCode = '';
    });
  }

  focus(): void {
    this.field.focus({ preventScroll: true });
  }

  /** Brings up a touch device's own keyboard, or puts it away. */
  showOnScreen(isOnScreen: boolean): void {
    this.isOnScreen = isOnScreen;
    this.field.inputMode = isOnScreen ? 'text' : 'none';
    this.clear();
  }

  /** For anything but typed text. It ends the word being typed, which a phone could else correct in the wrong place. */
  send(input: Input): void {
    this.clear();
    this.listener.send(input);
  }

  private clear(): void {
    // A phone's Backspace does nothing in an empty field.
    this.passed = this.isOnScreen ? ' ' : '';
    if (this.field.value !== this.passed) this.field.value = this.passed;
  }

  private keyDown(event: KeyboardEvent): void {
    this.hasSentAltCode = false;
    if (event.key === 'Dead') this.isAfterDeadKey = true;
    const key = keyOf(event, { isMac: IS_MAC, isTyping: this.listener.isTyping() });
    const isAltDigit = event.altKey && key !== undefined && /F\d/.test(key);
    if ((event.isComposing || event.keyCode === TAKEN_BY_IME) && !isAltDigit) return;
    if (event.altKey && !event.ctrlKey && /^Numpad\d$/.test(event.code)) {
      this.altCode += event.code.slice(-1);
      return consume(event);
    }
    if (key === undefined) return;
    const leaves = this.tabLeaves && key.endsWith('Tab');
    this.tabLeaves = key === 'Ctrl+M';
    if (leaves) return;
    consume(event);
    if (this.tabLeaves) this.listener.say('The next Tab leaves BF-EDIT.');
    else this.send({ kind: 'key', key });
  }

  private keyUp(event: KeyboardEvent): void {
    if (event.key !== 'Alt') return;
    // Or else the browser's menu takes the focus.
    event.preventDefault();
    const byte = Number(this.altCode.slice(-8)) % 256;
    const codePage = this.altCode.startsWith('0') ? codePageOf(1252) : CP437;
    this.altCode = '';
    this.hasSentAltCode = byte > 0;
    if (byte > 0) this.send({ kind: 'key', key: codePage.glyphs[byte] });
  }

  /** Android composes every word, so there the letters cannot wait until the composition ends. */
  private edited(isComposing: boolean): void {
    if (isComposing && (!this.isOnScreen || this.isAfterDeadKey)) return;
    for (const key of keysBetween(this.passed, this.field.value)) this.listener.send({ kind: 'key', key });
    this.passed = this.field.value;
    if (isComposing) return;
    this.isAfterDeadKey = false;
    this.clear();
  }
}

/** The keys that turn one text into the other, with the cursor at its end. */
function keysBetween(before: string, after: string): Key[] {
  const [old, now] = [[...before.normalize()], [...after.normalize()]];
  let same = 0;
  while (same < old.length && old[same] === now[same]) same++;
  return [...old.slice(same).fill('Backspace'), ...now.slice(same).map((typed) => (typed === '\n' ? 'Enter' : typed))];
}
