import { grouped } from '../../base/words.js';
import { brokenLayout, isFloat, isMbf, type Layout, MAX_FIELDS } from '../layout.js';
import { DistinctNames, placeFields } from '../names.js';
import type { SourceLine } from '../source.js';
import { attempt, noteAt, TypeFileError } from '../type-file-error.js';
import { Conversions } from './conversions.js';
import { fileTextOf, isFieldStatement, readFieldStatement } from './field-statement.js';
import { fileOf, type Open, openingFor, opensIn } from './opens.js';
import { type Drafts, dummiesOf, filler, nameOf, skippedTo, slotFields, type Usage } from './slot-fields.js';
import { type Step, stepsOf } from './steps.js';
import { Variables } from './variables.js';

/** The record as one FIELD statement lays it out, with any that it goes on from. */
interface Laid extends Drafts {
  readonly file: string;
  readonly size: number;
  readonly open?: Open;
}

const MAX_STATEMENTS = 1000;
const MAX_NOTES = 10;

class FieldReader {
  private readonly variables: Variables;
  private readonly usage: Usage;
  private readonly opens: Open[];
  private readonly earlier: Laid[] = [];
  private fieldCount = 0;

  constructor(steps: readonly Step[], tokenised: boolean) {
    this.variables = new Variables(steps);
    this.usage = { conversions: new Conversions(steps, this.variables), tokenised };
    this.opens = opensIn(steps, this.variables).slice(0, MAX_STATEMENTS);
  }

  layoutOf(step: Step, index: number, name: string): Layout {
    const { place } = step;
    const slots = readFieldStatement(step, this.variables);
    const size = slots[slots.length - 1].offset + slots[slots.length - 1].width;
    const file = fileOf(fileTextOf(step), this.variables);
    const { open, recordLength, note } = openingFor(this.opens, file, index, size);
    const dummies = dummiesOf(slots, this.usage);
    const start = this.goesOnFrom(file, open, skippedTo(slots, dummies, this.usage));

    const drafts = [...(start?.drafts ?? [])];
    const notes = start?.notes.slice(0, MAX_NOTES) ?? [];
    let end = start?.size ?? 0;
    for (const slot of slots) {
      if (slot.offset < end) continue;
      if (slot.offset > end) drafts.push(filler(slot.offset - end, place));
      const own = dummies.has(slot)
        ? { drafts: [filler(slot.width, place, nameOf(slot))], notes: [] }
        : slotFields(slot, place, this.usage);
      drafts.push(...own.drafts);
      notes.push(...own.notes);
      end = slot.offset + slot.width;
    }
    this.fieldCount += drafts.length;
    if (this.fieldCount > MAX_FIELDS) {
      throw new TypeFileError(
        `The FIELDs of one program can have ${grouped(MAX_FIELDS)} fields in all. Remove some.`,
        place,
      );
    }
    this.earlier.push({ file, size, open, drafts, notes });

    const fields = placeFields(drafts);
    // A program that calls CVSMBF for this record is QuickBASIC 4 or later, whose other floats are IEEE.
    const floatsOpen = fields.some(isFloat) && !fields.some(isMbf);
    const program = { recordLength, dataName: open?.dataName, floatsOpen };
    return {
      name,
      fields,
      size,
      program,
      notes: [...(note ? [noteAt(place, note)] : []), ...notes.slice(0, MAX_NOTES)],
    };
  }

  /** The earlier FIELD whose bytes this one skips, if only one reading of them is on offer. */
  private goesOnFrom(file: string, open: Open | undefined, offsets: readonly number[]): Laid | undefined {
    const skipped = new Set(offsets);
    const fitting = this.earlier.filter((laid) => laid.file === file && laid.open === open && skipped.has(laid.size));
    const furthest = Math.max(...fitting.map(({ size }) => size));
    const candidates = fitting.filter(({ size }) => size === furthest);
    return candidates.length === 1 ? candidates[0] : undefined;
  }
}

/** One layout for each FIELD statement of a program. */
export function fieldLayouts(lines: readonly SourceLine[], tokenised: boolean): Layout[] {
  const steps = stepsOf(lines);
  const indexes = [...steps.keys()].filter((index) => isFieldStatement(steps[index]));
  if (indexes.length > MAX_STATEMENTS) {
    const limit = `A program can have ${grouped(MAX_STATEMENTS)} FIELD statements at most.`;
    throw new TypeFileError(`${limit} Keep only those that you need.`, steps[indexes[MAX_STATEMENTS]].place);
  }
  const reader = new FieldReader(steps, tokenised);
  const names = new DistinctNames([]);
  const layouts = indexes.map((index) => {
    const name = names.take(steps[index].lineName);
    const layout = attempt(() => reader.layoutOf(steps[index], index, name));
    if (!(layout instanceof TypeFileError)) return layout;
    return { ...brokenLayout(name, layout), program: { recordLength: 0, floatsOpen: false } };
  });
  const faults = layouts.flatMap(({ error }) => error?.message ?? []).slice(0, MAX_NOTES);
  return layouts.map((layout) => (layout.error ? layout : { ...layout, notes: [...layout.notes, ...faults] }));
}
