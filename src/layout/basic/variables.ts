import { Constants } from '../constants.js';
import { evaluate, type Lookup } from '../expression.js';
import { type Loop, type Step, withoutSuffix } from './steps.js';

const ASSIGNMENT = /^(?:LET |CONST )?([A-Z][\w.]*[$%&!#]?) ?= ?(.*)/;
/** Statements that can give any value to the variables that they name. */
const CHANGES =
  /^(?:(?:LINE )?INPUT|READ|SWAP|CALL|COMMON|GET|SUB|FUNCTION|DEF|FOR(?= ?\w))(?![\w.$%&!#]* ?= ?(?!.*TO))/;
const NAMES = /[A-Z][\w.]*\$?/g;
/** In all, so that no program can keep the reader busy. */
const MAX_ROUNDS = 200_000;

export function namesIn(bare: string): string[] {
  return bare.match(NAMES) ?? [];
}

/** What can be known of a program's variables without running it: CONSTs, and those that only ever get one value. */
export class Variables {
  private readonly constants = new Constants();
  private readonly values = new Map<string, number | string | undefined>();
  private roundsLeft = MAX_ROUNDS;

  readonly lookup: Lookup = (name) => {
    const value = this.values.get(withoutSuffix(name));
    return this.constants.lookup(name) ?? (typeof value === 'number' ? value : undefined);
  };

  constructor(steps: readonly Step[]) {
    const assignments: { name: string; text: string }[] = [];
    const written = new Map<string, string>();
    const changing = new Set<string>();
    for (const { code, bare, conditional } of steps) {
      if (this.constants.read(code) && !bare.includes('"')) continue;
      const keyword = CHANGES.exec(bare)?.[0];
      const changed = keyword && bare.slice(keyword.length, keyword === 'FOR' ? bare.indexOf('=') : undefined);
      if (changed) for (const name of namesIn(changed)) changing.add(name);
      const [, target, value] = ASSIGNMENT.exec(bare) ?? [];
      if (!target) continue;
      const [name, text] = [withoutSuffix(target), code.slice(code.length - value.length)];
      if (conditional || (written.get(name) ?? text) !== text) changing.add(name);
      written.set(name, text);
      assignments.push({ name, text });
    }
    for (const { name, text } of assignments) {
      if (!changing.has(name)) this.values.set(name, this.textOf(text) ?? evaluate(text, this.lookup));
    }
  }

  /** The value of a string in quotes, or of a variable that only ever holds one. */
  textOf(expression: string): string | undefined {
    const value = /^"([^"]*)"?$/.exec(expression)?.[1] ?? this.values.get(expression.toUpperCase());
    return typeof value === 'string' ? value : undefined;
  }

  /**
   * One lookup for each round of the loops that `text` depends on. A loop whose bounds are not known is left out.
   * `length` is that of the code that the caller works through in each round.
   */
  rounds(text: string, loops: readonly Loop[], length = text.length): Lookup[] {
    const names = new Set(loops.length ? namesIn(text) : []);
    let lookups = [this.lookup];
    for (const loop of loops) {
      if (names.has(loop.variable)) lookups = lookups.flatMap((outer) => this.roundsOf(loop, outer, length));
    }
    return lookups;
  }

  private roundsOf(loop: Loop, outer: Lookup, length: number): Lookup[] {
    const [from = NaN, to = NaN, step = NaN] = [loop.from, loop.to, loop.step].map((text) => evaluate(text, outer));
    const count = Math.floor((to - from) / step) + 1;
    const cost = count * (1 + Math.floor(length / 40));
    if (!(count > 0 && cost <= this.roundsLeft)) return [outer];
    this.roundsLeft -= cost;
    return Array.from({ length: count }, (_, i): Lookup => {
      return (name) => (withoutSuffix(name) === loop.variable ? from + i * step : outer(name));
    });
  }
}
