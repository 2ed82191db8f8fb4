// Runs the benchmarks that are named, or all of them, and prints one table. A benchmark is a module in this folder whose
// `measure()` gives rows of { what, baseline, measured, ratio, goal, met }.
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';
import { join, parse } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const folder = fileURLToPath(new URL('.', import.meta.url));
const HEADINGS = ['What', 'Baseline', 'Measured', 'Ratio', 'Goal', 'Met'];

const benchmarks = new Map(
  readdirSync(folder)
    .filter((file) => /\.[jt]s$/.test(file))
    .filter((file) => /^export async function measure\b/m.test(readFileSync(join(folder, file), 'utf8')))
    .map((file) => [parse(file).name, join(folder, file)]),
);

async function load(path) {
  if (path.endsWith('.js')) return import(pathToFileURL(path).href);
  return (await (await import('vite')).runnerImport(path)).module;
}

function cellsOf({ what, baseline, measured, ratio, goal, met }) {
  const shownRatio = typeof ratio === 'number' ? ratio.toFixed(2) : ratio;
  return [what, baseline, measured, shownRatio, goal, met ? 'yes' : 'no'].map((cell) => String(cell ?? ''));
}

function tableOf(rows) {
  const lines = [HEADINGS, ...rows.map(cellsOf)];
  const widths = HEADINGS.map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  return lines.map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`).join('\n');
}

const names = process.argv.length > 2 ? process.argv.slice(2) : [...benchmarks.keys()];
const unknown = names.find((name) => !benchmarks.has(name));
if (unknown) {
  console.error(`There is no benchmark ${unknown}. There are: ${[...benchmarks.keys()].join(', ')}.`);
  process.exit(1);
}

const [loadBefore] = loadavg();
const rows = [];
for (const name of names) {
  console.error(`Measuring ${name}...`);
  try {
    rows.push(...(await (await load(benchmarks.get(name))).measure()));
  } catch (error) {
    console.error(error);
    rows.push({ what: `${name} failed`, met: false });
    process.exitCode = 1;
  }
}

const machine = [
  `${cpus()[0].model}, ${availableParallelism()} cores`,
  `${Math.round(totalmem() / 2 ** 30)} GiB`,
  type(),
  `Node ${process.versions.node}`,
  `load ${loadBefore.toFixed(1)} at the start`,
];
console.log(`${tableOf(rows)}\n\n${machine.join('; ')}`);
