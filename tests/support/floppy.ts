/** Media byte, sectors a cluster, root entries, sectors a table, sectors a track and heads, by size in KiB. */
export const FLOPPY_FORMATS = {
  160: [0xfe, 1, 64, 1, 8, 1],
  180: [0xfc, 1, 64, 2, 9, 1],
  320: [0xff, 2, 112, 1, 8, 2],
  360: [0xfd, 2, 112, 2, 9, 2],
  720: [0xf9, 2, 112, 3, 9, 2],
  1200: [0xf9, 1, 224, 7, 15, 2],
  1440: [0xf0, 1, 224, 9, 18, 2],
  2880: [0xf0, 2, 240, 9, 36, 2],
};

/**
 * A FAT12 image. `files` maps 8.3 names to bytes, text, or a folder's own such map. Clusters are given out in order from
 * 2, a folder taking one before its files. Everything is dated 17 May 1990, 14:30:08.
 * With `dos1`, there is no parameter block or signature, and unused slots are marked E5, as DOS 1.x left them.
 */
export function buildFloppy(files, { kilobytes = 360, dos1 = false } = {}) {
  const [media, perCluster, rootEntries, perTable, perTrack, heads] = FLOPPY_FORMATS[kilobytes];
  const image = Buffer.alloc(kilobytes * 1024, 0xf6);
  const clusterSize = perCluster * 512;
  const rootStart = (1 + 2 * perTable) * 512;
  const dataStart = rootStart + rootEntries * 32;
  const startOf = (cluster) => dataStart + (cluster - 2) * clusterSize;
  image.fill(0, 0, dos1 ? rootStart : dataStart);
  if (dos1) {
    for (let at = rootStart; at < dataStart; at += 32) image[at] = 0xe5;
  } else {
    image.write('\xeb\x3c\x90MSDOS5.0', 'latin1');
    const sectors = kilobytes * 2;
    image.set([0, 2, perCluster, 1, 0, 2, rootEntries, 0, sectors & 255, sectors >> 8, media], 11);
    image.set([perTable, 0, perTrack, 0, heads], 22);
    image.write('\x29\x01\x02\x03\x04NO NAME    FAT12   ', 38, 'latin1');
    image.write('\x55\xaa', 510, 'latin1');
  }

  const link = (cluster, next, copies = [0, 1]) => {
    for (const copy of copies) {
      const at = (1 + copy * perTable) * 512 + (cluster >> 1) * 3;
      const shift = (cluster & 1) * 12;
      image.writeUIntLE((image.readUIntLE(at, 3) & ~(0xfff << shift)) | (next << shift), at, 3);
    }
  };
  link(0, 0xf00 | media);
  link(1, 0xfff);

  const putSlot = (at, name, attributes, cluster, size) => {
    const [stem, extension = ''] = name.startsWith('.') ? [name] : name.split('.');
    image.fill(0, at, at + 32).write(stem.padEnd(8) + extension.padEnd(3), at, 'latin1');
    image[at + 11] = attributes;
    image.set([0xc4, 0x73, 0xb1, 0x14], at + 22);
    image.writeUInt16LE(cluster, at + 26);
    image.writeUInt32LE(size, at + 28);
  };
  let free = 2;
  const putFolder = (folder, start, own) => {
    Object.entries(folder).forEach(([name, content], i) => {
      const isFolder = typeof content !== 'string' && !(content instanceof Uint8Array);
      const bytes = isFolder ? Buffer.alloc(clusterSize) : Buffer.from(content);
      const first = bytes.length > 0 ? free : 0;
      for (let left = Math.ceil(bytes.length / clusterSize); left > 0; left--) link(free++, left > 1 ? free : 0xfff);
      if (first) image.set(bytes, startOf(first));
      putSlot(start + i * 32, name, isFolder ? 0x10 : 0x20, first, isFolder ? 0 : bytes.length);
      if (!isFolder) return;
      putSlot(startOf(first), '.', 0x10, first, 0);
      putSlot(startOf(first) + 32, '..', 0x10, own, 0);
      putFolder(content, startOf(first) + 64, first);
    });
  };
  putFolder(files, rootStart, 0);
  return { image, link, rootStart, startOf };
}
