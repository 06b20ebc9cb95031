// The set-up runs before any package is installed, so it uses Node's own modules alone.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Ends the script as a fault in the set-up. */
export function fail(message) {
  console.error(`error: ${message}`);
  process.exit(2);
}

/** Runs a program in the project's folder with its output shown, and returns its exit status. */
export function run(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (error && options.stdio !== 'ignore') console.error(`${program}: ${error.message}`);
  return status ?? 1;
}

export const succeeds = (program, args) => run(program, args, { stdio: 'ignore' }) === 0;

export function onPath(name) {
  const files = process.platform === 'win32' ? [`${name}.exe`, `${name}.cmd`] : [name];
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  return folders.some((folder) => files.some((file) => existsSync(path.join(folder, file))));
}
