// Installs the dependencies if they are missing or out of date, so that a fresh clone needs only one command.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {});
const locked = read('package-lock.json').packages;
const names = Object.keys({ ...locked[''].dependencies, ...locked[''].devDependencies });
const isInstalled = (name) =>
  read(`node_modules/${name}/package.json`).version === locked[`node_modules/${name}`].version;

if (!names.every(isInstalled))
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' });
