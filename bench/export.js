// CSV exports by the command, as whole processes, beside the Python script that people write for the same job.
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeFiles } from './support/export-files.js';

const RUNS = 9;
const BASELINE_RUNS = 3;
/** How many times as fast as the baseline atem is, a converter in C++. */
const NATIVE = 33;

/** With this variable set, Node reads certificates before it runs any program. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** The median time of a process whose output goes to a file. */
function timed(path, runs, program, words) {
  const times = Array.from({ length: runs }, () => {
    rmSync(path, { force: true });
    const output = openSync(path, 'w');
    const start = performance.now();
    const { status, error, stderr } = spawnSync(program, words, { env, stdio: ['ignore', output, 'pipe'] });
    const time = performance.now() - start;
    closeSync(output);
    if (status !== 0) throw error ?? new Error(String(stderr));
    return time;
  });
  return { time: times.sort((a, b) => a - b)[runs >> 1], size: statSync(path).size };
}

function peakMemory(words) {
  const preload = ['--require', './bench/support/report-usage.cjs'];
  return Number(
    spawnSync(process.execPath, [...preload, ...words], { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] }).output[3],
  );
}

const seconds = ({ time }) => `${(time / 1000).toFixed(3)} s`;
const speedOf = ({ time, size }) => size / time / 1000;
const mebibytes = (bytes) => `${Math.round(bytes / 2 ** 20)} MiB`;

function row(what, baseline, measured, ratio, goal, met) {
  return { what, baseline, measured, ratio, goal, met };
}

function measureIn(folder) {
  execFileSync(process.execPath, ['scripts/build-package.js', 'command'], {
    env: { ...env, BF_DIST: folder },
    stdio: 'inherit',
  });
  const wordsFor = ({ type, data }) => [join(folder, 'command/bf-edit.cjs'), `/T:${type}`, `/D:${data}`, '/OUT:CON'];
  const [ours, theirs] = ['ours.csv', 'theirs.csv'].map((name) => join(folder, name));
  const command = (files) => timed(ours, RUNS, process.execPath, wordsFor(files));
  const script = ({ data }, runs) => timed(theirs, runs, 'python3', ['bench/baseline_export.py', data, '7']);

  const [small, large] = [1, 10].map((millions) => writeFiles(folder, 'singles', millions));
  const [smallScript, smallExport] = [script(small, BASELINE_RUNS), command(small)];
  const [expected, found] = [theirs, ours].map((path) => readFileSync(path));
  if (!found.subarray(found.indexOf('\n') + 1).equals(expected)) throw new Error('The two exports differ.');
  const [largeScript, largeExport] = [script(large, 1), command(large)];
  // Both are large enough to be shared among threads, each of which has a heap.
  const [smallMemory, largeMemory] = [2, 20].map((millions) =>
    peakMemory(wordsFor(writeFiles(folder, 'singles', millions))),
  );

  const faster = (what, baseline, measured, goal) => {
    const ratio = baseline.time / measured.time;
    return row(what, seconds(baseline), seconds(measured), ratio, `at least ${goal}`, ratio >= goal);
  };
  const besideSingles = (what, kind) => {
    const [baseline, measured] = [smallExport, command(writeFiles(folder, kind, 1))].map(speedOf);
    const [ratio, shown] = [measured / baseline, (speed) => `${Math.round(speed)} MB/s`];
    return row(what, shown(baseline), shown(measured), ratio, 'at least 0.5', ratio >= 0.5);
  };
  const [growth, swelling] = [largeExport.time / smallExport.time, largeMemory / smallMemory];
  return [
    faster('CSV of 1,000,000 records of 7 MBF SINGLEs', smallScript, smallExport, 12),
    faster('CSV of 10,000,000 such records', largeScript, largeExport, NATIVE),
    besideSingles('CSV of MBF DOUBLEs, beside SINGLEs', 'doubles'),
    besideSingles('CSV of strings, beside SINGLEs', 'strings'),
    row(
      'Export time, 10,000,000 records beside 1,000,000',
      seconds(smallExport),
      seconds(largeExport),
      growth,
      'at most 12',
      growth <= 12,
    ),
    row(
      'Export memory, 20,000,000 records beside 2,000,000',
      mebibytes(smallMemory),
      mebibytes(largeMemory),
      swelling,
      'at most 1.1',
      swelling <= 1.1,
    ),
  ];
}

export async function measure() {
  const folder = mkdtempSync(join(tmpdir(), 'bf-edit-bench-'));
  try {
    return measureIn(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
