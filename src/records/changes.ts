import type { ByteSource } from '../base/bytes.js';
import { compose, endOfRun, invert, type Patch, PatchBuilder, runOf } from '../base/patch.js';
import type { Field } from '../layout/layout.js';
import { offsetOf, readRecord, shownFields, type Table } from './table.js';

/** One run of a patch, in the user's terms. */
export interface Change {
  readonly kind: 'edited' | 'appended' | 'removed';
  readonly record: number;
  /** The last shown field that an edit touches. Any before it were only filled in. */
  readonly field?: Field;
}

/** `table` gives the shape only. */
export function changeOf(table: Table, patch: Patch, index: number): Change {
  const end = endOfRun(patch, index);
  const record = Math.ceil((end - table.header) / table.recordLength);
  const base = offsetOf(table, record);
  const { offset, oldBytes, newBytes } = runOf(patch, index);
  if (offset <= base && end === base + table.recordLength) {
    // Ctrl-Z padding can make room for a record without changing the size.
    const absent = (bytes: Uint8Array, size: number): boolean =>
      base >= size ||
      bytes.subarray(base - offset, size - offset).every((byte) => byte === 0x1a || (byte === 0 && size < end));
    if (absent(oldBytes, patch.oldSize)) return { kind: 'appended', record };
    if (absent(newBytes, patch.newSize)) return { kind: 'removed', record };
  }
  const touches = (field: Field): boolean => base + field.offset < end && base + field.offset + field.size > offset;
  return { kind: 'edited', record, field: shownFields(table).findLast(touches) };
}

/** The record's bytes as last saved, and as they are now. */
export async function recordVersions(
  table: Table,
  saved: ByteSource,
  record: number,
): Promise<[Uint8Array, Uint8Array]> {
  return Promise.all([readRecord({ ...table, source: saved }, record), readRecord(table, record)]);
}

/** The step that takes back one run of the unsaved changes. Records appended after it move up, so that no gap is left. */
export function takingBack(table: Table, unsaved: Patch, index: number): Patch {
  const { kind } = changeOf(table, unsaved, index);
  const count = unsaved.offsets.length;
  const kept = [];
  for (let i = 0; i < count; i++) {
    const run = runOf(unsaved, i);
    if (kind === 'appended' && i >= index) {
      if (i + 1 === count) break;
      const newBytes = run.newBytes.slice();
      newBytes.set(runOf(unsaved, i + 1).newBytes.subarray(-table.recordLength), newBytes.length - table.recordLength);
      kept.push({ ...run, newBytes });
    } else if (kind === 'removed' ? i > index || changeOf(table, unsaved, i).kind !== 'removed' : i !== index) {
      kept.push(run);
    }
  }
  const last = kept.at(-1);
  const newSize =
    unsaved.newSize < unsaved.oldSize
      ? Math.min(unsaved.oldSize, Math.max(unsaved.newSize, endOfRun(unsaved, index)))
      : Math.min(unsaved.newSize, Math.max(unsaved.oldSize, last ? last.offset + last.newBytes.length : 0));
  const builder = new PatchBuilder(unsaved.oldSize, newSize);
  for (const run of kept) builder.add(run.offset, run.oldBytes, run.newBytes);
  return compose(invert(unsaved), builder.build());
}

/** The same new bytes, for another version of the file. It never makes that version shorter. */
export async function movedOnto(source: ByteSource, patch: Patch): Promise<Patch> {
  const runs = Array.from(patch.offsets, (_, i) => runOf(patch, i)).filter(({ offset }) => offset < patch.newSize);
  const last = runs.at(-1);
  const end = last ? Math.min(patch.newSize, last.offset + last.newBytes.length) : 0;
  const builder = new PatchBuilder(source.size, Math.max(source.size, end));
  for (const { offset, newBytes } of runs) {
    const bytes = newBytes.subarray(0, patch.newSize - offset);
    builder.add(offset, await source.read(offset, bytes.length), bytes);
  }
  return builder.build();
}
