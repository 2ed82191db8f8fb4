import { Refusal } from '../base/refusal.js';

export interface CommandLine {
  /** As typed: `dir`, `A:`, `..\START.BAT`. Empty for a blank line. */
  readonly name: string;
  /** All that follows the name, with the character that ended it. */
  readonly tail: string;
  readonly redirect?: { readonly path: string; readonly appends: boolean };
}

/** COMMAND.COM needs no space after its own commands: `CD..`, `CD\`, `DIR/W`, `ECHO.`. */
const GLUED = /^(?:cd|chdir|dir|echo)(?=[.\\])/i;
const REDIRECT = /^((?:"[^"]*"|[^"])*?)(>>?)\s*("[^"]*"|[^\s>]*)(.*)$/s;

export function readCommandLine(line: string): CommandLine {
  const text = line.trimStart();
  const name = GLUED.exec(text)?.[0] ?? /^(?:"[^"]*"|[^\s/>]*)/.exec(text)?.[0] ?? '';
  const tail = text.slice(name.length);
  const plain = { name: name.replaceAll('"', ''), tail };
  // The > of a condition, as in /FIND:Balance:>2000, must not make a file called 2000.
  const masked = tail.replace(/\/FIND:(?:"[^"]*"|\S)*/gi, (find) => '_'.repeat(find.length));
  const parts = /^rem$/i.test(name) || !masked.includes('>') ? null : REDIRECT.exec(masked);
  if (!parts) return plain;
  const [, before, arrow, path, after] = parts;
  if (!path) throw new Refusal('Syntax error. A file name must follow the >.');
  return {
    ...plain,
    tail: tail.slice(0, before.length) + tail.slice(tail.length - after.length),
    redirect: { path: path.replaceAll('"', ''), appends: arrow === '>>' },
  };
}

export function wordsOf(tail: string): string[] {
  return (tail.match(/(?:"[^"]*"|\S)+/g) ?? []).map((word) => word.replaceAll('"', ''));
}

/** Parts a DOS command's paths from its one-letter switches, and refuses what it does not take. */
export function argumentsOf(tail: string, mostPaths: number, letters = ''): { paths: string[]; flags: string } {
  const pieces = wordsOf(tail).flatMap((word) => word.split(/(?=\/[a-z?](?:\/|$))/i));
  const paths = pieces.filter((piece) => !piece.startsWith('/'));
  const switches = pieces.filter((piece) => piece.startsWith('/'));
  const unknown = switches.find((piece) => piece.length !== 2 || !letters.includes(piece[1].toUpperCase()));
  if (unknown) throw new Refusal(`Invalid switch - ${unknown}`);
  if (paths.length > mostPaths) throw new Refusal(`Too many parameters - ${paths[mostPaths]}`);
  return { paths, flags: switches.map((piece) => piece[1].toUpperCase()).join('') };
}
