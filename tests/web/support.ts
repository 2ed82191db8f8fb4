import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { openDB } from 'idb';
import { afterEach, beforeEach, vi } from 'vitest';
import { chunksOf, readAll, sourceOf } from '../../src/base/bytes.js';
import { PatchBuilder } from '../../src/base/patch.js';
import { outsideFileOf } from '../../src/web/files/arrivals.js';
import { revive } from '../support/mock-disk.js';

export const bytesOf = (text) => new TextEncoder().encode(text);
export const chunks = (content) => chunksOf(sourceOf(typeof content === 'string' ? bytesOf(content) : content));
export const dropped = (name, content) => outsideFileOf(new File([content], name));
export const textOf = async (source) => new TextDecoder().decode(await readAll(await source));
export const namesOn = async (drive, folder = []) => (await drive.list(folder)).map(({ name }) => name).sort();
/** Vitest compares large arrays slowly. */
export const same = (a, b) => Buffer.compare(a, b) === 0;

/** Byte n is n modulo 251. */
export function counting(size) {
  const period = Uint8Array.from({ length: 251 }, (_, n) => n);
  return new Uint8Array(Buffer.alloc(size, period));
}

/** The patch that writes each text at its offset, and the bytes that it should give. */
export function editing(old, edits, size = old.length) {
  const before = typeof old === 'string' ? bytesOf(old) : old;
  const builder = new PatchBuilder(before.length, size);
  const bytes = new Uint8Array(size);
  bytes.set(before.subarray(0, size));
  for (const [offset, text] of edits) {
    builder.add(offset, before.subarray(offset, offset + text.length), bytesOf(text));
    bytes.set(bytesOf(text), offset);
  }
  return { patch: builder.build(), bytes };
}

/** Web Locks, of which `dropAll` is the death of every tab. */
export class MockLocks {
  held = new Map();

  async request(name, { signal, ifAvailable }, callback) {
    while (this.held.has(name)) {
      if (ifAvailable) return callback(null);
      const timedOut = new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
      await Promise.race([this.held.get(name).promise, timedOut]);
    }
    const lock = {};
    lock.promise = new Promise((resolve) => (lock.drop = resolve));
    this.held.set(name, lock);
    await Promise.race([callback({ name }), lock.promise]);
    this.held.delete(name);
    lock.drop();
  }

  dropAll() {
    for (const lock of this.held.values()) lock.drop();
  }
}

/** Gives each test an empty browser profile. */
export function useBrowser() {
  beforeEach(() => {
    vi.stubGlobal('indexedDB', new IDBFactory());
    vi.stubGlobal('navigator', { userAgent: 'Chrome', locks: new MockLocks() });
    const { get } = IDBObjectStore.prototype;
    vi.spyOn(IDBObjectStore.prototype, 'get').mockImplementation(function (key) {
      const request = get.call(this, key);
      if (this.name === 'handles')
        request.addEventListener('success', () => (request.result &&= revive(request.result)));
      return request;
    });
  });
  afterEach(() => {
    vi.restoreAllMocks();
    vi.unstubAllGlobals();
    vi.useRealTimers();
  });
}

/**
 * Fails the writes that `fails` picks by their number, and gives the function that ends this. Browsers report a
 * failure at once or, as they do a full disk, by aborting the transaction later.
 */
export function failWrites(fails, errorName = 'QuotaExceededError', when = 'later') {
  let count = 0;
  const spies = ['put', 'delete'].map((method) => {
    const real = IDBObjectStore.prototype[method];
    return vi.spyOn(IDBObjectStore.prototype, method).mockImplementation(function (...parameters) {
      const failing = fails(++count, method, this.name);
      if (failing && when === 'at once') throw new DOMException(errorName, errorName);
      const request = real.apply(this, parameters);
      if (failing) request.addEventListener('success', () => this.transaction._abort(errorName));
      return request;
    });
  });
  return () => spies.forEach((spy) => spy.mockRestore());
}

export const fillStorage = () => failWrites((_, method) => method === 'put');

export async function storedIn(store) {
  const database = await openDB('bf-edit');
  return database.getAll(store).finally(() => database.close());
}
