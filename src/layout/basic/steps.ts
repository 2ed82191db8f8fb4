import type { SourceLine } from '../source.js';
import { lineNumberOf, statementsOf } from '../statements.js';
import type { Place } from '../type-file-error.js';

/** A FOR loop, with its bounds as they are written. */
export interface Loop {
  readonly variable: string;
  readonly from: string;
  readonly to: string;
  readonly step: string;
}

/** A simple statement of a program: IF, THEN and ELSE are taken apart. */
export interface Step {
  readonly code: string;
  /** The code in capitals, with spaces for what its strings hold, so that positions stay the same. */
  readonly bare: string;
  readonly place: Place;
  /** The program's own line number, or else the line of the text. */
  readonly lineName: string;
  /** It follows an IF on its line. */
  readonly conditional: boolean;
  /** Those that it is in, the outermost first. */
  readonly loops: readonly Loop[];
}

const MAX_LOOPS = 16;
const BRANCH = /(?<![A-Z_.])(?:THEN|ELSE)(?=[^A-Z_.$%!#&]|$|FIELD|[LR]SET|OPEN|FOR|NEXT)/g;
const FOR = /^FOR ?([A-Z][\w.]{0,40}[%&!#]?) ?=(.{1,80}?)(?<![A-Z])TO(.{1,80}?)(?:(?<![A-Z])STEP(.{1,80}))?$/;
const NEXT = /^NEXT(?![^ ]*\()([^=]*)$/;

/** A numeric variable is known by its name alone, since DEFINT makes `N` and `N%` the same. */
export function withoutSuffix(name: string): string {
  return name.replace(/[%&!#]$/, '');
}

function bareOf(code: string): string {
  const blanked = (text: string): string => text.replace(/[^"]/g, ' ');
  return code.replace(/"[^"]*"?|[a-z]+/g, (text) => (text.startsWith('"') ? blanked(text) : text.toUpperCase()));
}

function loopsAfter(bare: string, loops: readonly Loop[]): readonly Loop[] {
  const [, name, from, to, step = '1'] = FOR.exec(bare) ?? [];
  if (name) {
    const variable = withoutSuffix(name);
    return [...loops.filter((loop) => loop.variable !== variable), { variable, from, to, step }].slice(-MAX_LOOPS);
  }
  const closed = NEXT.exec(bare)?.[1].split(',').at(-1)?.trim();
  if (closed === undefined) return loops;
  const index = closed ? loops.findIndex(({ variable }) => variable === withoutSuffix(closed)) : loops.length - 1;
  return index < 0 ? loops : loops.slice(0, index);
}

/** GW-BASIC lets a line feed break a long line, which is mostly done at a comma. */
function rejoined(lines: readonly SourceLine[]): SourceLine[] {
  const whole: SourceLine[] = [];
  let before = '';
  for (const line of lines) {
    const last = whole.at(-1);
    const item =
      /^(?:\d+ ?AS ?\p{L}|\D)/iu.test(line.text) && before.endsWith(',') && !/'|REM|DATA|PRINT/i.test(before);
    if (last && (item || line.text.startsWith(','))) whole[whole.length - 1] = { ...last, text: last.text + line.text };
    else whole.push(line);
    before = line.text;
  }
  return whole;
}

export function stepsOf(lines: readonly SourceLine[]): Step[] {
  const steps: Step[] = [];
  let loops: readonly Loop[] = [];
  for (const { text, line, called } of rejoined(lines)) {
    const number = lineNumberOf(text)?.slice(0, 10);
    const place = { line, called: called ?? (number && `Line ${number}`) };
    let conditional = false;
    for (const { code } of statementsOf(text)) {
      const bare = bareOf(code);
      if (/^DATA(?: |$)/.test(bare)) continue;
      let start = 0;
      const branches: Iterable<RegExpExecArray> = conditional || /^(?:IF|ELSE)/.test(bare) ? bare.matchAll(BRANCH) : [];
      for (const end of [...Array.from(branches, ({ index }) => index), code.length]) {
        const [part, barePart] = [code, bare].map((whole) => whole.slice(start, end).trim());
        steps.push({ code: part, bare: barePart, place, lineName: number ?? String(line), conditional, loops });
        loops = loopsAfter(barePart, loops);
        conditional ||= end < code.length;
        start = end + 'THEN'.length;
      }
    }
  }
  return steps;
}
