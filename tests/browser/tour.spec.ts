import { expect, test } from './support.js';

test('a tour goes both ways, and hands over a scratch copy', async ({ pc }) => {
  await pc.open({ tour: 'FIRST.TUR' });
  const [first, before] = [await pc.text(), await pc.readFile('SAMPLE.DAT')];
  await pc.press(' ');
  expect(await pc.text()).toMatch(/Record 3 of 200[^]*First steps {2}2\/9[^]*Keys: \[Down x2\] \[Tab\]/);
  await expect(pc.narrator).toContainText('The arrow keys and Tab move the cursor.');
  await pc.press('<Left>');
  expect(await pc.text()).toBe(first);
  await pc.click('Try it');
  await pc.press('7<Enter><F2>');
  expect(await pc.text()).toContain('scratch copy');
  await pc.press('<F10>');
  expect([await pc.text(), await pc.readFile('SAMPLE.DAT')]).toEqual([expect.stringContaining('Take a tour'), before]);
});

test('a tour plays by itself, and its captions and name stay text', async ({ pc, page }) => {
  const markup = '<img src=x onerror=alert(1)>';
  await pc.open({ run: 'CLS' });
  await pc.drop({ name: '&lt;.TUR', bytes: `SAY One\nSAY Two\nSAY ${markup}` });
  await pc.press('TOUR &lt;<Enter><Enter>');
  await expect(pc.narrator).toContainText(markup);
  expect([await pc.text(), await page.locator('img').count()]).toEqual([expect.stringContaining('&lt;.TUR  3/3'), 0]);
});
