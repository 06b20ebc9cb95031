// Publishes the book in this folder with coqc and Alectryon, on every core. Prints what Alectryon failed on, as JSON.
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { compile, flagsOf } from '../book.mjs';
import { timed } from '../processes.mjs';

const [python, requirements] = process.argv.slice(2);
const needs = new Map(JSON.parse(requirements));
const chapters = [...needs.keys()];
const failed = [];

function render(chapter) {
  const options = ['--frontend', 'coqdoc', '--backend', 'webpage', '--coq-driver', 'sertop'];
  const command = [python, '-m', 'alectryon', ...options, ...flagsOf('.'), '--output-directory', 'site'];
  return timed([...command, `${chapter}.v`]).catch(({ message }) => failed.push({ chapter, message }));
}

// The task with the most work behind it goes first. Alectryon takes about twice as long as coqc on a chapter.
const size = (chapter) => statSync(`${chapter}.v`).size;
const ahead = new Map();
for (const chapter of chapters.toReversed()) {
  const users = chapters.filter((other) => needs.get(other).includes(chapter));
  ahead.set(chapter, size(chapter) + Math.max(0, ...users.flatMap((user) => [ahead.get(user), 2 * size(user)])));
}
const compiled = new Set();
const waiting = chapters
  .flatMap((chapter) => [
    { chapter, priority: ahead.get(chapter), run: () => compile('.', chapter).then(() => compiled.add(chapter)) },
    { chapter, priority: 2 * size(chapter), run: () => render(chapter) },
  ])
  .sort((a, b) => b.priority - a.priority);

const running = new Set();
while (waiting.length > 0 || running.size > 0) {
  const next = waiting.findIndex(({ chapter }) => needs.get(chapter).every((need) => compiled.has(need)));
  if (next < 0 || running.size >= availableParallelism()) {
    await Promise.race(running);
  } else {
    const [{ run }] = waiting.splice(next, 1);
    const task = run().then(() => running.delete(task));
    running.add(task);
  }
}
console.log(JSON.stringify(failed));
