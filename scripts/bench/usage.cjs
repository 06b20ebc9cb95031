// Preloaded into a measured Node process. At its end it logs the CPU time and peak memory of all its threads.
const { appendFileSync, readFileSync } = require('node:fs');

if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => {
    const { user, system } = process.cpuUsage();
    // Not `resourceUsage().maxRSS`, which starts from the size of the parent.
    const peak = /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1];
    const usage = { cpu: (user + system) / 1e6, mb: (peak * 1024) / 1e6 };
    appendFileSync(process.env.ROCQBOOK_BENCH_USAGE, `${JSON.stringify(usage)}\n`);
  });
}
