import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { fail } from '../setup/programs.mjs';
import { DEFAULT_ROOTS } from '../setup/roots.mjs';
import { ROWS } from './rows.mjs';

const NAMES = [...new Set(ROWS.map(({ name }) => name))];
const USAGE = `usage: npm run bench -- [BOOK] [--runs N] [--only ROW,…] [--json FILE] [--chapter NAME] [--roots DIR] [--peers DIR]
rows: ${NAMES.join(', ')}`;

// npm runs a script in the project's folder, and paths count from where the user stood.
const resolve = (...parts) => path.resolve(process.env.INIT_CWD ?? '', ...parts);

function bookOf(positionals) {
  const corpus = process.env.ROCQBOOK_CORPUS;
  if (positionals.length > 1) throw new Error('Give one book.');
  if (positionals.length === 0 && !corpus) throw new Error("Give the book's folder, or set ROCQBOOK_CORPUS.");
  const book = positionals.length > 0 ? resolve(positionals[0]) : resolve(corpus, 'logical-foundations');
  if (!existsSync(path.join(book, '_CoqProject'))) throw new Error(`There is no _CoqProject in ${book}.`);
  return book;
}

export function readOptions() {
  const options = Object.fromEntries(
    ['runs', 'only', 'json', 'chapter', 'roots', 'peers'].map((name) => [name, { type: 'string' }]),
  );
  try {
    if (process.platform !== 'linux') throw new Error('The benchmark reads /proc, so it needs Linux.');
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const { runs = '3', only = NAMES.join(), json, chapter = 'IndProp', roots = DEFAULT_ROOTS } = values;
    if (!/^[1-9]\d*$/.test(runs)) throw new Error('--runs takes a whole number, 1 or more.');
    const unknown = only.split(',').find((name) => !NAMES.includes(name));
    if (unknown !== undefined) throw new Error(`There is no row named "${unknown}".`);
    if (json && !existsSync(path.dirname(resolve(json)))) throw new Error(`There is no folder for ${json}.`);
    return {
      book: bookOf(positionals),
      runs: Number(runs),
      rows: ROWS.filter(({ name }) => only.split(',').includes(name)).map((row) => ({
        ...row,
        work: row.work.replaceAll('CHAPTER', chapter),
      })),
      json: json && resolve(json),
      chapter,
      roots: resolve(roots),
      peers: resolve(values.peers ?? path.join(homedir(), '.cache/rocqbook/peers')),
    };
  } catch (error) {
    return fail(`${error.message}\n${USAGE}`);
  }
}
