import { ROWS } from '../../textmode/grid.js';
import { FUNCTION_KEYS, type Key } from '../../textmode/keys.js';
import { addElement, addStyles } from '../dom.js';
import type { Keyboard } from './keyboard.js';
import css from './touch.css?inline';

/** In pads that keep their shape when the strip turns. The button for the device's own keyboard starts the second. */
const PADS: readonly (readonly Key[])[] = [
  FUNCTION_KEYS,
  ['Esc', 'Tab', 'Ins', 'Ctrl+C', 'Del', 'Backspace', 'Enter'],
  ['Home', 'Up', 'End', 'PgUp', 'Left', 'Down', 'Right', 'PgDn'],
];
const FACES: Readonly<Record<Key, string>> = {
  'Ctrl+C': '^C',
  Backspace: '◄─',
  Up: '↑',
  Down: '↓',
  Left: '←',
  Right: '→',
};

/** What a phone or tablet needs besides taps: the keys that it lacks, its own keyboard, and swipes. */
export class Touch {
  private readonly typeButton: HTMLButtonElement;
  /** Whether the user asked for the device's keyboard or put it away. Otherwise it comes and goes with the entries. */
  private choice?: boolean;

  constructor(
    casing: HTMLElement,
    glass: HTMLElement,
    private readonly keyboard: Keyboard,
    /** Resolves when the input so far is handled, and tells whether characters then go into an open entry. */
    private readonly willBeTyping: () => Promise<boolean>,
  ) {
    addStyles(casing.getRootNode() as ShadowRoot, css);
    const strip = addElement(casing, 'div', { class: 'strip', role: 'group', 'aria-label': 'Keys' });
    const pads = PADS.map(() => addElement(strip, 'div', { class: 'pad' }));
    this.typeButton = addButton(pads[1], 'ABC', 'ABC, keyboard', () => this.bringUp((this.choice = !this.isUp)));
    PADS.forEach((keys, i) => {
      for (const key of keys) addButton(pads[i], FACES[key] ?? key, key, () => keyboard.send({ kind: 'key', key }));
    });
    this.typeButton.ariaPressed = 'false';
    casing.addEventListener('click', () => void this.follow());
    keyboard.field.addEventListener('keyup', (event) => event.key === 'Enter' && this.isUp && void this.follow());
    listenToSwipes(glass, keyboard);
  }

  private get isUp(): boolean {
    return this.typeButton.ariaPressed === 'true';
  }

  private async follow(): Promise<void> {
    this.keyboard.focus();
    const isTyping = await this.willBeTyping();
    if (!isTyping && this.choice === false) this.choice = undefined;
    this.bringUp(this.choice ?? isTyping);
  }

  private bringUp(isUp: boolean): void {
    if (isUp === this.isUp) return;
    this.typeButton.ariaPressed = String(isUp);
    // A device looks at the field only as it gets the focus.
    this.keyboard.field.blur();
    this.keyboard.showOnScreen(isUp);
    this.keyboard.focus();
  }
}

function addButton(pad: HTMLElement, face: string, name: string, press: () => void): HTMLButtonElement {
  // A real keyboard has these keys already, and Tab must lead out of the element.
  const button = addElement(pad, 'button', { type: 'button', tabindex: '-1', 'aria-label': name });
  button.textContent = face;
  button.addEventListener('click', press);
  return button;
}

/** The rows follow a finger up and down. Sideways, it moves a field at a time. */
function listenToSwipes(glass: HTMLElement, keyboard: Keyboard): void {
  let from: { x: number; y: number; isSideways?: boolean } | undefined;
  glass.addEventListener('pointerdown', (event) => {
    from = event.pointerType !== 'mouse' && event.isPrimary ? { x: event.clientX, y: event.clientY } : undefined;
  });
  glass.addEventListener('pointermove', (event) => {
    if (!from || event.pointerType === 'mouse' || event.buttons === 0) return;
    const [across, down] = [from.x - event.clientX, from.y - event.clientY];
    // A tap is never quite still.
    if (from.isSideways === undefined && Math.hypot(across, down) < 16) return;
    from.isSideways ??= Math.abs(across) > Math.abs(down);
    const { width, height } = glass.getBoundingClientRect();
    const step = from.isSideways ? width / 8 : height / ROWS;
    const steps = Math.trunc((from.isSideways ? across : down) / step);
    if (steps === 0) return;
    from[from.isSideways ? 'x' : 'y'] -= steps * step;
    if (!from.isSideways) keyboard.send({ kind: 'wheel', rows: steps });
    else for (let i = 0; i < Math.abs(steps); i++) keyboard.send({ kind: 'key', key: steps > 0 ? 'Right' : 'Left' });
  });
}
