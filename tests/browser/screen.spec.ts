import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { openRig, show } from './rig.js';

const chart = readFileSync('tests/fixtures/vga/chart.bin');
const chartPicture = PNG.sync.read(readFileSync('tests/fixtures/vga/chart.png'));

const memoryOf = (cellAt) => Array.from({ length: 2000 }, (_, at) => cellAt(at % 80, Math.floor(at / 80))).flat();
const pixel = (picture, x, y) => picture.data.readUIntBE(4 * (y * picture.width + x), 3);
const photograph = async (page) => PNG.sync.read(await page.screenshot({ caret: 'initial' }));
const scaleTo = (page, n) => page.evaluate((scale) => window.rig.console.scaleTo(scale), n);

function countPixels({ left = 0, top = 0, width, height }, test) {
  let count = 0;
  for (let y = top; y < top + height; y++) for (let x = left; x < left + width; x++) if (test(x, y)) count++;
  return count;
}

for (const [scale, ratio] of [
  [1, 1],
  [2, 1],
  [1, 2],
  [2, 1.5],
]) {
  test.describe(`at scale ${scale} and pixel ratio ${ratio}`, () => {
    test.use({ viewport: { width: 720 * scale, height: 400 * scale }, deviceScaleFactor: ratio });

    test('the chart is drawn as a VGA draws it, in every pixel', async ({ page }) => {
      await openRig(page);
      await scaleTo(page, scale);
      await show(page, chart.toReversed());
      await show(page, chart);
      const picture = await photograph(page);
      const dot = scale * ratio;
      expect([picture.width, picture.height]).toEqual([720 * dot, 400 * dot]);
      const differs = (x, y) => pixel(picture, x, y) !== pixel(chartPicture, Math.floor(x / dot), Math.floor(y / dot));
      expect(countPixels(picture, differs)).toBe(0);
    });
  });
}

for (const [width, height, ratio] of [
  [1920, 1080, 1],
  [1366, 657, 1],
  [1001, 903, 1.1],
  [1280, 720, 1.25],
  [911, 617, 1.5],
  [1097, 554, 1.75],
  [1440, 789, 2],
  [412, 839, 2.625],
  [1517, 730, 0.9],
  [300, 200, 1],
]) {
  test.describe(`in a window of ${width}x${height}, the screen is 4:3, sharp and seamless`, () => {
    const device = { viewport: { width, height }, deviceScaleFactor: ratio };
    test.use(device);

    test(`at an emulated pixel ratio of ${ratio}`, ({ page }) => checkFit(page, width, height, ratio));

    // Chromium lays a page out differently then.
    if (![1.1, 1.5, 2.625].includes(ratio)) return;
    test(`at a real pixel ratio of ${ratio}`, async ({ playwright, launchOptions }) => {
      const args = [...launchOptions.args, `--force-device-scale-factor=${ratio}`];
      const browser = await playwright.chromium.launch({ ...launchOptions, args });
      try {
        await checkFit(await browser.newPage(device), width, height, ratio);
      } finally {
        await browser.close();
      }
    });
  });
}

async function checkFit(page, width, height, ratio) {
  await openRig(page);
  const box = await page.locator('.xterm-screen').boundingBox();
  const across = Math.min(width, (height * 4) / 3);
  const expected = { x: (width - across) / 2, y: (height - across * 0.75) / 2, width: across, height: across * 0.75 };
  for (const side in expected) expect(Math.abs(box[side] - expected[side]), side).toBeLessThan(1);

  // Two ways to make a white cell, in runs of every length: any other colour in it is a seam.
  const isBlock = (x, y) => Math.floor(x / (y + 1)) % 2 === y % 2;
  await show(
    page,
    memoryOf((x, y) => (isBlock(x, y) ? [0xdb, 0x0f] : [0x20, 0xf0])),
  );
  const [left, top] = [box.x, box.y].map((edge) => Math.ceil(edge * ratio) + 2);
  const inside = { left, top, width: Math.floor(box.width * ratio) - 5, height: Math.floor(box.height * ratio) - 5 };
  const white = await photograph(page);
  expect(countPixels(inside, (x, y) => pixel(white, x, y) < 0xfcfcfc)).toBe(0);

  // Each of the 79 edges between black and white columns may blur one pixel, and little more.
  await show(
    page,
    memoryOf((x) => [x % 2 ? 0xdb : 0x20, 0x0f]),
  );
  const stripes = await photograph(page);
  const isBlurred = (x, y) => pixel(stripes, x, y) > 0x101010 && pixel(stripes, x, y) < 0xefefef;
  expect(countPixels({ ...inside, height: 1 }, isBlurred)).toBeLessThanOrEqual(79);
}

test('the screen follows the window as it changes', async ({ page }) => {
  await openRig(page);
  for (const [width, height] of [
    [400, 300],
    [1600, 1200],
    [640, 480],
  ]) {
    await page.setViewportSize({ width, height });
    const size = async () => Object.values(await page.locator('.xterm-screen').boundingBox()).map(Math.round);
    await expect.poll(size).toEqual([0, 0, width, height]);
  }
});

test.describe('the cursor', () => {
  test.use({ viewport: { width: 720, height: 400 } });
  const blank = memoryOf(() => [0x20, 0x1e]);
  const animations = (page) => page.locator('.cursor').evaluate((cursor) => cursor.getAnimations().length);

  test('is two lines or a block in the colour of its cell', async ({ page }) => {
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await openRig(page);
    await scaleTo(page, 1);
    for (const [shape, top, height] of [
      ['underline', 13, 2],
      ['block', 0, 16],
    ]) {
      await show(page, blank, { cursor: { x: 79, y: 24, shape } });
      const picture = await photograph(page);
      const isYellow = (x, y) => pixel(picture, x, y) === 0xffff55;
      expect(countPixels({ left: 711, top: 384 + top, width: 9, height }, isYellow)).toBe(9 * height);
      expect(countPixels(picture, isYellow)).toBe(9 * height);
    }
    await show(page, blank);
    await expect(page.locator('.cursor')).toBeHidden();
  });

  test('blinks, unless motion is unwanted or the focus is elsewhere', async ({ page }) => {
    await openRig(page);
    await show(page, blank, { cursor: { x: 0, y: 0, shape: 'underline' } });
    expect(await animations(page)).toBe(1);
    await page.emulateMedia({ reducedMotion: 'reduce' });
    expect(await animations(page)).toBe(0);
    await page.emulateMedia({ reducedMotion: 'no-preference' });
    await page.locator('input').focus();
    expect(await animations(page)).toBe(0);
  });
});
