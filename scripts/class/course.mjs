// The teacher's side, done with the commands that the manual gives.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../setup/programs.mjs';

const built = (name) => createRequire(import.meta.url)(path.join(ROOT, 'dist', name));

export async function rocqbook(args, env = {}) {
  const command = [path.join(ROOT, 'dist', 'cli', 'main.js'), ...args];
  await promisify(execFile)(process.execPath, command, { env: { ...process.env, ...env } }).catch((error) => {
    throw new Error(`rocqbook ${args[0]} failed:\n${error.stderr || error.message}`);
  });
}

export const proverName = async (prover) => (await built('prover/engines').findEngine(prover)).name;

/** The chapter's path in the book, without its extension. */
export async function findChapter(course, wanted) {
  const { inputs } = await built('book/project/inputs').openBook([course]);
  const stem = (file) => file.replace(/\.(v|md|ipynb)$/, '');
  const names = inputs.map(({ file }) => stem(path.relative(course, file)));
  const name = wanted === undefined ? (names[1] ?? names[0]) : names.find((one) => one === stem(wanted));
  if (!name) throw new Error(`${course} has no chapter ${wanted}. It has: ${names.join(', ')}.`);
  return name;
}

/** `convert --server` on a student's server must write what `convert --execute` writes here. */
export async function checkConvert({ notebook, folder, prover, server, token }) {
  const [here, there] = ['here.ipynb', 'there.ipynb'].map((name) => path.join(folder, name));
  await rocqbook(['convert', notebook, here, '--execute', '--prover', prover]);
  await rocqbook(['convert', notebook, there, '--execute', '--server', server], { JUPYTERHUB_API_TOKEN: token });
  if (readFileSync(here, 'utf8') !== readFileSync(there, 'utf8')) {
    throw new Error('rocqbook convert wrote other outputs through the Hub than without it.');
  }
}
