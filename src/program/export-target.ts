import { Refusal } from '../base/refusal.js';
import type { Drives } from '../dos/drives.js';
import { pathOf, type Place, samePlace } from '../dos/place.js';

/** `sources` are the data file and the type file, which an export never overwrites. */
export async function exportTarget(
  drives: Drives,
  path: string,
  sources: readonly Place[],
): Promise<{ place: Place; exists: boolean }> {
  const { place, entry } = await drives.locate(path);
  if (entry?.isFolder) throw new Refusal(`${pathOf(place)} is a folder. Give a file name for the export.`);
  if (sources.some((source) => samePlace(source, place))) {
    throw new Refusal(`An export never overwrites the data file or the type file. Give another name than ${path}.`);
  }
  return { place, exists: entry !== undefined };
}
