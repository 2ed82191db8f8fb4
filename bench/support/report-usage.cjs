// Preloaded into a process, to tell its peak memory in bytes on descriptor 3.
const { existsSync, readFileSync, writeSync } = process.getBuiltinModule('node:fs');
const STATUS = '/proc/self/status';

/** On Linux, maxRSS starts from that of the parent. */
const peakKibibytes = () =>
  existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1] : process.resourceUsage().maxRSS;

if (process.getBuiltinModule('node:worker_threads').isMainThread) {
  process.on('exit', () => writeSync(3, String(1024 * peakKibibytes())));
}
