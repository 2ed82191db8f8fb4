import { type ByteSource, joinBytes, sameBytes } from './bytes.js';
import { Refusal } from './refusal.js';

/**
 * A change to a file: sorted runs that do not overlap, each with its old and new bytes. Past its end a file counts as
 * zeros, so growing and shrinking need no special case. The runs are packed, so that a million of them stay small, and
 * the whole is plain data that browser storage can keep.
 */
export interface Patch {
  readonly oldSize: number;
  readonly newSize: number;
  /** Where each run is in the file. */
  readonly offsets: Float64Array;
  /** Run i is `starts[i]` up to `starts[i + 1]` of `oldBytes` and `newBytes`. */
  readonly starts: Uint32Array;
  readonly oldBytes: Uint8Array;
  readonly newBytes: Uint8Array;
}

export interface Run {
  readonly offset: number;
  readonly oldBytes: Uint8Array;
  readonly newBytes: Uint8Array;
}

/** Of old bytes, and again of new ones. It keeps `starts` within 32 bits. */
const MOST_BYTES = 2 ** 31;

/** Collects runs in the order of the file. */
export class PatchBuilder {
  private count = 0;
  private offsets: Float64Array = new Float64Array(8);
  private starts: Uint32Array = new Uint32Array(9);
  private oldBytes: Uint8Array = new Uint8Array(64);
  private newBytes: Uint8Array = new Uint8Array(64);

  constructor(
    private readonly oldSize: number,
    private readonly newSize: number = oldSize,
  ) {}

  /** The shorter of the two is filled with zeros. A run that changes nothing is left out. */
  add(offset: number, oldBytes: Uint8Array, newBytes: Uint8Array): this {
    const length = Math.max(oldBytes.length, newBytes.length);
    const start = this.open(length);
    if (oldBytes.length < length) this.oldBytes.fill(0, start, start + length);
    if (newBytes.length < length) this.newBytes.fill(0, start, start + length);
    this.oldBytes.set(oldBytes, start);
    this.newBytes.set(newBytes, start);
    return this.close(offset, length);
  }

  /** Adds the old bytes of one run with the new bytes of another in the same place. It makes no object for either. */
  addBetween(before: Patch, beforeIndex: number, after: Patch, afterIndex: number): this {
    const from = before.starts[beforeIndex];
    const to = after.starts[afterIndex];
    const length = before.starts[beforeIndex + 1] - from;
    const start = this.open(length);
    const { oldBytes, newBytes } = this;
    for (let i = 0; i < length; i++) {
      oldBytes[start + i] = before.oldBytes[from + i];
      newBytes[start + i] = after.newBytes[to + i];
    }
    return this.close(before.offsets[beforeIndex], length);
  }

  build(): Patch {
    const { oldSize, newSize, count } = this;
    const used = this.starts[count];
    return allocating(() => ({
      oldSize,
      newSize,
      offsets: this.offsets.slice(0, count),
      starts: this.starts.slice(0, count + 1),
      oldBytes: this.oldBytes.slice(0, used),
      newBytes: this.newBytes.slice(0, used),
    }));
  }

  /** Makes room for one more run, and tells where its bytes go. */
  private open(length: number): number {
    const start = this.starts[this.count];
    if (this.count === this.offsets.length || start + length > this.oldBytes.length) this.grow(start + length);
    return start;
  }

  private grow(bytes: number): void {
    if (bytes > MOST_BYTES) throw tooManyChanges();
    allocating(() => {
      if (this.count === this.offsets.length) {
        this.offsets = padded(this.offsets, 2 * this.count);
        this.starts = padded(this.starts, 2 * this.count + 1);
      }
      if (bytes > this.oldBytes.length) {
        this.oldBytes = padded(this.oldBytes, Math.min(MOST_BYTES, 2 * bytes));
        this.newBytes = padded(this.newBytes, this.oldBytes.length);
      }
    });
  }

  private close(offset: number, length: number): this {
    const { oldSize, newSize, oldBytes, newBytes } = this;
    const start = this.starts[this.count];
    let same = 0;
    while (same < length && oldBytes[start + same] === newBytes[start + same]) same++;
    const resizes =
      Math.max(offset, Math.min(oldSize, newSize)) < Math.min(offset + length, Math.max(oldSize, newSize));
    if (same < length || resizes) {
      this.offsets[this.count++] = offset;
      this.starts[this.count] = start + length;
    }
    return this;
  }
}

function tooManyChanges(): Refusal {
  return new Refusal('There is not enough memory for so many changes. Save your work, and change fewer at a time.');
}

function allocating<Result>(allocate: () => Result): Result {
  try {
    return allocate();
  } catch (error) {
    throw error instanceof RangeError ? tooManyChanges() : error;
  }
}

function padded<Items extends Uint8Array | Uint32Array | Float64Array>(items: Items, length: number): Items {
  const longer = new (items.constructor as new (length: number) => Items)(length);
  longer.set(items);
  return longer;
}

export function emptyPatch(size: number): Patch {
  return new PatchBuilder(size).build();
}

export function isEmptyPatch(patch: Patch): boolean {
  return patch.offsets.length === 0 && patch.oldSize === patch.newSize;
}

export function runOf(patch: Patch, index: number): Run {
  const start = patch.starts[index];
  const end = patch.starts[index + 1];
  return {
    offset: patch.offsets[index],
    oldBytes: patch.oldBytes.subarray(start, end),
    newBytes: patch.newBytes.subarray(start, end),
  };
}

export function endOfRun(patch: Patch, index: number): number {
  return patch.offsets[index] + patch.starts[index + 1] - patch.starts[index];
}

/** The index of the first run that ends after `offset`; the number of runs if none does. */
export function runAfter(patch: Patch, offset: number): number {
  let low = 0;
  let high = patch.offsets.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (endOfRun(patch, middle) > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function invert(patch: Patch): Patch {
  const { oldSize, newSize, oldBytes, newBytes } = patch;
  return { ...patch, oldSize: newSize, newSize: oldSize, oldBytes: newBytes, newBytes: oldBytes };
}

/** Writes the new bytes into `bytes`, which are the file's from `offset` on. */
export function layOver(patch: Patch, bytes: Uint8Array, offset: number): void {
  const { offsets, starts, newBytes } = patch;
  for (let i = runAfter(patch, offset); i < offsets.length && offsets[i] < offset + bytes.length; i++) {
    const shift = offsets[i] - offset - starts[i];
    const end = Math.min(starts[i + 1], bytes.length - shift);
    for (let at = Math.max(starts[i], -shift); at < end; at++) bytes[at + shift] = newBytes[at];
  }
}

/** One patch that does what `first` and then `second` do. Runs that overlap become one. */
export function compose(first: Patch, second: Patch): Patch {
  if (isEmptyPatch(first)) return second;
  const builder = new PatchBuilder(first.oldSize, second.newSize);
  const [undoFirst, undoSecond] = [invert(first), invert(second)];
  const next = (patch: Patch, index: number): number =>
    index < patch.offsets.length ? patch.offsets[index] : Infinity;
  for (let a = 0, b = 0; a < first.offsets.length || b < second.offsets.length;) {
    const offset = Math.min(next(first, a), next(second, b));
    if (next(first, a) === next(second, b) && endOfRun(first, a) === endOfRun(second, b)) {
      builder.addBetween(first, a++, second, b++);
      continue;
    }
    const patch = next(first, a) === offset ? first : second;
    const index = next(first, a) === offset ? a++ : b++;
    let end = endOfRun(patch, index);
    if (next(first, a) >= end && next(second, b) >= end) {
      builder.addBetween(patch, index, patch, index);
      continue;
    }
    while (next(first, a) < end || next(second, b) < end) {
      end = Math.max(end, next(first, a) < end ? endOfRun(first, a++) : endOfRun(second, b++));
    }
    const oldBytes = new Uint8Array(end - offset);
    const newBytes = new Uint8Array(end - offset);
    for (const undo of [undoSecond, undoFirst]) layOver(undo, oldBytes, offset);
    for (const each of [first, second]) layOver(each, newBytes, offset);
    builder.add(offset, oldBytes, newBytes);
  }
  return builder.build();
}

/** The source as it reads with the patch laid over it. */
export function patched(source: ByteSource, patch: Patch): ByteSource {
  return {
    size: patch.newSize,
    async read(offset, length) {
      const wanted = Math.max(0, Math.min(length, patch.newSize - offset));
      const stored = offset < source.size ? await source.read(offset, wanted) : new Uint8Array(0);
      const bytes = stored.length < wanted ? joinBytes([stored, new Uint8Array(wanted - stored.length)]) : stored;
      layOver(patch, bytes, offset);
      return bytes;
    },
  };
}

const CHECK_SPAN = 1 << 20;

/** Whether the source has the size and the old bytes that the patch was made for. */
export async function fitsPatch(source: ByteSource, patch: Patch): Promise<boolean> {
  if (source.size !== patch.oldSize) return false;
  const undo = invert(patch);
  for (let i = 0; i < patch.offsets.length && patch.offsets[i] < source.size;) {
    const offset = patch.offsets[i];
    i = Math.max(i + 1, runAfter(patch, offset + CHECK_SPAN));
    const found = await source.read(offset, endOfRun(patch, i - 1) - offset);
    const expected = new Uint8Array(found);
    layOver(undo, expected, offset);
    if (!sameBytes(found, expected)) return false;
  }
  return true;
}
