import { type ByteSource, sameBytes } from './bytes.js';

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

/** Collects runs in the order of the file. */
export class PatchBuilder {
  private readonly offsets: number[] = [];
  private readonly starts: number[] = [0];
  private oldBytes: Uint8Array = new Uint8Array(256);
  private newBytes: Uint8Array = new Uint8Array(256);

  constructor(
    private readonly oldSize: number,
    private readonly newSize: number = oldSize,
  ) {}

  /** The shorter of the two is filled with zeros. A run that changes nothing is left out. */
  add(offset: number, oldBytes: Uint8Array, newBytes: Uint8Array): this {
    const length = Math.max(oldBytes.length, newBytes.length);
    const { oldSize, newSize } = this;
    const resizes =
      Math.max(offset, Math.min(oldSize, newSize)) < Math.min(offset + length, Math.max(oldSize, newSize));
    if (!resizes && sameBytes(oldBytes, newBytes)) return this;
    const start = this.starts[this.offsets.length];
    if (start + length > this.oldBytes.length) {
      this.oldBytes = padded(this.oldBytes, 2 * (start + length));
      this.newBytes = padded(this.newBytes, 2 * (start + length));
    }
    this.oldBytes.set(oldBytes, start);
    this.newBytes.set(newBytes, start);
    this.offsets.push(offset);
    this.starts.push(start + length);
    return this;
  }

  build(): Patch {
    const used = this.starts[this.offsets.length];
    return {
      oldSize: this.oldSize,
      newSize: this.newSize,
      offsets: Float64Array.from(this.offsets),
      starts: Uint32Array.from(this.starts),
      oldBytes: this.oldBytes.slice(0, used),
      newBytes: this.newBytes.slice(0, used),
    };
  }
}

function padded(bytes: Uint8Array, length: number): Uint8Array {
  const longer = new Uint8Array(length);
  longer.set(bytes);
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
  const next = (patch: Patch, index: number): number => patch.offsets[index] ?? Infinity;
  for (let a = 0, b = 0; a < first.offsets.length || b < second.offsets.length;) {
    const fromFirst = next(first, a) <= next(second, b);
    const run = fromFirst ? runOf(first, a++) : runOf(second, b++);
    let end = run.offset + run.newBytes.length;
    if (next(first, a) >= end && next(second, b) >= end) {
      builder.add(run.offset, run.oldBytes, run.newBytes);
      continue;
    }
    while (next(first, a) < end || next(second, b) < end) {
      end = Math.max(end, next(first, a) < end ? endOfRun(first, a++) : endOfRun(second, b++));
    }
    const oldBytes = new Uint8Array(end - run.offset);
    const newBytes = new Uint8Array(end - run.offset);
    for (const undo of [undoSecond, undoFirst]) layOver(undo, oldBytes, run.offset);
    for (const patch of [first, second]) layOver(patch, newBytes, run.offset);
    builder.add(run.offset, oldBytes, newBytes);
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
      const bytes = stored.length < wanted ? padded(stored, wanted) : stored;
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
