import { Refusal } from '../base/refusal.js';

export const MAX_CALL_DEPTH = 32;
/** Without it, a file that passes itself %1%1 would fill the memory. */
const LONGEST_LINE = 8191;

export interface BatchLine {
  readonly text: string;
  /** It began with @. */
  readonly isSilent: boolean;
}

const isCommand = (line: string): boolean => /^\s*[^\s:]/.test(line);

/** A batch file while it runs. */
export class Batch {
  private position = 0;
  private readonly parameters: string[];
  private readonly lastCommand: number;

  /** `name` is %0, and the words of `tail` are %1 on, with any quotes. A foreign one may change no file. */
  constructor(
    private readonly lines: readonly string[],
    name: string,
    tail: string,
    readonly isForeign: boolean,
  ) {
    this.parameters = [name, ...(tail.match(/(?:"[^"]*"|\S)+/g) ?? [])];
    this.lastCommand = lines.findLastIndex(isCommand);
  }

  get hasMore(): boolean {
    return this.position <= this.lastCommand;
  }

  /** Passes over labels and blank lines. Undefined at the end. */
  next(): BatchLine | undefined {
    while (this.hasMore) {
      const line = this.lines[this.position++].trimStart();
      if (!isCommand(line)) continue;
      let length = line.length;
      const text = line.replace(/%([\d%])/g, (_, which: string) => {
        const value = which === '%' ? '%' : (this.parameters[Number(which)] ?? '');
        length += value.length;
        return length > LONGEST_LINE ? '' : value;
      });
      if (length > LONGEST_LINE) {
        throw new Refusal(`Line ${this.position} of ${this.parameters[0]} is over 8,191 characters long. Shorten it.`);
      }
      return { text, isSilent: line.startsWith('@') };
    }
    return undefined;
  }

  goTo(label: string): void {
    const wanted = label.replace(/^:/, '').toUpperCase();
    this.position = this.lines.findIndex((line) => /^\s*:\s*(\S+)/.exec(line)?.[1].toUpperCase() === wanted);
    if (this.position >= 0) return;
    this.position = this.lines.length;
    throw new Refusal(`Label not found - ${label}`);
  }
}
