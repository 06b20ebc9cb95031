import { readFileSync } from 'node:fs';
import path from 'node:path';
import { highlightCode } from '../../coq/highlight';
import { commandWords, splitSentences } from '../../coq/sentences';
import { coqBlocks } from '../../document/formats/coq/blocks';
import { markdownBlocks } from '../../document/formats/markdown/fences';
import { xmlReader } from '../../prover/native/xml';
import { startKernel } from '../support/kernel';
import { rocqbook } from '../support/programs';
import { scratch } from '../support/scratch';

const ENDLESS = 'Goal True.\n  do 2000000000 (do 2000000000 idtac).\nAbort.';
const check = (files, env, args = []) => rocqbook(['check', ...args], { cwd: scratch(files), env });

test('a file past the limit is refused unread', async () => {
  const { status, stderr } = await check({ 'A.v': ' '.repeat(2000) }, { ROCQBOOK_MAX_FILE_MB: '0.001' });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/A\.v: error: .*0\.001 MB.*ROCQBOOK_MAX_FILE_MB/)]);
});

test('a mistyped limit is wrong usage', async () => {
  const { status, stderr } = await check({ 'A.v': '' }, { ROCQBOOK_MAX_NESTING: 'deep' });
  expect([status, stderr]).toEqual([2, expect.stringContaining('ROCQBOOK_MAX_NESTING must be a number')]);
});

test('an endless sentence is stopped at its place, also in a required chapter with one job', async () => {
  const files = { 'A.v': ENDLESS, 'B.v': 'Require A.' };
  const env = { ROCQBOOK_MAX_SENTENCE_SECONDS: '3' };
  for (const { status, stderr } of await Promise.all([check(files, env), check(files, env, ['-j', '1', 'B.v'])])) {
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining('A.v:2:3: error: This sentence was stopped after 3 s'),
    ]);
  }
});

test('long messages and goals are cut with a notice, and a higher limit shows them again', async () => {
  const cwd = scratch({
    'A.v':
      'Goal True. do 100 idtac "0123456789". pose (x := 99). set (y := (x, x, x, x, x, x, x, x, x, x)). exact I. Qed.',
  });
  const sentences = async (env) =>
    JSON.parse((await rocqbook(['check', '--json'], { cwd, env })).stdout).files[0].sentences;
  const cut = await sentences({ ROCQBOOK_MAX_SENTENCE_OUTPUT: '26' });
  const notice = expect.stringMatching(/Cut after 26 characters.*ROCQBOOK_MAX_SENTENCE_OUTPUT/);
  expect(cut[1].messages.map(({ text }) => text)).toEqual(['0123456789', '0123456789', '0123', notice]);
  expect(cut[3].goals).toEqual([{ hypotheses: ['x := 99 : nat', notice], conclusion: 'True' }]);
  expect((await sentences({}))[1].messages).toHaveLength(100);
});

test("a cell's output is cut, and a sentence that prints without end is stopped", async () => {
  const kernel = await startKernel({ env: { ROCQBOOK_MAX_CELL_OUTPUT: '25' } });
  const { broadcasts } = await kernel.execute('Goal True. idtac "01234567890123456789". idtac "abcdefghij".');
  expect(JSON.stringify(broadcasts)).toMatch(/abcde\\n\\n… and 5 more characters.*ROCQBOOK_MAX_CELL_OUTPUT/);
  const { reply } = await kernel.execute(`do 2000000000 idtac "${'x'.repeat(20_000)}".`);
  expect(reply.evalue).toContain('prints without end');
  expect((await kernel.execute('exact I. Qed.')).reply.status).toBe('ok');
  await kernel.dispose();
});

test('prose past the nesting limit is shown with a warning', async () => {
  const cwd = scratch({ 'A.v': '(**\n- a\n  - b\n    - c\n      - deepest *)' });
  const { status, stderr } = await rocqbook(['build'], { cwd, env: { ROCQBOOK_MAX_NESTING: '2' } });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/more than 2 deep.*ROCQBOOK_MAX_NESTING/)]);
  expect(readFileSync(path.join(cwd, 'site/A.html'), 'utf8')).toContain('deepest');
});

// At this size a quadratic reader would not end, and a recursive one would overflow.
test.each([
  '(* ',
  '(* *)',
  '"',
  '(',
  'a.',
  '. ',
  '- ',
  '{ ',
  '1, ',
  '#[',
  'Time ',
  '`',
  '```\n',
  '(** a *)',
  '(* begin hide ',
])('the readers get through 200,000 of %j', (piece) => {
  const text = piece.repeat(200_000);
  expect(coqBlocks(text).at(-1).end).toBe(text.length);
  expect(markdownBlocks(text).at(-1).end).toBe(text.length);
  const found = [splitSentences(text), highlightCode(text), commandWords(text)];
  expect(found.every((list) => list.length <= text.length)).toBe(true);
});

test('the XML reader gets through 200,000 tags in one message', () => {
  const elements = [];
  const read = xmlReader((element) => elements.push(element));
  read('<richpp>');
  for (let count = 0; count < 200_000; count++) read('<constr.keyword>a&nbsp;</constr.keyword>');
  read('</richpp>');
  expect([elements[0].text.length, elements[0].tags.length]).toEqual([400_000, 200_000]);
});
