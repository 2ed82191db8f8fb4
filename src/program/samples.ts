import type { Drives } from '../dos/drives.js';

/** The files that drive C: first holds, by name. They load only when asked for. */
export async function loadSamples(): Promise<ReadonlyMap<string, Uint8Array>> {
  return (await import('./sample-files.js')).sampleFiles;
}

export async function writeSamples(drives: Drives): Promise<void> {
  for (const [name, bytes] of await loadSamples()) await drives.write({ letter: 'C', names: [name] }, bytes);
}
