// Whether an exhibit's memory stays flat: 500 visitors each change a file and a setting, and walk away.
import { withSite } from './support/site.js';

const WARM_UP = 50;
const RESETS = 500;
const MOST_GROWTH = 1.1;
const IDLE_SECONDS = 0.1;

/** Runs in the page. */
async function visit(count) {
  const element = document.querySelector('bf-edit');
  const field = element.shadowRoot.querySelector('.keyboard');
  const press = (...keys) => keys.forEach((key) => field.dispatchEvent(new KeyboardEvent('keydown', { key })));
  const tours = async () => {
    while (!element.screenText().includes('to try it')) await new Promise((wake) => setTimeout(wake, 10));
  };
  for (let done = 0; done < count;) {
    await tours();
    press('x', 'Enter', '7', 'Enter', 'F2', 'F9', 'm', 'Enter', 'Down', 'Enter', '8', 'Enter');
    await element.idle();
    // On a busy computer the reset may come before the visitor is done.
    if (element.screenText().includes('1 unsaved change')) done++;
  }
  await tours();
}

export async function measure() {
  return withSite(async ({ browser, url }) => {
    const page = await browser.newPage({ viewport: { width: 720, height: 400 }, serviceWorkers: 'block' });
    const devTools = await page.context().newCDPSession(page);
    await page.goto(`${url}?kiosk=${IDLE_SECONDS}&tour=FIRST&scale=1`);
    await page.evaluate(() => document.querySelector('bf-edit').idle());
    const heapAfter = async (count) => {
      await page.evaluate(visit, count);
      await devTools.send('HeapProfiler.collectGarbage');
      const { usedSize, backingStorageSize, embedderHeapUsedSize } = await devTools.send('Runtime.getHeapUsage');
      return usedSize + backingStorageSize + embedderHeapUsedSize;
    };
    const [before, after] = [await heapAfter(WARM_UP), await heapAfter(RESETS)];
    const inMebibytes = (bytes) => `${(bytes / 2 ** 20).toFixed(2)} MiB`;
    return [
      {
        what: `Kiosk: live memory after ${RESETS} more resets`,
        baseline: `${inMebibytes(before)} (after ${WARM_UP})`,
        measured: inMebibytes(after),
        ratio: after / before,
        goal: `at most ${MOST_GROWTH}`,
        met: after / before <= MOST_GROWTH,
      },
    ];
  });
}
