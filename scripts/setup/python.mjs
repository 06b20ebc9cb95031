import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fail, ROOT, run, succeeds } from './programs.mjs';
import { ensureSystem } from './system.mjs';

const VENV = path.join(ROOT, '.venv');
const PYTHON = path.join(VENV, ...(process.platform === 'win32' ? ['Scripts', 'python.exe'] : ['bin', 'python']));
const REQUIREMENTS = path.join(ROOT, 'scripts', 'setup', 'requirements.txt');
/** A copy of the requirements, written only once they are all installed. */
const INSTALLED = path.join(VENV, 'requirements.txt');

// Debian ships `ensurepip` apart from Python, and no environment can be made without it.
const systemPython = () => ['python3', 'python', 'py'].find((name) => succeeds(name, ['-c', 'import ensurepip']));

export function ensureJupyter() {
  const wanted = readFileSync(REQUIREMENTS, 'utf8');
  if (existsSync(PYTHON) && existsSync(INSTALLED) && readFileSync(INSTALLED, 'utf8') === wanted) return;
  console.log('Installing Jupyter in .venv…');
  if (!succeeds(PYTHON, ['-m', 'pip', '--version'])) {
    ensureSystem('Python', systemPython);
    if (run(systemPython(), ['-m', 'venv', '--clear', VENV]) !== 0) fail('Python could not make .venv.');
  }
  const install = ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', '-r', REQUIREMENTS];
  if (run(PYTHON, install) !== 0) fail('pip could not install Jupyter. Its output is above.');
  writeFileSync(INSTALLED, wanted);
}
