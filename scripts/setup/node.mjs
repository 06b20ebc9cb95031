import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fail, ROOT, run } from './programs.mjs';

const readJson = (...parts) => JSON.parse(readFileSync(path.join(ROOT, ...parts), 'utf8'));

/** Whether each locked package is there in its locked version. Optional ones may be for other platforms. */
function upToDate() {
  return Object.entries(readJson('package-lock.json').packages).every(([folder, { version, optional }]) => {
    if (!folder) return true;
    if (!existsSync(path.join(ROOT, folder, 'package.json'))) return optional;
    return readJson(folder, 'package.json').version === version;
  });
}

export function ensurePackages() {
  const needed = Number(/\d+/.exec(readJson('package.json').engines.node));
  if (parseInt(process.versions.node) < needed) fail(`Rocqbook needs Node ${needed} or later, not ${process.version}.`);
  if (upToDate()) return;
  console.log('Installing the npm packages…');
  const args = ['ci', '--include=dev', '--no-audit', '--no-fund'];
  // On Windows npm is a batch file, which only a shell can start.
  if (run('npm', args, { shell: process.platform === 'win32' }) !== 0) fail('`npm ci` failed. Its output is above.');
}

export function build() {
  if (run(process.execPath, ['scripts/build.mjs']) !== 0) fail('The build failed. Its output is above.');
}
