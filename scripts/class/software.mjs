// JupyterHub and its proxy, in a folder apart from the Jupyter that the tests use.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fail, onPath, ROOT, run, succeeds } from '../setup/programs.mjs';
import { ensureSystem } from '../setup/system.mjs';

export const MANUAL = path.join(ROOT, 'docs', 'jupyterhub');
const PREFIX = path.join(ROOT, '.rocqbook', 'hub');
export const BIN = path.join(PREFIX, 'bin');

const REQUIREMENTS = path.join(MANUAL, 'requirements.txt');
const PROXY = 'configurable-http-proxy@5';
/** Written only once everything is installed. */
const INSTALLED = path.join(PREFIX, 'installed.txt');

// The system's Python comes first, because other accounts cannot run one that lies in a private home.
const python = () => ['/usr/bin/python3', 'python3'].find((name) => succeeds(name, ['-c', 'import ensurepip']));

export function ensureHub() {
  if (!['setpriv', 'prlimit'].every(onPath)) fail('This needs setpriv and prlimit, from util-linux.');
  const wanted = [PREFIX, PROXY, readFileSync(REQUIREMENTS, 'utf8')].join('\n');
  if (existsSync(INSTALLED) && readFileSync(INSTALLED, 'utf8') === wanted) return;
  console.error(`Installing JupyterHub in ${PREFIX}…`);
  ensureSystem('Python', python);
  const steps = [
    [python(), '-m', 'venv', '--clear', PREFIX],
    [path.join(BIN, 'pip'), 'install', '--quiet', '--disable-pip-version-check', '-r', REQUIREMENTS],
    ['npm', 'install', '--global', '--prefix', PREFIX, '--no-audit', '--no-fund', '--loglevel=error', PROXY],
  ];
  for (const [program, ...args] of steps) {
    if (run(program, args, { stdio: ['ignore', 2, 2] }) !== 0) fail(`${program} failed. Its output is above.`);
  }
  writeFileSync(INSTALLED, wanted);
}
