// Files that a release wrote, and a program that was written against it, keep working. Fields may be added.
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { Store } from '../../course/grading/report/store';
import { checkChapter, renderChapter } from '../../dist';
import { startKernel, until } from '../support/kernel';
import { CLI, ROOT, rocqbook, run } from '../support/programs';
import { scratch, write } from '../support/scratch';

const RELEASE = path.join(__dirname, 'fb3b53a');
const read = (...parts) => readFileSync(path.join(...parts), 'utf8');
const written = (name) => read(RELEASE, 'written', name);
/** Colours differ between versions of Coq, and the look of an output is no part of a format. */
const parse = (text) => JSON.parse(text, (key, value) => (key === 'tags' || key === 'text/html' ? undefined : value));

function inputs() {
  const folder = scratch();
  cpSync(path.join(RELEASE, 'inputs'), folder, { recursive: true });
  return folder;
}

test('a program finds the same functions, flags, settings, addresses and anchors', async () => {
  const cwd = inputs();
  mkdirSync(path.join(cwd, 'node_modules'));
  symlinkSync(ROOT, path.join(cwd, 'node_modules/rocqbook'));
  const ran = await run(process.execPath, ['program.mjs', CLI], { cwd });
  expect(ran).toMatchObject({ status: 0 });
  expect(JSON.parse(ran.stdout)).toMatchObject(parse(written('program.json')));
}, 300_000);

describe('a record', () => {
  test('is rendered with its prose, answers and goals', async () => {
    const { html } = await renderChapter(JSON.parse(written('record.json')));
    const text = html.replace(/<[^>]*>/g, '');
    for (const part of ['déjà vu', '= 4', 'n, m : nat', 'k := n : nat', 'm !! = m !!']) expect(text).toContain(part);
  });

  test('still has every field', async () => {
    const fresh = await checkChapter(path.join(inputs(), 'book/Basics.v'));
    expect(JSON.parse(JSON.stringify(fresh))).toMatchObject({
      ...parse(written('record.json')),
      path: expect.stringMatching(/Basics\.v$/),
      prover: expect.any(String),
    });
  });
});

test.each([
  ['Basics.ipynb', 'Basics.v'],
  ['Notes.ipynb', 'more/Notes.md'],
  ['Steps.ipynb', 'Steps.md'],
])('%s is checked, and converts back to the very bytes of %s', async (notebook, origin) => {
  const cwd = inputs();
  const back = `Back${path.extname(origin)}`;
  write(cwd, { 'book/Converted.ipynb': written(notebook) });
  const checked = await checkChapter(path.join(cwd, 'book/Converted.ipynb'));
  expect(checked.ok).toBe(true);
  expect(checked.sentences.flatMap(({ messages }) => messages.map(({ text }) => text)).join()).toContain('= 4');
  expect(await rocqbook(['convert', 'book/Converted.ipynb', back], { cwd })).toMatchObject({ status: 0 });
  expect(read(cwd, back)).toBe(read(cwd, 'book', origin));
});

test('a grade opens, and grading again into its folder gives the same', async () => {
  const cwd = inputs();
  write(cwd, { 'grades/students/ada/grade.json': written('grade.json'), 'grades/grades.csv': written('grades.csv') });
  const old = JSON.parse(written('grade.json'));
  expect(new Store(path.join(cwd, 'grades')).recall('ada', old.key)).toMatchObject({ marks: old.marks });
  const graded = await rocqbook(['grade', 'book/Basics.v', 'submissions', '--sandbox', 'off'], { cwd });
  expect(graded).toMatchObject({ status: 0 });
  // The key names the build that graded, so no other build reuses the result.
  const keys = { key: expect.any(String), checksum: expect.any(String) };
  expect(JSON.parse(read(cwd, 'grades/students/ada/grade.json'))).toMatchObject({ ...old, ...keys });
  expect(read(cwd, 'grades/grades.csv')).toBe(written('grades.csv'));
});

test("the extension's messages of comm 1 get the same answers", async () => {
  // How reports fall into batches depends on the clock.
  const unbatched = (messages) =>
    messages.flatMap(({ type, content }) =>
      content.data.type === 'progress'
        ? content.data.reports.map((report) => ({ comm: content.comm_id, report }))
        : { type, content },
    );
  const kernel = await startKernel();
  try {
    for (const { sent, heard } of parse(written('comm.json'))) {
      const id = await kernel.send(sent.type, sent.content, { metadata: sent.metadata });
      await until(() => kernel.about(id).some(({ content }) => content.execution_state === 'idle'));
      const answers = kernel.about(id).filter(({ type }) => type.startsWith('comm_'));
      expect({ sent, heard: unbatched(answers) }).toMatchObject({ sent, heard: unbatched(heard) });
    }
  } finally {
    await kernel.dispose();
  }
});
