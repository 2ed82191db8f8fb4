// What a first visit asks for before its first screen is drawn, each file gzipped.
import { gzipSync } from 'node:zlib';
import { withSite } from './support/site.js';

/** What js-dos needs before it loads any program. */
const JS_DOS_BYTES = 742_000;
const MOST_BYTES = 150_000;

const inKilobytes = (bytes) => `${Math.round(bytes / 1000)} kB`;

/** Runs in the page. */
function noteFirstScreen() {
  window.firstScreen = new Promise((resolve) => {
    const look = () => {
      if (document.querySelector('bf-edit')?.screenText?.().trim()) resolve(performance.now());
      else setTimeout(look);
    };
    look();
  });
}

async function addressesBeforeFirstScreen(page) {
  return page.evaluate(async () => {
    const time = await window.firstScreen;
    await document.querySelector('bf-edit').idle();
    const asked = performance.getEntriesByType('resource').filter(({ startTime }) => startTime < time);
    // The browser fetches these for itself, and does not always list them.
    const links = [...document.querySelectorAll('link[rel=icon], link[rel=manifest]')];
    return [location.href, ...asked.map(({ name }) => name), ...links.map(({ href }) => href)];
  });
}

export async function measure() {
  return withSite(async ({ browser, url }) => {
    const page = await browser.newPage();
    await page.addInitScript(noteFirstScreen);
    await page.goto(url);
    let bytes = 0;
    for (const address of new Set(await addressesBeforeFirstScreen(page))) {
      bytes += gzipSync(await (await fetch(address)).arrayBuffer()).length;
    }
    return [
      {
        what: 'Download before the first screen, gzipped',
        baseline: `${inKilobytes(JS_DOS_BYTES)} (js-dos)`,
        measured: inKilobytes(bytes),
        ratio: bytes / JS_DOS_BYTES,
        goal: `at most ${inKilobytes(MOST_BYTES)}`,
        met: bytes <= MOST_BYTES,
      },
    ];
  });
}
