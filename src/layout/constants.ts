import { evaluate, type Lookup, wholeOf } from './expression.js';
import { splitList } from './statements.js';

const CONST = /^(?:(?:GLOBAL|PUBLIC|PRIVATE) )?CONST (?=\p{L}[\p{L}\d_.]*[%&!#$]?(?: AS \w+)? ?=)/iu;
/** PowerBASIC writes `%SIZE = 30`. */
const EQUATE = /^(?=%\w+ ?=)/;
const DEFINITION = /^(%?[\p{L}\d_.]+)([%&!#$]?)(?: AS (\w+))? ?=(.*)/iu;
const OPTION_BASE = /^OPTION BASE ([01])$/i;

/** What a file has said so far about its lengths and bounds. */
export class Constants {
  /** The first index of an array that gives only its last. */
  base = 0;
  private readonly values = new Map<string, number | undefined>();

  readonly lookup: Lookup = (name) => this.values.get(name.replace(/[%&!#]$/, ''));

  /** Takes in a CONST or OPTION BASE statement, and tells whether it was one. */
  read(code: string): boolean {
    const base = OPTION_BASE.exec(code);
    if (base) this.base = Number(base[1]);
    const start = CONST.exec(code) ?? EQUATE.exec(code);
    if (start) for (const part of splitList(code.slice(start[0].length))) this.define(part);
    return Boolean(base ?? start);
  }

  private define(definition: string): void {
    const [, name, suffix, type = '', text] = DEFINITION.exec(definition) ?? [];
    if (!name || suffix === '$') return;
    const value = evaluate(text, this.lookup);
    const whole = /^(%|&|INTEGER|LONG)$/i.test(suffix || type);
    this.values.set(name.toUpperCase(), whole && value !== undefined ? wholeOf(value) : value);
  }
}
