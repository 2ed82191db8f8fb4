import { chunksOf } from '../../base/bytes.js';
import { Stopped } from '../../base/job.js';
import { Refusal } from '../../base/refusal.js';
import { Batch, MAX_CALL_DEPTH } from '../../dos/batch.js';
import { type CommandLine, readCommandLine } from '../../dos/command-line.js';
import { nameOf, pathOf, type Place } from '../../dos/place.js';
import { wrap } from '../../textmode/fitting.js';
import { COLUMNS } from '../../textmode/grid.js';
import type { Input } from '../../textmode/keys.js';
import type { Machine } from '../machine.js';
import { encodeDosText, readScript } from '../script-file.js';
import { Console } from './console.js';
import { DOS_COMMANDS } from './dos-commands.js';

/** A batch file shows the screen, and looks for Ctrl+C, after so many lines. */
const LINES_AT_A_TIME = 200;
/** What `>` gathers is held in memory. */
const MOST_REDIRECTED = 16 << 20;

/** COMMAND.COM's part: it reads lines, from the keyboard or a batch file, and runs them. */
export class Shell {
  readonly console: Console;
  echoes = true;
  /** The batch files that are running, the innermost last. */
  readonly batches: Batch[] = [];
  private fromLink = false;
  private redirected?: string;

  constructor(readonly machine: Machine) {
    this.console = new Console(machine);
  }

  get prompt(): string {
    return `${pathOf(this.machine.drives.current)}>`;
  }

  /** Standard output. */
  write(text: string): void {
    if (this.redirected === undefined) return this.console.write(text);
    this.redirected += text;
    if (this.redirected.length > MOST_REDIRECTED)
      throw new Refusal('Too much output for >. Export with /OUT: instead.');
  }

  print(...lines: string[]): void {
    this.write(`${lines.join('\n')}\n`);
  }

  /** Standard error. */
  warn(message: string): void {
    this.console.writeLine(wrap(message, COLUMNS - 1).join('\n'));
  }

  /** Call before a command changes or exports a file. */
  checkTrust(): void {
    if (!this.fromLink) return;
    throw new Refusal(
      'Access denied. A link cannot change or export your files. To do that, type the command yourself.',
    );
  }

  /** Runs a line, and any batch files that it starts. */
  async run(line: string, fromLink: boolean): Promise<void> {
    const { inputWatchers } = this.machine.desk;
    let breaks = false;
    // Seen on any screen, since a batch file may start BF-EDIT again and again.
    const watch = (input: Input): void => void (breaks ||= input.kind === 'key' && input.key === 'Ctrl+C');
    inputWatchers.add(watch);
    this.fromLink = fromLink;
    try {
      await this.attempt(() => this.execute(line, false));
      for (let count = 1; this.batches.length > 0; count++) {
        if (count % LINES_AT_A_TIME === 0) await this.console.rest();
        if (breaks) throw new Stopped();
        await this.attempt(() => this.nextBatchLine());
      }
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      this.console.writeLine('^C');
    } finally {
      inputWatchers.delete(watch);
      this.batches.length = 0;
      this.echoes = true;
    }
  }

  /** A batch file that is not `called` takes the place of the one that names it. */
  async execute(line: string, called: boolean): Promise<void> {
    const command = readCommandLine(line);
    const { redirect } = command;
    if (!redirect || /^con$/i.test(redirect.path)) return this.dispatch(command, called);
    const discards = /^nul$/i.test(redirect.path);
    if (!discards) this.checkTrust();
    this.redirected = '';
    try {
      await this.dispatch(command, called);
      if (!discards) await this.store(this.redirected, redirect.path, redirect.appends);
    } finally {
      this.redirected = undefined;
    }
  }

  private async attempt(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.warn(error.message);
    }
  }

  private async nextBatchLine(): Promise<void> {
    const line = this.batches[this.batches.length - 1].next();
    if (!line) return void this.batches.pop();
    if (this.echoes && !line.isSilent) this.console.writeLine(`\n${this.prompt}${line.text}`);
    await this.execute(line.text, false);
  }

  private async dispatch({ name, tail }: CommandLine, called: boolean): Promise<void> {
    const { drives } = this.machine;
    if (name === '' && tail.trim() === '') return;
    if (/^[a-z]:$/i.test(name)) {
      if (!drives.letters().includes(name[0].toUpperCase())) throw new Refusal('Invalid drive specification');
      return drives.changeDrive(name[0]);
    }
    // Old batch files name the program with its path, as in C:\UTIL\BF-EDIT.EXE.
    const known = /(^|[\\:])bf-edit(\.exe|\.com)?$/i.test(name) ? 'BF-EDIT' : name.toUpperCase();
    const command = DOS_COMMANDS.find(({ names }) => names.includes(known));
    if (command && tail.trim() === '/?' && known !== 'BF-EDIT') return this.print(command.about, '', command.usage);
    if (command) return command.run(this, tail);

    const place = await this.findProgram(name);
    if (!/\.bat$/i.test(nameOf(place))) {
      throw new Refusal(
        `${nameOf(place)} cannot run here. This prompt starts BF-EDIT and batch files; it is no emulator.`,
      );
    }
    const batch = new Batch(await readScript(drives, place), name, tail);
    if (!called) this.batches.pop();
    if (this.batches.push(batch) > MAX_CALL_DEPTH) {
      this.batches.length = 0;
      throw new Refusal(
        `Batch files can CALL each other only ${MAX_CALL_DEPTH} deep. Does ${nameOf(place)} call itself?`,
      );
    }
  }

  private async findProgram(name: string): Promise<Place> {
    const paths = /\.(bat|exe|com)$/i.test(name)
      ? [name]
      : ['BAT', 'COM', 'EXE'].map((extension) => `${name}.${extension}`);
    for (const path of paths) {
      const found = await this.machine.drives.locate(path).catch(() => undefined);
      if (found?.entry && !found.entry.isFolder) return found.place;
    }
    throw new Refusal('Bad command or file name');
  }

  private async store(text: string, path: string, appends: boolean): Promise<void> {
    const { drives } = this.machine;
    const { place, entry } = await drives.locate(path);
    const isOwn = drives.driveOf(place.letter).keeping === 'original';
    if (entry && !appends && isOwn && (await this.console.choose(`Overwrite ${pathOf(place)} (Y/N)?`, 'YN')) === 'N')
      return;
    const old = entry && appends ? await drives.open(place) : undefined;
    async function* content(): AsyncGenerator<Uint8Array> {
      if (old) yield* chunksOf(old);
      yield encodeDosText(text);
    }
    await drives.write(place, content());
  }
}

/** Runs the line, and then shows the prompt, unless the host ends instead. */
export async function runShell(machine: Machine, line: string, fromLink: boolean): Promise<void> {
  const shell = new Shell(machine);
  const { console } = shell;
  if (line) console.writeLine(shell.prompt + line);
  await shell.run(line, fromLink);
  console.writeLine(`${line ? '\n' : ''}Type BF-EDIT to start it, or HELP for the commands.\n`);
  while (!machine.host.exit) {
    const typed = await console.readLine(shell.prompt);
    await shell.run(typed, false);
    if (typed.trim()) console.writeLine('');
  }
  machine.host.exit();
}
