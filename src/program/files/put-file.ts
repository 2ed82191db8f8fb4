import { chunksOf } from '../../base/bytes.js';
import type { OutsideFile } from '../../dos/drive.js';
import type { Drives } from '../../dos/drives.js';
import type { Place } from '../../dos/place.js';

/** By a link where the drive can keep one, so that a large file is not copied. */
export function putFile(drives: Drives, place: Place, file: OutsideFile): Promise<void> {
  return drives.driveOf(place.letter).adopt?.(place.names, file) ?? drives.write(place, chunksOf(file));
}
