import axe from 'axe-core';
import { expect, SAMPLE, test } from './support.js';

async function violations(page) {
  await page.evaluate(axe.source);
  const results = await page.evaluate(() => window.axe.run());
  return results.violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html)}`);
}

test('a screen reader hears the screen, the place and the messages', async ({ pc }) => {
  await pc.open();
  await expect(pc.narrator).toHaveAttribute('aria-live', 'polite');
  await expect(pc.narrator).toHaveText(/opening screen\. Open the sample file/);
  await pc.press('<Enter><Down><Tab>');
  await expect(pc.narrator).toHaveText(/Record 2 of 200.*Name.*Four Winds Toys/);
  await pc.press('<F7>');
  await expect(pc.narrator).toHaveText(/^Search\. /);
  await pc.press('<lt>b><Enter>');
  await expect(pc.narrator).toHaveText(/No match/);
  await pc.element.blur();
  await expect(pc.narrator).toHaveAttribute('aria-live', 'off');
});

test('it meets one entry and one voice, and none of the cells', async ({ pc }) => {
  await pc.open({ run: SAMPLE });
  const devTools = await pc.page.context().newCDPSession(pc.page);
  const { nodes } = await devTools.send('Accessibility.getFullAXTree');
  const met = nodes.filter((node) => !node.ignored);
  expect(met.filter((node) => node.role.value === 'textbox').map((node) => node.name.value)).toEqual([
    expect.stringContaining('Control M'),
  ]);
  expect(met.map((node) => node.name?.value).join()).not.toContain('║');
});

test('axe-core finds nothing', async ({ pc, page }) => {
  await pc.open();
  for (const keys of ['', '<Enter>', '<F9>']) {
    await pc.press(keys);
    expect(await violations(page)).toEqual([]);
  }
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true });

  test('axe-core finds nothing', async ({ pc, page }) => {
    await pc.open({ run: SAMPLE, monitor: 'amber' });
    expect(await violations(page)).toEqual([]);
  });
});
