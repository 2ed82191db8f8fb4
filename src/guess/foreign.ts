import type { ByteSource } from '../base/bytes.js';
import { codecOf } from '../codec/numbers.js';

/** Kinds of file that people take for BASIC's random files. */
export type ForeignKind = 'dbase' | 'text' | 'program';

export const FOREIGN_NAMES: Readonly<Record<ForeignKind, string>> = {
  dbase: 'a dBASE file',
  text: 'lines of text',
  program: 'a program',
};

export const FOREIGN_HINTS: Readonly<Record<ForeignKind, string>> = {
  dbase: 'A spreadsheet or dBASE opens those.',
  text: 'A text editor opens those.',
  program: 'Look for the data file that it wrote.',
};

const HEAD_SIZE = 4096;
const DBASE_VERSIONS = [0x03, 0x04, 0x05, 0x30, 0x31, 0x83, 0x8b, 0xf5];

export async function foreignKindOf(source: ByteSource): Promise<ForeignKind | undefined> {
  const head = await source.read(0, HEAD_SIZE);
  if (isDbase(head, source.size)) return 'dbase';
  if (isExecutable(head, source.size) || isTokenised(head)) return 'program';
  return isLines(head) ? 'text' : undefined;
}

const wordAt = (bytes: Uint8Array, at: number): number => codecOf('WORD').approximate(bytes, at);

/** A version, a date, and then counts that add up to the file's size. */
function isDbase(head: Uint8Array, size: number): boolean {
  if (head.length < 65 || !DBASE_VERSIONS.includes(head[0]) || head[2] > 12 || head[3] > 31) return false;
  const [records, header, length] = [codecOf('DWORD').approximate(head, 4), wordAt(head, 8), wordAt(head, 10)];
  const hasField = /[CNDLMFIBYT]/.test(String.fromCharCode(head[43]));
  return hasField && header >= 65 && length > 1 && Math.abs(header + records * length - size) <= 512 + length;
}

/** MZ, and then a number of 512-byte pages that the file can hold. */
function isExecutable(head: Uint8Array, size: number): boolean {
  if (head.length < 28 || head[0] !== 0x4d || head[1] !== 0x5a) return false;
  return wordAt(head, 2) < 512 && (wordAt(head, 4) - 1) * 512 <= size;
}

/** GW-BASIC's lines each give the address of the next, and have rising numbers. */
function isTokenised(head: Uint8Array): boolean {
  if (head[0] !== 0xff) return false;
  const second = head.indexOf(0, 5) + 1;
  if (second === 0 || second + 4 > head.length) return false;
  const span = wordAt(head, second) - wordAt(head, 1);
  return span > 4 && span < 260 && head[second + span - 1] === 0 && wordAt(head, second + 2) > wordAt(head, 3);
}

/** Text with line ends that do not come at equal steps. */
function isLines(head: Uint8Array): boolean {
  const controls = head.filter((byte) => byte < 0x20 && ![9, 10, 12, 13, 0x1a].includes(byte));
  if (controls.length > head.length / 500) return false;
  const lines = String.fromCharCode(...head)
    .split(/\r\n?|\n/)
    .slice(0, -1);
  return new Set(lines.map((line) => line.length)).size > 1;
}
