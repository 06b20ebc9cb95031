// Times `rocqbook grade` against plain coqc on the same submissions and cores. Run `npm run build` first.
// usage: node scripts/bench/grading.mjs [--count 100] [--jobs N] [--broken 10] [CHAPTER]
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism, loadavg, tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const built = (name) => createRequire(import.meta.url)(path.join(ROOT, 'dist', name));
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: 'string', default: '100' },
    jobs: { type: 'string', default: String(availableParallelism()) },
    broken: { type: 'string', default: '10' },
  },
});
const count = Number(values.count);
const original = path.resolve(positionals[0] ?? path.join(ROOT, 'notebooks/Induction.v'));
const name = path.basename(original);

const folder = mkdtempSync(path.join(tmpdir(), 'rocqbook-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const [book, handedIn, grades] = ['book', 'handed-in', 'grades'].map((part) => path.join(folder, part));
cpSync(path.dirname(original), book, { recursive: true, filter: (file) => path.basename(file) !== '.rocqbook' });

const chapter = built('book/project/read-chapter').readChapter(original);
const proofs = built('course/declarations').declarationsOf(chapter);
const exercises = built('course/edition/solutions')
  .exercisesOf(chapter)
  .filter(({ kind }) => kind === 'proof')
  .map((exercise) => proofs.find(({ start }) => start === exercise.range.start));

/** Of every hundred students, `broken` have a proof that Coq rejects, and a third of the others admit one. */
function submission(index) {
  const isBroken = Math.floor(((index + 1) * values.broken) / 100) > Math.floor((index * values.broken) / 100);
  const { head, end } = exercises[Math.floor(index / 3) % exercises.length];
  const ending = isBroken ? '\nProof. fail. Qed.' : index % 3 === 0 ? '\nAdmitted.' : undefined;
  const text = ending ? chapter.text.slice(0, head.end) + ending + chapter.text.slice(end) : chapter.text;
  return { isComplete: !ending, text: `${text}\nDefinition student_${index} := tt.\n` };
}

const submissions = Array.from({ length: count }, (_, index) => {
  const file = path.join(handedIn, `student${index}`, name);
  const { text, isComplete } = submission(index);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
  return { file, isComplete };
});

/** Wall and CPU seconds of a command with all its descendants. */
function timed(command, input = '') {
  const script = 'TIMEFORMAT="%R %U %S"; time "$@" >/dev/null 2>&1';
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  const { stderr } = spawnSync('bash', ['-c', script, 'bash', ...command], {
    cwd: folder,
    input,
    env,
    encoding: 'utf8',
  });
  const [wall, user, system] = stderr.trim().split(' ').map(Number);
  return { wall, cpu: user + system };
}

// What the chapter requires is compiled beforehand for coqc. Grading starts with nothing compiled.
const { ProjectCompiler } = built('book/check/compiler');
const other = path.join(folder, 'compiled');
cpSync(book, other, { recursive: true });
const project = built('book/project/project').findProject(other);
const compiler = new ProjectCompiler(await built('prover/engines').findEngine(), project);
const unit = compiler.graph().unit(path.join(other, name));
await compiler.provide(unit);
const { loadPaths, args } = compiler.folder.optionsFor(unit.module);
const flags = [...loadPaths.flatMap(({ flag, directory, logical }) => [flag, directory, logical]), ...args];
const compile = (some) =>
  timed(['xargs', '-0', '-n1', '-P', values.jobs, 'coqc', ...flags], some.map(({ file }) => file).join('\0'));

// Half of coqc's work goes before grading and half after, so that a change in the machine's load falls on both.
const load = loadavg()[0];
const before = compile(submissions.slice(0, Math.ceil(count / 2)));
const main = path.join(ROOT, 'dist/cli/main.js');
const grading = timed([
  process.execPath,
  main,
  'grade',
  path.join(book, name),
  handedIn,
  '-o',
  grades,
  '-j',
  values.jobs,
]);
const after = count > 1 ? compile(submissions.slice(Math.ceil(count / 2))) : { wall: 0, cpu: 0 };

submissions.forEach(({ isComplete }, index) => {
  const { points, possible } = JSON.parse(readFileSync(path.join(grades, `students/student${index}/grade.json`)));
  if ((points === possible) !== isComplete) throw new Error(`student${index} got ${points} of ${possible}.`);
});
console.log(
  `${count} submissions of ${name}, ${values.broken}% broken, ${values.jobs} at a time, load ${load.toFixed(1)}`,
);
for (const measure of ['wall', 'cpu']) {
  const [ours, plain] = [grading[measure], before[measure] + after[measure]];
  console.log(
    `${measure.padEnd(4)}  grade ${ours.toFixed(1)} s  coqc ${plain.toFixed(1)} s  ratio ${(ours / plain).toFixed(2)}`,
  );
}
