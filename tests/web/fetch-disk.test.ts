import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { fetchDisk } from '../../src/web/files/fetch-disk.js';
import { textOf } from './support.js';

beforeEach(() => {
  vi.stubGlobal('document', { baseURI: 'https://museum.test/show/' });
  vi.stubGlobal('location', { origin: 'https://museum.test' });
  vi.stubGlobal('fetch', vi.fn());
});

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

test('a disk is named after its address, and gets cookies on this origin only', async () => {
  fetch.mockResolvedValue(new Response('PK', { headers: { 'Content-Type': 'text/html' } }));
  const file = await fetchDisk('disks/old%20shop.zip?v=2');
  expect([file.name, await textOf(file)]).toEqual(['old shop.zip', 'PK']);
  const [url, { credentials }] = fetch.mock.calls[0];
  expect([url.href, credentials]).toEqual(['https://museum.test/show/disks/old%20shop.zip?v=2', 'same-origin']);
});

const streaming = (pull) => new Response(new ReadableStream({ pull }));
const part = new Uint8Array(64 << 20);

test.each([
  ['a missing file', () => new Response('', { status: 404 }), /has no A.IMG \(error 404\)/],
  ['a fault of the server', () => new Response('', { status: 503 }), /would not send A.IMG \(error 503\)/],
  ['a web page', () => new Response('\uFEFF\n<!DOCTYPE HTML><p>Log in'), /web page in place of A.IMG/],
  ['a download that breaks off', () => streaming((stream) => stream.error(new TypeError())), /broke off/],
  ['a size over the limit', () => new Response('', { headers: { 'Content-Length': '600000000' } }), /512 MiB/],
  ['a download without end', () => streaming((stream) => stream.enqueue(part)), /512 MiB/],
])('%s is refused, and the request ends', async (_, respond, message) => {
  fetch.mockResolvedValue(respond());
  await expect(fetchDisk('A.IMG')).rejects.toMatchObject({ name: 'Refusal', message: expect.stringMatching(message) });
  expect(fetch.mock.calls[0][1].signal.aborted).toBe(true);
});

test('a failed request names CORS only for another site', async () => {
  fetch.mockRejectedValue(new TypeError('Failed to fetch'));
  await expect(fetchDisk('https://other.test/A.IMG')).rejects.toThrow(/CORS/);
  await expect(fetchDisk('A.IMG')).rejects.toThrow(/Check the connection and the address\.$/);
});

test('a server that says nothing is given up', async () => {
  vi.useFakeTimers();
  fetch.mockImplementation((_, { signal }) => new Promise((_, reject) => signal.addEventListener('abort', reject)));
  await Promise.all([expect(fetchDisk('A.IMG')).rejects.toThrow(/sent nothing of A.IMG/), vi.runAllTimersAsync()]);
});

test.each(['C:\\A.IMG', 'https://'])('%s is no web address', async (address) => {
  await expect(fetchDisk(address)).rejects.toThrow(/no web address/);
  expect(fetch).not.toHaveBeenCalled();
});
