import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

// This file runs from dist/prover/, and in tests from prover/.
const manifest = ['../package.json', '../../package.json'].map((name) => path.join(__dirname, name)).find(existsSync);

/** Differs between any two builds of Rocqbook that differ in this part, so that no cache outlives the code that filled it. */
export function buildOf(part: 'prover' | 'all'): string {
  const file = path.join(__dirname, '../build.json');
  return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Record<typeof part, string>)[part] : VERSION;
}

/** Rocqbook's own version. */
export const VERSION = (JSON.parse(readFileSync(manifest ?? 'package.json', 'utf8')) as { version: string }).version;
