// `node scripts/startup.mjs [ROUNDS]`: the time from a kernel's launch to its first result, on each engine in turn.
// Needs Linux, an installed Coq and `npm run build`.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Dealer, Subscriber } from 'zeromq';

const CLI = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const SOCKETS = ['shell', 'control', 'iopub', 'stdin', 'hb'];

/** The processor time of a process and all that it started. */
function processorMs(pid) {
  const ticks = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 15);
  const children = readdirSync(`/proc/${pid}/task`).flatMap(
    (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
  );
  return [...ticks.map((count) => count * 10), ...children.map(processorMs)].reduce((sum, ms) => sum + ms);
}

async function firstResult(prover) {
  const cwd = mkdtempSync(path.join(tmpdir(), 'rocqbook-'));
  const ip = path.join(cwd, 'ipc');
  const ports = Object.fromEntries(SOCKETS.map((name, index) => [`${name}_port`, index + 1]));
  writeFileSync(path.join(cwd, 'connection.json'), JSON.stringify({ transport: 'ipc', ip, key: '', ...ports }));
  const options = { linger: 0, reconnectInterval: 5 };
  const [shell, iopub] = [new Dealer(options), new Subscriber(options)];
  shell.connect(`ipc://${ip}-${ports.shell_port}`);
  // The kernel's first request waits for a subscriber.
  iopub.connect(`ipc://${ip}-${ports.iopub_port}`);
  iopub.subscribe();
  const start = performance.now();
  const kernel = spawn(process.execPath, [CLI, 'kernel', '--prover', prover, 'connection.json'], { cwd });
  const header = { msg_id: randomUUID(), msg_type: 'execute_request', session: 'startup', version: '5.3' };
  const parts = [header, {}, {}, { code: 'Compute 20 + 22.' }].map((part) => JSON.stringify(part));
  await shell.send(['<IDS|MSG>', '', ...parts]);
  const reply = JSON.parse((await shell.receive()).at(-1));
  const times = { wall: performance.now() - start, processor: processorMs(kernel.pid) };
  shell.close();
  iopub.close();
  kernel.kill();
  await once(kernel, 'exit');
  rmSync(cwd, { recursive: true });
  if (reply.status !== 'ok') throw new Error(reply.evalue);
  return times;
}

const runs = [];
// The first round fills the caches, and is not counted.
for (let round = 0; round <= Number(process.argv[2] ?? 7); round++) {
  const run = { installed: await firstResult('auto'), embedded: await firstResult('embedded') };
  if (round > 0) runs.push(run);
}
const median = (engine, clock) => runs.map((run) => run[engine][clock]).sort((a, b) => a - b)[runs.length >> 1];
for (const clock of ['wall', 'processor']) {
  const [installed, embedded] = [median('installed', clock), median('embedded', clock)];
  const ratio = (embedded / installed).toFixed(1);
  console.log(`${clock}: installed ${installed.toFixed(0)} ms, embedded ${embedded.toFixed(0)} ms, ratio ${ratio}`);
}
