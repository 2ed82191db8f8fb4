import type { ByteSource } from './bytes.js';
import { hex } from './words.js';

const SAMPLES = 16;
const SAMPLE_SIZE = 4096;

/**
 * Knows a file again by its size and 64 KiB of it, evenly spread, whatever its name. Browser storage holds these, so
 * the method is part of the stored format and cannot change.
 */
export async function fingerprintOf(source: ByteSource): Promise<string> {
  const step = Math.max(SAMPLE_SIZE, (source.size - SAMPLE_SIZE) / (SAMPLES - 1));
  const offsets = Array.from({ length: SAMPLES }, (_, i) => Math.round(i * step)).filter((at) => at < source.size);
  const samples = await Promise.all(offsets.map((offset) => source.read(offset, SAMPLE_SIZE)));
  let a = 0x811c9dc5;
  let b = 0x9e3779b9;
  for (const sample of samples) {
    for (const byte of sample) {
      a = Math.imul(a ^ byte, 0x01000193);
      b = Math.imul(b ^ (b >>> 15), 0x85ebca6b) + byte;
    }
  }
  return `${source.size}-${hex(a >>> 0, 8)}${hex(b >>> 0, 8)}`;
}
