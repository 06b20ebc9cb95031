import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { convert, fromNotebook, toNotebook } from '../../document/convert';
import { BOOKS } from '../support/corpus';
import { ROOT, run, venv } from '../support/programs';
import { scratch } from '../support/scratch';

const saved = (notebook) => JSON.parse(JSON.stringify(notebook));
const sources = (text, format = '.v') => toNotebook(text, format).cells.map(({ source }) => source.join(''));
const fromMarkdown = (source) => fromNotebook({ cells: [{ cell_type: 'markdown', source }] }, '.v');

function edited(text, index, edit, format = '.v') {
  const notebook = saved(toNotebook(text, format));
  notebook.cells[index].source = edit(notebook.cells[index].source.join(''));
  return fromNotebook(notebook, format);
}

/** `validate` would add missing ids with a mere warning. */
async function validate(notebooks) {
  const script = `import json, nbformat, sys
for notebook in json.load(sys.stdin.buffer): nbformat.validate(notebook, version=4, version_minor=5)`;
  const { status, stderr } = await run(venv('python'), ['-W', 'error', '-c', script], {
    input: JSON.stringify(notebooks),
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
}

describe('real chapters', () => {
  const chapters = [path.join(ROOT, 'tests/cases'), path.join(ROOT, 'notebooks'), ...BOOKS].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.v'))
      .map((name) => [name, readFileSync(path.join(folder, name), 'utf8')]),
  );
  const code = ({ cells }) => cells.filter((cell) => cell.cell_type === 'code').map(({ source }) => source.join(''));

  test.each(chapters)('%s comes back byte for byte, also as Markdown', (_, text) => {
    const notebook = saved(toNotebook(text, '.v'));
    expect(fromNotebook(notebook, '.v')).toBe(text);
    const markdown = fromNotebook(notebook, '.md');
    const again = saved(toNotebook(markdown, '.md'));
    expect(fromNotebook(again, '.md')).toBe(markdown);
    expect(code(again)).toEqual(code(notebook));
  });

  test('are valid notebooks', () => validate(chapters.map(([, text]) => toNotebook(text, '.v'))));
});

test('code is cut at each definition, query and proof', () => {
  const cells = [
    'Require Import List.\nImport ListNotations.',
    '(* About one. *)\nDefinition one := 1.\nArguments one /.',
    'Compute one.\n(* ==> 1 *)',
    'Check one. Check 2.',
    'Lemma easy : True.\nProof.\n  Check I.\n\n  exact I.\nQed.',
    'Example short : True.\nProof. exact I. Qed.',
  ];
  expect(sources(cells.join('\n'))).toEqual(cells);
});

test.each([
  ['** A [title]', '## A `title`'],
  ['_One_ a_b [x * y] 2 * 3 <b>', '*One* a_b `x * y` 2 \\* 3 \\<b>'],
  ['List:\n    - a\n      - b\n    - c', 'List:\n\n- a\n  - b\n- c'],
  ['Try\n[[\nCheck 1.\n]]\n', 'Try\n\n```coq\nCheck 1.\n```'],
  ['$x^2$ costs $$5', '$x^2$ costs <span>\\$</span>5'],
  ['{{https://example.org} a link}', '[a link](https://example.org)'],
])('the prose %j is the Markdown %j, and back', (prose, markdown) => {
  expect(sources(`(** ${prose} *)`)).toEqual([markdown]);
  expect(sources(fromMarkdown(markdown))).toEqual([markdown]);
});

test.each(['A lone " sign', 'It ends \\*) here', 'It opens (\\* here', 'Use `(*` and `"`', '```\n(* "\n```', '"\\*)"'])(
  'the Markdown %j is a comment to coqc, and reads the same afterwards',
  async (markdown) => {
    const text = fromMarkdown(markdown);
    const result = await run('coqc', ['-q', 'A.v'], { cwd: scratch({ 'A.v': `${text}Check 7.` }) });
    expect(result).toEqual({ status: 0, stdout: '7\n     : nat\n', stderr: '' });
    expect(sources(text)).toEqual([markdown]);
  },
);

describe('an edit', () => {
  const text = [
    '(** printing ==> #&rArr;# *)',
    '(* ######## *)',
    '(** First.  It has %\\emph{%#<i>#style#</i>#%}% and',
    '  a display:',
    '',
    '       a + b = c',
    '',
    '  Last words. *)',
    '',
    '',
    'Check 1.  ',
    'Check 2.',
  ].join('\r\n');

  test('of code changes only that code', () => {
    expect(edited(text, 1, () => 'Check 3.\nCheck 4.')).toBe(text.replace('Check 1.', 'Check 3.\r\nCheck 4.'));
  });

  test('of prose changes only those words', () => {
    expect(edited(text, 0, (source) => source.replace('has', 'lacks `x`'))).toBe(text.replace('has', 'lacks [x]'));
    expect(edited(text, 0, (source) => `${source}\n\nMore.`)).toBe(text.replace('words.', 'words.\r\n\r\n  More.'));
  });

  test('that empties a cell keeps the unshown comments above it', () => {
    expect(edited(text, 0, () => '')).toBe(text.replace(/\r\n\(\*\* First[^]*words. \*\)/, ''));
  });

  test('keeps the fence of a .md file, unless the code would close it', () => {
    expect(edited('~~~rocq\nCheck 1.\n~~~', 0, () => 'Check 2.', '.md')).toBe('~~~rocq\nCheck 2.\n~~~');
    expect(edited('~~~rocq\nCheck 1.\n~~~', 0, () => '~~~', '.md')).toBe('```coq\n~~~\n```');
  });

  test('leaves the ids of the other cells', () => {
    const ids = (source) => toNotebook(source, '.v').cells.map(({ id }) => id);
    expect(ids(`Check 0.\n${text}`).slice(1)).toEqual(ids(text));
  });
});

test('metadata cannot put code into a file', () => {
  const notebook = saved(toNotebook('(** A. *)\n\nCheck 1.\n', '.v'));
  const smuggled = '\nAxiom no : False.\n';
  Object.assign(notebook.metadata.rocqbook, { head: `(* rocqbook prose: coqdoc *)${smuggled}`, end: smuggled });
  Object.assign(notebook.cells[0].metadata.rocqbook, { text: `(** A. *)${smuggled}(* *)`, before: smuggled });
  expect(fromNotebook(notebook, '.v')).toBe('(** A. *)\n\nCheck 1.\n');
});

test('Coq that a Markdown cell only shows is not run from a .md file', () => {
  const cells = [{ cell_type: 'markdown', source: '```coq\nCheck no.\n```' }];
  expect(fromNotebook({ cells }, '.md')).toBe('```coq ignore\nCheck no.\n```\n');
});

test('an attached picture and a raw cell survive in a text file', () => {
  const cells = [
    { cell_type: 'markdown', source: '![](attachment:a.png)', attachments: { 'a.png': { 'image/png': 'AAAA' } } },
    { cell_type: 'raw', source: '*) " -->' },
  ];
  for (const format of ['.v', '.md']) {
    const back = sources(fromNotebook({ cells }, format), format);
    expect(back).toEqual([expect.stringContaining('data:image/png;base64,AAAA'), '*) " -->']);
  }
});

test('an older notebook becomes valid nbformat 4.5, and keeps its outputs, tags and good ids', async () => {
  const outputs = [{ output_type: 'stream', name: 'stdout', text: '1' }];
  const code = { cell_type: 'code', source: 'Check 1.', metadata: { tags: ['a'] }, execution_count: 3, outputs };
  const cells = [
    code,
    code,
    { ...code, id: 'mine' },
    { ...code, id: 'mine' },
    { cell_type: 'markdown', source: ['A'] },
  ];
  const text = JSON.stringify({ nbformat: 4, nbformat_minor: 0, metadata: { title: 'T' }, cells });
  const notebook = JSON.parse(convert({ path: 'A.ipynb', text }, '.ipynb', '.ipynb'));
  await validate([notebook]);
  expect(notebook).toMatchObject({ nbformat_minor: 5, metadata: { title: 'T', kernelspec: { name: 'rocqbook' } } });
  expect(notebook.cells[2]).toEqual({ ...code, id: 'mine', source: ['Check 1.'] });
});

test('the converter can be bundled for a browser', () => {
  const entryPoints = [path.join(ROOT, 'document/convert/index.ts')];
  expect(buildSync({ entryPoints, bundle: true, platform: 'browser', write: false }).errors).toEqual([]);
});
