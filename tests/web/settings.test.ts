import { afterEach, expect, test, vi } from 'vitest';
import { visitorSettings } from '../../src/web/settings.js';
import { fixture } from '../support/pc.js';

const VERSION_1 = new TextDecoder().decode(fixture('settings/version-1.json'));
const CHOSEN = { monitor: 'amber', scanLines: true, sound: true };

function storageWith(text) {
  const items = new Map([['bf-edit.settings', text]]);
  vi.stubGlobal('localStorage', { getItem: (key) => items.get(key), setItem: (key, value) => items.set(key, value) });
  return items;
}

afterEach(() => vi.unstubAllGlobals());

test('the settings of version 1 open whole', () => {
  storageWith(VERSION_1);
  expect(visitorSettings.load()).toEqual(CHOSEN);
});

test('settings are stored as the newest fixture has them', () => {
  const items = storageWith(null);
  visitorSettings.save(CHOSEN);
  expect(JSON.parse(items.get('bf-edit.settings'))).toEqual(JSON.parse(VERSION_1));
});

test.each([null, '{', 'null', '{"version":99,"monitor":"green"}'])('%s gives the usual settings', (text) => {
  storageWith(text);
  expect(visitorSettings.load()).toEqual({ monitor: 'vga', scanLines: false, sound: false });
});
