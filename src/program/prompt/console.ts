import { Stopped } from '../../base/job.js';
import { CP437 } from '../../codec/code-pages.js';
import type { Canvas } from '../../textmode/canvas.js';
import { clamp } from '../../textmode/fitting.js';
import { ROWS, SCREEN } from '../../textmode/grid.js';
import type { Key } from '../../textmode/keys.js';
import { LineEditor } from '../../textmode/line-editor.js';
import { Teletype } from '../../textmode/teletype.js';
import type { Command, View } from '../../textmode/view.js';
import type { Machine } from '../machine.js';

/** A screen reader hears no more than this of a command's output. */
const MOST_SPOKEN = 2000;
const REST_MS = 30;

export const promptCommands: Command<Prompt>[] = [
  { keys: ['Enter'], title: 'Run the line', run: (prompt) => prompt.enter() },
  { keys: ['Up', 'F3'], title: 'Recall the line before', run: (prompt) => prompt.recall(-1) },
  { keys: ['Down'], title: 'Recall the line after', run: (prompt) => prompt.recall(1) },
  { keys: ['Esc'], title: 'Clear the line', run: (prompt) => prompt.clear() },
  { keys: ['Ctrl+C'], title: 'Give up the line, or stop a batch file', run: (prompt) => prompt.close(undefined) },
  { keys: ['PgUp'], title: 'Scroll back', run: (prompt) => prompt.scroll(1 - ROWS) },
  { keys: ['PgDn'], title: 'Scroll on', run: (prompt) => prompt.scroll(ROWS - 1) },
  { keys: [], title: 'Start BF-EDIT', run: (prompt) => prompt.close('BF-EDIT') },
];

abstract class ConsoleView {
  readonly name = 'DOS prompt';
  readonly help = 'prompt';
  readonly style = 'bare';
  readonly isTyping = true;

  constructor(
    protected readonly teletype: Teletype,
    protected readonly output: string,
  ) {}

  scroll(rows: number): void {
    this.teletype.scroll(rows);
  }
}

class Prompt extends ConsoleView implements View {
  readonly commands = promptCommands;
  private recalled: number;

  constructor(
    teletype: Teletype,
    output: string,
    private readonly editor: LineEditor,
    private readonly history: readonly string[],
    readonly close: (line: string | undefined) => void,
  ) {
    super(teletype, output);
    this.recalled = history.length;
  }

  enter(): void {
    this.close(this.editor.text);
  }

  clear(): void {
    this.editor.set('');
  }

  recall(by: number): void {
    this.recalled = clamp(this.recalled + by, 0, this.history.length);
    this.editor.set(this.history[this.recalled] ?? '');
  }

  takeKey(key: Key): boolean {
    if (key !== 'PgUp' && key !== 'PgDn') this.scroll(Infinity);
    return this.editor.takeKey(key);
  }

  paste(text: string): void {
    this.editor.paste(text);
  }

  draw(canvas: Canvas): void {
    this.teletype.draw(canvas, this.editor);
  }

  describe(): string {
    return this.editor.text || this.output;
  }
}

class KeyWait extends ConsoleView implements View {
  readonly commands = [];

  constructor(
    teletype: Teletype,
    output: string,
    private readonly ends: (key: Key) => boolean,
    private readonly close: (key: Key) => void,
  ) {
    super(teletype, output);
  }

  takeKey(key: Key): boolean {
    if (key === 'F1') return false;
    if (key === 'Ctrl+C' || this.ends(key)) this.close(key);
    return true;
  }

  draw(canvas: Canvas): void {
    this.teletype.draw(canvas);
    canvas.onClick(SCREEN, () => void this.takeKey('Enter'));
  }

  describe(): string {
    return this.output;
  }
}

/** The DOS screen and its keyboard. */
export class Console {
  private readonly teletype = new Teletype();
  private readonly history: string[] = [];
  private unspoken = '';

  constructor(private readonly machine: Machine) {}

  /** Control characters show as their glyphs, as they did on a PC. */
  write(text: string): void {
    const shown = text
      .replaceAll('\r\n', '\n')
      .replace(/[^\t\n -~\x80-\uffff]/g, (control) => CP437.glyphs[control.charCodeAt(0)]);
    this.teletype.write(shown);
    this.unspoken = (this.unspoken + shown).slice(-MOST_SPOKEN);
  }

  writeLine(text: string): void {
    this.write(`${this.teletype.isMidLine ? '\n' : ''}${text}\n`);
  }

  clear(): void {
    this.teletype.clear();
  }

  /** Empty if the user gives the line up. */
  async readLine(prompt: string): Promise<string> {
    this.write(prompt);
    const editor = new LineEditor();
    const line = await this.machine.desk.show<string | undefined>(
      (close) => new Prompt(this.teletype, this.speech(), editor, this.history, close),
    );
    this.teletype.write(`${line ?? `${editor.text}^C`}\n`);
    if (line?.trim() && line !== this.history.at(-1)) this.history.push(line);
    return line ?? '';
  }

  async pause(): Promise<void> {
    this.write('Press any key to continue . . .');
    await this.waitForKey(() => true);
    this.write('\n');
  }

  /** Gives one of the letters, in capitals. */
  async choose(question: string, letters: string): Promise<string> {
    this.write(question);
    const letter = (
      await this.waitForKey((key) => key.length === 1 && letters.includes(key.toUpperCase()))
    ).toUpperCase();
    this.write(`${letter}\n`);
    return letter;
  }

  /** Shows the screen for a moment, so that a batch file that never ends can be seen and stopped. */
  async rest(): Promise<void> {
    const { desk, host } = this.machine;
    let cancel = (): void => undefined;
    try {
      await this.waitForKey(
        () => false,
        (close) => (cancel = host.clock.after(REST_MS, () => desk.send(() => close('')))),
      );
    } finally {
      cancel();
    }
  }

  private async waitForKey(ends: (key: Key) => boolean, onShow?: (close: (key: Key) => void) => void): Promise<Key> {
    const key = await this.machine.desk.show<Key>((close) => {
      onShow?.(close);
      return new KeyWait(this.teletype, this.speech(), ends, close);
    });
    if (key === 'Ctrl+C') throw new Stopped();
    return key;
  }

  private speech(): string {
    const { unspoken } = this;
    this.unspoken = '';
    return unspoken.replace(/\s+/g, ' ').trim();
  }
}
