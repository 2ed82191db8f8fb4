import { test as base } from './support.js';
import { serveSite } from './web-host.js';

// Playwright reads a fixture's needs from its first parameter.
// eslint-disable-next-line no-empty-pattern
async function siteFixture({}, use) {
  const site = await serveSite('/museum/basic/');
  await use(site);
  await site.stop();
}

/** Two hosts, each an origin of its own, with the site in a sub-path. */
export const test = base.extend({ site: siteFixture, otherSite: siteFixture });
