// Preloaded into a process, to tell its peak memory in bytes on descriptor 3.
process.on('exit', () => process.getBuiltinModule('fs').writeSync(3, String(1024 * process.resourceUsage().maxRSS)));
