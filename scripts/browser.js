// Finds a Chromium for the tests and the benchmarks, or gets one.
import { chromium } from '@playwright/test';
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brotliDecompressSync } from 'node:zlib';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'microsoft-edge'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];
/** This package holds Chromium for Linux, with the system libraries that it needs. */
const PACKAGE = '@sparticuz/chromium';
const VERSION = '147.0.0';
const CACHE = fileURLToPath(new URL(`../node_modules/.cache/chromium-${VERSION}`, import.meta.url));
const QUIET = ['--disable-quic', '--disable-gpu'];

/** Playwright's launch options. */
export function launchOptions() {
  const executablePath = installed();
  return { args: QUIET, ...(executablePath ? { executablePath } : obtain()) };
}

function installed() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const setting = process.env.BF_BROWSER;
  if (!setting) return [...onPath, ...USUAL_PLACES, chromium.executablePath()].find(existsSync);
  const path = [resolve(setting), ...folders.map((folder) => join(folder, setting))].find(existsSync);
  if (!path)
    throw new Error(`BF_BROWSER names ${setting}, which does not exist. Give the path of a Chromium or Chrome.`);
  return path;
}

function obtain() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    execSync('npx playwright install chromium --no-shell', { stdio: 'inherit' });
    return { executablePath: chromium.executablePath() };
  }
  const executablePath = join(CACHE, 'chromium');
  if (!existsSync(executablePath)) unpack(executablePath);
  const env = { ...process.env, LD_LIBRARY_PATH: join(CACHE, 'lib'), FONTCONFIG_FILE: join(CACHE, 'fonts.conf') };
  return { executablePath, env };
}

function unpack(executablePath) {
  console.error(`No browser was found, so ${PACKAGE} goes into ${CACHE}. BF_BROWSER can name another.`);
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(join(CACHE, 'package.json'), '{}');
  execSync(`npm install --prefix . --ignore-scripts --no-audit --no-fund ${PACKAGE}@${VERSION}`, { cwd: CACHE });
  const unpacked = (name) => brotliDecompressSync(readFileSync(join(CACHE, 'node_modules', PACKAGE, 'bin', name)));
  for (const name of ['al2023', 'swiftshader', 'fonts']) {
    execSync('tar -xf -', { cwd: CACHE, input: unpacked(`${name}.tar.br`) });
  }
  const fonts = `<fontconfig><dir>${join(CACHE, 'fonts')}</dir><cachedir>${CACHE}</cachedir></fontconfig>`;
  writeFileSync(join(CACHE, 'fonts.conf'), fonts);
  // Last, since it marks the rest as done.
  writeFileSync(executablePath, unpacked('chromium.br'), { mode: 0o755 });
}
