import { CP437 } from '../../codec/code-pages.js';
import { textOf } from '../../codec/text.js';
import { numberAt } from '../disk-bytes.js';
import type { Names } from '../drive.js';
import { MAX_DEPTH, reachableName } from '../names.js';
import { Checksum } from './compression.js';
import { type Member, tagOf, UNICODE_PATH_TAG, UTF8_NAME } from './member.js';

export interface MemberPath {
  readonly path: Names;
  readonly isFolder: boolean;
  /** The name as stored, if it had to be refused: it leads out of the archive, or too deep into it. */
  readonly refused?: string;
}

const UNIX = 3;
const MAC_OS = 19;
const LONGEST_QUOTED = 60;

export function pathOfMember(member: Member): MemberPath {
  const name = nameOf(member);
  const steps = name
    .replace(/^[a-z]:(?=[\\/])/i, '')
    .split(/[\\/]/)
    .filter((step) => step !== '' && step !== '.');
  const inside = steps.filter((step) => step !== '..');
  const kept = inside.length > MAX_DEPTH ? [...inside.slice(0, MAX_DEPTH - 1), ...inside.slice(-1)] : inside;
  const isFolder = /[\\/]$/.test(name) && member.size === 0;
  const isRefused = kept.length < steps.length || /^([a-z]:)?[\\/]./i.test(name);
  return {
    path: (kept.length > 0 || isFolder ? kept : ['']).map(reachableName),
    isFolder,
    refused: isRefused ? name.slice(0, LONGEST_QUOTED).replace(/\p{Cc}/gu, '_') : undefined,
  };
}

export function renamed(member: Member, name: string): Member {
  const bytes = new TextEncoder().encode(name);
  const isOtherExtra = (extra: Uint8Array): boolean => tagOf(extra) !== UNICODE_PATH_TAG;
  return {
    ...member,
    name: bytes,
    flags: bytes.length > name.length ? member.flags | UTF8_NAME : member.flags,
    localExtras: member.localExtras.filter(isOtherExtra),
    centralExtras: member.centralExtras.filter(isOtherExtra),
  };
}

/** Code page 437, unless it is marked as UTF-8 or comes from a system whose programs leave the mark off. */
function nameOf({ name, flags, madeBy, centralExtras }: Member): string {
  const unicode = centralExtras.find((extra) => tagOf(extra) === UNICODE_PATH_TAG);
  const isCurrent = unicode && numberAt(unicode, 5, 4) === new Checksum().add(name).finish();
  if (isCurrent || flags & UTF8_NAME || [UNIX, MAC_OS].includes(madeBy >> 8)) {
    const text = new TextDecoder().decode(isCurrent ? unicode.subarray(9) : name);
    if (!text.includes('\ufffd')) return text;
  }
  return textOf(name, CP437);
}
