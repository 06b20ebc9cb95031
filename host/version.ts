// This installation of Rocqbook: its version, its command, and which build it is.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

// This file runs from dist/host/, and in tests from host/.
const TOP = path.join(__dirname, '..');
export const PACKAGE_FOLDER = existsSync(path.join(TOP, 'package.json')) ? TOP : path.dirname(TOP);

/** The script that runs `rocqbook`. Installed kernels name this path, so it must not move. */
export const COMMAND = path.join(PACKAGE_FOLDER, 'dist', 'cli', 'main.js');

/**
 * Differs between any two builds of Rocqbook that differ in this part, so that no cache outlives the code that filled
 * it. `prover` is all that a verdict or an answer depends on.
 */
export function buildOf(part: 'prover' | 'all'): string {
  const file = path.join(TOP, 'build.json');
  return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Record<typeof part, string>)[part] : VERSION;
}

const manifest = readFileSync(path.join(PACKAGE_FOLDER, 'package.json'), 'utf8');
export const VERSION = (JSON.parse(manifest) as { version: string }).version;
