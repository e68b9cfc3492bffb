// Preloaded into each measured process: hands its peak memory, in kilobytes, to the runner.
process.on('exit', () =>
  require('node:fs').writeFileSync(process.env.BENCH_MEMORY, String(process.resourceUsage().maxRSS)),
);
