import { cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { rocqbook, ROOT, run, venv } from '../support/programs';
import { scratch, write } from '../support/scratch';
import { contentsOf, internalLinks } from '../support/site';

jest.setTimeout(600_000);

const SOURCE = path.join(ROOT, 'notebooks');
const chapters = readdirSync(SOURCE).filter((name) => /\.(v|ipynb)$/.test(name));
const notebooks = chapters.filter((name) => name.endsWith('.ipynb'));
const read = (name) => readFileSync(path.join(SOURCE, name), 'utf8');
const moduleOf = (name) => path.parse(name).name;

const cwd = scratch();
cpSync(SOURCE, cwd, { recursive: true, filter: (file) => path.basename(file) !== '.rocqbook' });

let built;
let files;
beforeAll(async () => {
  built = await rocqbook(['build', '-o', 'site'], { cwd });
  files = JSON.parse((await rocqbook(['check', '--json'], { cwd })).stdout).files;
});

test('all nine chapters build without a warning or a broken link', () => {
  expect(built).toMatchObject({ status: 0, stderr: expect.not.stringMatching(/warning/i) });
  expect(files.map((file) => file.path).sort()).toEqual(chapters.toSorted());
  expect(chapters).toHaveLength(9);
  const messages = files.flatMap((file) => file.sentences.flatMap((sentence) => sentence.messages));
  expect(messages.filter(({ level }) => level === 'warning')).toEqual([]);
  expect(internalLinks(path.join(cwd, 'site')).broken).toEqual([]);
});

test("nothing is admitted or assumed in the teacher's edition", async () => {
  const names = [];
  for (const file of files) {
    // The parameters of a module type are no assumptions.
    const code = file.sentences
      .map(({ text }) => text)
      .join('\n')
      .replace(/^Module Type (\w+)\.$[^]*?^End \1\.$/gm, '');
    expect(code).not.toMatch(/\b(?:Admitted|admit|Axioms?|Parameters?|Conjecture|Hypothesis|Variables?)\b/);
    const outside = code.replace(/^Module (\w+)(?!.*:=)[^]*?^End \1\.$/gm, '');
    const declared = outside.matchAll(/^(?:Theorem|Lemma|Example|Definition|Fixpoint) (\w+)/gm);
    names.push(...Array.from(declared, ([, name]) => `Course.${moduleOf(file.path)}.${name}`));
  }
  expect(names).toContain('Course.Compiler.compile_correct');

  const audit = [
    `From Course Require ${chapters.map(moduleOf).join(' ')}.`,
    `Definition everything := ${names.map((name) => `let _ := @${name} in`).join(' ')} tt.`,
    'Print Assumptions everything.',
  ];
  write(cwd, { 'Audit.v': audit.join('\n') });
  const { stdout } = await rocqbook(['check', '--json', 'Audit.v'], { cwd });
  const { sentences } = JSON.parse(stdout).files.find((file) => file.path === 'Audit.v');
  expect(sentences.at(-1).messages.at(-1).text).toBe('Closed under the global context');
});

test('the student edition builds without a warning, with holes in the exercises only', async () => {
  const result = await rocqbook(['build', '--edition', 'student', '-o', 'student'], { cwd });
  expect(result).toMatchObject({ status: 0, stderr: expect.not.stringMatching(/warning/i) });
  const downloads = contentsOf(path.join(cwd, 'student/downloads'));
  for (const chapter of chapters) {
    const [lesson, ...exercises] = downloads[`${moduleOf(chapter)}.v`].split(/Exercise: \d stars? /);
    expect(lesson).not.toContain('Admitted.');
    expect(exercises.length).toBeGreaterThanOrEqual(3);
    for (const exercise of exercises) expect(exercise).toContain('Admitted.');
  }
});

test('coqc alone compiles the .v chapters', async () => {
  const sources = read('rocqbook.toml').match(/\w+\.v\b/g);
  expect(sources).toHaveLength(chapters.length - notebooks.length);
  const folder = scratch(Object.fromEntries(sources.map((name) => [name, read(name)])));
  for (const name of sources) {
    expect(await run('coqc', ['-Q', '.', 'Course', name], { cwd: folder })).toMatchObject({ status: 0 });
  }
});

test.each(notebooks)('%s is a valid notebook for this kernel, with no stored outputs', async (name) => {
  const validate = 'import json, nbformat, sys; nbformat.validate(json.load(sys.stdin.buffer))';
  const result = await run(venv('python'), ['-W', 'error', '-c', validate], { input: read(name) });
  expect(result).toMatchObject({ status: 0 });
  const notebook = JSON.parse(read(name));
  expect(notebook).toMatchObject({ nbformat: 4, nbformat_minor: 5, metadata: { kernelspec: { name: 'rocqbook' } } });
  expect(notebook.cells.flatMap((cell) => cell.outputs ?? [])).toEqual([]);
});
