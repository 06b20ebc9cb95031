import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

// This file runs from dist/prover/, and in tests from prover/.
const manifest = ['../package.json', '../../package.json'].map((name) => path.join(__dirname, name)).find(existsSync);

/** Rocqbook's own version. */
export const VERSION = (JSON.parse(readFileSync(manifest ?? 'package.json', 'utf8')) as { version: string }).version;
