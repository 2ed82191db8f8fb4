import type { Drives } from '../dos/drives.js';

/** The files that drive C: first holds, by name. They load only when asked for. */
export async function loadSamples(): Promise<ReadonlyMap<string, Uint8Array>> {
  return (await import('./sample-files.js')).sampleFiles;
}

/** Puts back those of these samples that are missing from C:\, and leaves the others as they are. */
export async function writeSamples(drives: Drives, names: Iterable<string>): Promise<void> {
  for (const name of names) {
    const { place, entry } = await drives.locate(`C:\\${name}`);
    const bytes = entry ? undefined : (await loadSamples()).get(name);
    if (bytes) await drives.write(place, bytes);
  }
}
