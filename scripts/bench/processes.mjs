import { spawn } from 'node:child_process';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';

/** Nothing here takes so long unless it hangs. */
export const PATIENCE_MS = 600_000;

/** The user's environment without what would tune OCaml or Node, or choose another Coq for Rocqbook alone. */
const PLAIN = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(O?CAMLRUNPARAM|NODE_OPTIONS|NODE_EXTRA_CA_CERTS|ROCQBOOK_PROVER|COQBIN)$/.test(name),
  ),
);

const running = new Set();
process.on('exit', () => running.forEach((child) => child.kill()));

export function start([program, ...args], { env, ...options } = {}) {
  const child = spawn(program, args, { ...options, env: { ...PLAIN, ...env } });
  running.add(child);
  return child.on('close', () => running.delete(child));
}

/** Runs a command to its end, and gives its output and its time by the clock. Any status but 0 is an error. */
export function timed(command, options) {
  const begun = performance.now();
  const child = start(command, { stdio: ['ignore', 'pipe', 'pipe'], timeout: PATIENCE_MS, ...options });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  return new Promise((resolve, reject) => {
    child.on('error', (error) => reject(new Error(`${command[0]} cannot be run: ${error.message}`)));
    child.on('close', (status, signal) => {
      if (status === 0) return resolve({ ...output, seconds: (performance.now() - begun) / 1000 });
      const said = output.stderr.trim().slice(-2000);
      reject(new Error(`${command.slice(-6).join(' ')} ended with ${signal ?? `status ${status}`}.\n${said}`));
    });
  });
}

/** A process and its descendants, with their states and the clock ticks that they have used. */
function family(pid) {
  const all = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((name) => {
      try {
        const fields = readFileSync(`/proc/${name}/stat`, 'utf8').split(') ').at(-1).split(' ');
        return { pid: Number(name), state: fields[0], parent: Number(fields[1]), ticks: +fields[11] + +fields[12] };
      } catch {
        return [];
      }
    });
  const found = all.filter((entry) => entry.pid === pid);
  if (found.length === 0) throw new Error(`Process ${pid} has ended.`);
  for (const { pid: parent } of found) found.push(...all.filter((entry) => entry.parent === parent));
  return found;
}

/** Waits until a process and its descendants have done nothing for half a second. */
export async function untilIdle(pid) {
  const deadline = Date.now() + PATIENCE_MS;
  for (let before; Date.now() < deadline; await pause(500)) {
    const members = family(pid);
    const now = JSON.stringify(members);
    if (now === before && members.every(({ state }) => state !== 'R')) return;
    before = now;
  }
  throw new Error(`Process ${pid} never came to rest.`);
}

/** The resident memory of the Node processes among a process and its descendants. */
export function nodeMegabytes(pid) {
  return family(pid)
    .filter((member) => readlinkSync(`/proc/${member.pid}/exe`) === process.execPath)
    .map((member) => /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${member.pid}/status`, 'utf8'))[1])
    .reduce((sum, kibibytes) => sum + (kibibytes * 1024) / 1e6, 0);
}
