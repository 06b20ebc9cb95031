// Loaded into the soaked kernel, to tell the script its memory and its child processes.
const children = new Set();
require('node:diagnostics_channel').subscribe('child_process', ({ process: child }) => {
  children.add(child);
  child.on('close', () => children.delete(child));
});

process.on('message', (question) => {
  if (question === 'children') return process.send([...children].flatMap(({ pid }) => pid ?? []));
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  process.send({ heap: heapUsed + external, resident: rss });
});
process.on('disconnect', () => process.exit(1));
