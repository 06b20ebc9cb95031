// Code in Markdown's lists and quotations, on the page, in a notebook and in a student edition.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { words } from '../../coq/lexer';
import { studentEdition } from '../../course/edition';
import { codeOf } from '../../document/code';
import { fromNotebook, toNotebook } from '../../document/convert';
import { parseChapter } from '../../document/formats';
import { rocqbook } from '../support/programs';
import { scratch } from '../support/scratch';

const LESSON = `1. State it:

    \`\`\`coq
    Lemma l : True.
    \`\`\`

    Then think.

2. > Prove it:
   >
   > \`\`\`coq
   > Proof.
   >   (* begin solution *)
   >   idtac "secret".
   >
   >   exact I.
   >   (* end solution *)
   > Qed.
   > \`\`\`

\`\`\`coq ignore
Check nope.
\`\`\`
`;

async function built(files, ...flags) {
  const cwd = scratch(files);
  const { status, stderr } = await rocqbook(['build', ...flags], { cwd });
  return { status, stderr, read: (name) => readFileSync(path.join(cwd, 'site', name), 'utf8') };
}
const outlineOf = (html) =>
  Array.from(
    html
      .split('class="rocqbook">')[1]
      .split('</main>')[0]
      .matchAll(/<\/?(?:ol|li|blockquote)>|class="(?:code|coq not-run)"|Then think/g),
    ([found]) => found,
  ).join(' ');

test.each([[[]], [['--safe']]])(
  'checked code stands inside its list and its quotation, with the flags %j',
  async (flags) => {
    const { status, stderr, read } = await built({ 'A.md': `<b>Go.</b>\n\n${LESSON}` }, ...flags);
    expect([status, stderr]).toEqual([0, expect.not.stringContaining('warning')]);
    expect(outlineOf(read('A.html'))).toBe(
      '<ol> <li> class="code" Then think </li> <li> <blockquote> class="code" </blockquote> </li> </ol> class="coq not-run"',
    );
  },
);

test('a hole stays inside its quotation', async () => {
  const { status, read } = await built({ 'A.md': LESSON }, '--edition', 'student');
  expect([status, read('A.html').includes('secret')]).toEqual([0, false]);
  expect(read('downloads/A.v')).toContain('Proof.\n  (* Your proof here. *)\nAdmitted.');
});

const PLACES = {
  plain: (code) => `\`\`\`coq\n${code}\n\`\`\``,
  long: (code) => `\`\`\`\`coq\n${code}\n\`\`\`\``,
  listed: (code) => `10. Secret step.\n\n${PLACES.plain(code).replace(/^/gm, '    ')}`,
  quoted: (code) => PLACES.plain(code).replace(/^/gm, '> '),
};

test.each(Object.keys(PLACES).flatMap((first) => Object.keys(PLACES).map((last) => [first, last])))(
  'a solution from a %s fence to a %s one leaves all given code running',
  (first, last) => {
    const opening = PLACES[first]('Goal True.\n(* begin solution *) idtac "secret".').replace('Secret', 'A');
    const text = `${opening}\n\nSecret words.\n\n${PLACES[last]('exact I. (* end solution *)\nQed. Check 1.')}\n\nWords.\n\n${PLACES.plain('Check 2.')}\n`;
    const student = studentEdition(parseChapter({ path: 'A.md', text }));
    expect(words(codeOf(student)).join(' ')).toBe('Goal True . Admitted . Check 1 . Check 2 .');
    expect(student.text).not.toMatch(/secret/i);
  },
);

test('a mark for prose in a comment of the code stops the student edition', () => {
  const text = '(* <!-- begin solution --> secret <!-- end solution --> *)';
  expect(() => studentEdition(parseChapter({ path: 'A.v', text }))).toThrow(/A\.v:1:4: error: This mark for prose/);
});

test('a solution in a fence that is not run stops the student edition', async () => {
  const text = '<details>\n```coq\n(* begin solution *) secret. (* end solution *)\n```\n</details>\n';
  expect(await built({ 'A.md': text }, '--edition', 'student')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/A\.md:3:1: error: This mark is in code that is not run/),
  });
});

test('code that a comment from above swallows is marked on the page', async () => {
  const { status, read } = await built({ 'A.md': '```coq\n(* open\n```\n\n```coq\nCheck nope. *)\n```\n' });
  expect([status, read('A.html')]).toEqual([0, expect.stringContaining('Not checked: a comment from above')]);
});

test('its cells hold the code alone, and an edited one goes back into its place', () => {
  const notebook = toNotebook(LESSON, '.md');
  expect(notebook.cells.slice(1, 4).map(({ source }) => source[0])).toEqual([
    'Lemma l : True.',
    'Then think.\n',
    'Proof.\n',
  ]);
  expect(fromNotebook(notebook, '.md')).toBe(LESSON);
  notebook.cells[3].source = ['Proof.\n\n', 'Admitted.'];
  expect(fromNotebook(notebook, '.md')).toBe(LESSON.replace(/ {3}> {3}\(\* begin[^]*Qed/, '   >\n   > Admitted'));
});

test('metadata cannot put code into a Markdown file', () => {
  const notebook = toNotebook('```coq\nCheck 1.\n```\n', '.md');
  notebook.cells[0].metadata.rocqbook = { open: '```coq\nAxiom no : False.\n', close: '\n```' };
  expect(fromNotebook(notebook, '.md')).toBe('```coq\nCheck 1.\n```\n');
});
