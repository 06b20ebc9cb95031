// A book as coqc sees it: a flat folder of chapters with a _CoqProject.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { timed } from './processes.mjs';

export const chaptersIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.v') && !name.endsWith('Test.v'))
    .map((name) => path.basename(name, '.v'));

export function flagsOf(folder) {
  const project = readFileSync(path.join(folder, '_CoqProject'), 'utf8');
  return [...project.matchAll(/^\s*(-[QR])\s+(\S+)\s+(\S+)/gm)].flatMap((match) => match.slice(1));
}

/** For each chapter, those that it requires. Each comes after them. */
export async function requirements(folder) {
  const chapters = chaptersIn(folder);
  const { stdout } = await timed(['coqdep', ...flagsOf(folder), ...chapters.map((name) => `${name}.v`)], {
    cwd: folder,
  });
  const rules = stdout.split('\n').map((line) => [...line.matchAll(/([^\s/]+)\.vo\b/g)].map(([, name]) => name));
  const sorted = new Map();
  const visit = (chapter) => {
    if (sorted.has(chapter)) return;
    const needs = rules.find(([target]) => target === chapter).filter((n) => n !== chapter && chapters.includes(n));
    needs.forEach(visit);
    sorted.set(chapter, needs);
  };
  chapters.forEach(visit);
  return sorted;
}

/** The seconds that plain coqc takes on a chapter. */
export async function compile(folder, chapter) {
  const { seconds } = await timed(['coqc', ...flagsOf(folder), `${chapter}.v`], { cwd: folder });
  if (!existsSync(path.join(folder, `${chapter}.vo`))) throw new Error(`coqc wrote no ${chapter}.vo.`);
  return seconds;
}
