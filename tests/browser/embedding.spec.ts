import { PNG } from 'pngjs';
import { bundle } from './rig.js';
import { test } from './site-server.js';
import { expect, Pc, SAMPLE } from './support.js';

/** Another origin's page, in an old encoding, with styles that would harm anything that inherits them. */
async function openHostPage({ page, site, otherSite }, body) {
  const style = '* { letter-spacing: 3px; text-transform: uppercase; direction: rtl } div, span { margin: 9px }';
  const head = `<meta charset="windows-1252"><style>${style}</style><script src="${site.url}bf-edit.js"></script>`;
  otherSite.files.set('host.html', `<!doctype html>${head}${body}`);
  await page.goto(`${otherSite.url}host.html`);
}

const element = (style = 'width: 400px') => `<bf-edit run="${SAMPLE}" style="${style}"></bf-edit>`;

test('one script tag embeds it, and its styles and the page leave each other alone', async ({
  pc,
  page,
  site,
  otherSite,
}) => {
  await openHostPage({ page, site, otherSite }, `<bf-edit run="${SAMPLE}" scale="1"></bf-edit><p class="xterm case">`);
  await pc.idle();
  const embedded = await pc.element.screenshot();
  expect(await page.evaluate(() => [document.styleSheets.length, document.activeElement.localName])).toEqual([
    1,
    'body',
  ]);
  await expect(page.locator('p')).toHaveCSS('position', 'static');

  await pc.open({ run: SAMPLE, scale: '1', kiosk: '' }, site.url);
  const rows = { ...(await pc.element.boundingBox()), height: 320 };
  const [alone, inPage] = [await page.screenshot({ clip: rows }), embedded].map((png) => PNG.sync.read(png).data);
  expect(inPage.subarray(0, alone.length).equals(alone)).toBe(true);
});

test('it runs under a strict Content Security Policy', async ({ pc, page, site }) => {
  const policy = "default-src 'self'; font-src data:; style-src 'unsafe-inline'";
  const head = `<meta http-equiv="Content-Security-Policy" content="${policy}"><script src="bf-edit.js"></script>`;
  site.files.set('strict.html', `<!doctype html>${head}${element()}`);
  const complaints = [];
  page.on('console', (message) => /Content Security/.test(message.text()) && complaints.push(message.text()));
  await pc.open({}, `${site.url}strict.html`);
  await pc.click('Abbott');
  await pc.press('<F7>jones<Enter>');
  expect(await pc.row(1)).toContain('Record 3 of');
  expect(complaints).toEqual([]);
});

test('it takes its height from its width, or fits a box that has both', async ({ page, site, otherSite }) => {
  await openHostPage({ page, site, otherSite }, element() + element('width: 600px; height: 150px'));
  const sizeOf = async (locator) =>
    Object.values(await locator.boundingBox())
      .slice(2)
      .map(Math.round);
  expect(await sizeOf(page.locator('bf-edit').first())).toEqual([400, 300]);
  expect(await sizeOf(page.locator('.glass').last())).toEqual([200, 150]);
});

test('two on a page share neither keys nor files, and the page keeps its own', async ({ page, site, otherSite }) => {
  await openHostPage({ page, site, otherSite }, `<input>${element()}${element()}<p style="height: 200vh">`);
  const [first, second] = await Promise.all([0, 1].map((i) => new Pc(page, page.locator('bf-edit').nth(i)).idle()));
  const untouched = await second.text();

  await page.locator('input').pressSequentially('mine');
  await expect(page.locator('input')).toHaveValue('mine');
  await first.click('Abbott');
  await first.press('Zed<Enter><F2>');
  expect(String(await first.readFile('SAMPLE.DAT'))).toContain('Zed');
  expect(String(await second.readFile('SAMPLE.DAT'))).not.toContain('Zed');

  await second.element.hover();
  await page.mouse.wheel(0, 200);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
  expect(await second.text()).toBe(untouched);

  await first.press('<Ctrl+M><Tab>');
  await second.press('<Down>');
  expect(await second.row(1)).toContain('Record 2 of');
  expect(await first.row(1)).toContain('Record 1 of');
  expect(await page.evaluate(async () => [localStorage.length, await indexedDB.databases()])).toEqual([0, []]);
});

test('it can be made by a script, hidden, moved and removed', async ({ pc, page, site, otherSite }) => {
  await openHostPage({ page, site, otherSite }, '<main hidden></main><aside style="width: 400px"></aside>');
  await page.evaluate((line) => {
    const made = document.createElement('bf-edit');
    const running = made.run(line);
    document.querySelector('main').append(made);
    return running;
  }, SAMPLE);
  await pc.element.evaluate((made) => document.querySelector('aside').append(made));
  await expect(page.locator('.xterm-rows')).toContainText('Record 1 of 200');
  await expect.poll(async () => Math.round((await page.locator('.xterm-screen').boundingBox()).width)).toBe(400);

  const removed = await pc.element.elementHandle();
  await removed.evaluate((made) => made.remove());
  expect(await removed.evaluate((made) => made.shadowRoot.childElementCount)).toBe(0);
  await removed.evaluate((made) => document.body.append(made));
  await pc.waitFor('The Basic File Editor');
});

async function openOwnHost(pc, isBroken) {
  await pc.page.setContent(`<!doctype html><body><script>window.isBroken = ${isBroken}</script>`);
  await pc.page.addScriptTag({ content: await bundle('tests/browser/pages/own-host.ts') });
  await pc.idle();
}

test("if a page's own drives fail, it still starts and says why", async ({ pc }) => {
  await openOwnHost(pc, true);
  expect(await pc.text()).toContain('The cable is out.');
});

test('a page can give it drives of its own, and be told when the user quits', async ({ pc, page }) => {
  await openOwnHost(pc, false);
  expect(await pc.row(1)).toContain('D:\\OWN.DAT');
  await pc.element.focus();
  await pc.press('<F10>');
  await expect(page).toHaveTitle('ended');
});
