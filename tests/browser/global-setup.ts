import { execSync } from 'node:child_process';
import { serveSite } from './web-host.js';

/** Builds the site and serves it. What it returns is called when the tests have ended. */
export default async function setUp() {
  execSync('npm run --silent build:site', { stdio: 'inherit' });
  return (await serveSite('/', Number(process.env.BF_PORT))).stop;
}
