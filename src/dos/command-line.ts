import { Refusal } from '../base/refusal.js';

export interface CommandLine {
  /** As typed: `dir`, `A:`, `..\START.BAT`. Empty for a blank line. */
  readonly name: string;
  /** All that follows the name, with the character that ended it. */
  readonly tail: string;
  readonly redirect?: { readonly path: string; readonly appends: boolean };
}

/** COMMAND.COM needs no space after its own commands: `CD..`, `CD\`, `DIR/W`, `ECHO.`. */
const GLUED = /^(?:(?:cd|chdir|dir|echo)(?=[.\\])|rem(?![\w~-]))/i;
/** The > of a condition, as in /FIND:Balance:>2000, must not make a file called 2000. Nor does one within quotes. */
const REDIRECT = /"[^"]*"|\/FIND:(?:"[^"]*"|\S)*|(>>?)\s*("[^"]*"|[^\s>]*)/gi;

export function readCommandLine(line: string): CommandLine {
  let redirect: CommandLine['redirect'];
  const take = (whole: string, arrow?: string, path?: string): string => {
    if (!arrow) return whole;
    if (!path || redirect) throw new Refusal('Syntax error. Use one > with a file name after it.');
    redirect = { path: path.replaceAll('"', ''), appends: arrow === '>>' };
    return '';
  };
  const plain = line.replace(/^[\s@]+/, '');
  const text = /^rem(?![\w~-])/i.test(plain) ? plain : plain.replace(REDIRECT, take).trimStart();
  const name = GLUED.exec(text)?.[0] ?? /^(?:"[^"]*"|[^\s/]*)/.exec(text)?.[0] ?? '';
  return { name: name.replaceAll('"', ''), tail: text.slice(name.length), redirect };
}

export function wordsOf(tail: string): string[] {
  return (tail.match(/(?:"[^"]*"|\S)+/g) ?? []).map((word) => word.replaceAll('"', ''));
}

/** Parts a DOS command's paths from its one-letter switches, and refuses what it does not take. */
export function argumentsOf(tail: string, mostPaths: number, letters = ''): { paths: string[]; flags: string } {
  if (tail.includes('|')) throw new Refusal('This prompt has no pipes. PgUp scrolls back, and > makes a file.');
  const pieces = wordsOf(tail).flatMap((word) => word.split(/(?=\/[a-z?](?:\/|$))/i));
  const paths = pieces.filter((piece) => !piece.startsWith('/'));
  const switches = pieces.filter((piece) => piece.startsWith('/'));
  const unknown = switches.find((piece) => piece.length !== 2 || !letters.includes(piece[1].toUpperCase()));
  if (unknown) throw new Refusal(`Invalid switch - ${unknown}`);
  if (paths.length > mostPaths) throw new Refusal(`Too many parameters - ${paths[mostPaths]}`);
  return { paths, flags: switches.map((piece) => piece[1].toUpperCase()).join('') };
}
