import { sourceOf } from '../../base/bytes.js';
import type { DriveFile, Names, OutsideFile } from '../../dos/drive.js';
import { MemoryDrive } from '../../dos/memory-drive.js';
import { loadSamples } from '../../program/samples.js';
import { DroppedFile, handleOf } from '../files/dropped-file.js';
import { OriginalFile } from '../files/original-file.js';

/** What browser storage could not take. A file that came with a handle is still saved in place. */
export class VisitDrive extends MemoryDrive {
  override async open(path: Names): Promise<DriveFile> {
    const { base } = this.tree.get(path);
    return base instanceof DroppedFile && base.handle ? OriginalFile.open(base.handle) : super.open(path);
  }

  async reattach(file: OutsideFile): Promise<Names | undefined> {
    const handle = handleOf(file);
    for (const { path, file: version } of this.tree.walk()) {
      if (handle && version?.base instanceof DroppedFile && (await version.base.handle?.isSameEntry(handle)))
        return path;
    }
    return undefined;
  }

  has(path: Names): boolean {
    return this.tree.has(path);
  }
}

export async function withSamples<T extends MemoryDrive>(drive: T): Promise<T> {
  for (const [name, bytes] of await loadSamples())
    await drive.adopt([name], { name, modified: Date.now(), ...sourceOf(bytes) });
  return drive;
}
