import { Drives } from '../dos/drives.js';
import type { Host } from '../program/host.js';
import type { SettingsStore } from './settings.js';
import { privateDrive } from './storage/storage.js';

/** The parts of a `Host` that differ from page to page. Any that are given replace the element's own. */
export type HostParts = Pick<Host, 'drives' | 'journals' | 'claim' | 'storageNotice' | 'transfer' | 'links' | 'exit'>;

/** What a page may hand its element. A kiosk uses none of it. */
export interface Equipment {
  /** Without it, drive C: is private and in memory. */
  openParts?(): Promise<HostParts>;
  /** Without it, settings last for the visit. */
  readonly settings?: SettingsStore;
  /** The page that copied links lead to. Without it there are none. */
  readonly site?: URL;
  /** Someone else wrote `run`, and the drives are the visitor's own. */
  readonly fromLink?: boolean;
}

export async function privateParts(): Promise<HostParts> {
  const drives = new Drives();
  drives.mount('C', await privateDrive());
  return { drives };
}
