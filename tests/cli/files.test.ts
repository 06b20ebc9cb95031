import { readFileSync } from 'node:fs';
import path from 'node:path';
import { rocqbook } from '../support/programs';
import { scratch, write } from '../support/scratch';
import { contentsOf } from '../support/site';

const cells = [
  { cell_type: 'markdown', source: ['# Café\n', '\n', 'Déjà vu.'], metadata: {} },
  { cell_type: 'code', source: 'From Book Require Import One.\nCompute two.', metadata: {}, outputs: [] },
];
const BOOK = {
  _CoqProject: '# Le café\n-Q . Book\n-arg "-w -all"\nNAME = value\nOne.v\n',
  'rocqbook.toml': '# Le café\ntitle = "Café “noir”"\nchapters = ["One.v", "Two.md", "Three.ipynb"]\n',
  'One.v':
    '(** * Café\n\n    Gödel’s list:\n    - a\n    - b *)\nDefinition two :=\n 2. (* € *)\nGoal two = 2.\n reflexivity.\nQed.\n',
  'Two.md': '---\ntitle: x\n---\n# Café\n\n```coq\nFrom Book Require Import One.\nPrint two.\n```\n',
  'Three.ipynb': `${JSON.stringify({ nbformat: 4, nbformat_minor: 0, metadata: {}, cells }, null, 1)}\n`,
};

const WINDOWS = { '“': 0x93, '”': 0x94, '’': 0x92, '€': 0x80 };
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const SAVED = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16 and CRLF': (text) => utf16(text.replaceAll('\n', '\r\n')),
  'big-endian UTF-16': (text) => utf16(text).swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no final newline': (text) => text.trimEnd(),
  'blank lines on top': (text) => `\n \n${text}`,
  tabs: (text) => text.replace(/^ (?=\S)|(?<=-Q|=) /gm, '\t'),
  'Windows-1252': (text) => Buffer.from(Array.from(text, (each: string) => WINDOWS[each] ?? each.charCodeAt(0))),
};

describe('a book gives the same pages', () => {
  const cwd = scratch(BOOK);
  const pages = () =>
    Object.entries(contentsOf(path.join(cwd, 'site')))
      .filter(([name]) => name.endsWith('.html'))
      .map(([name, html]) => [name, html.replaceAll('\t', ' ')]);
  let plain;
  beforeAll(async () => {
    expect(await rocqbook(['build'], { cwd })).toMatchObject({ status: 0 });
    expect(readFileSync(path.join(cwd, 'site/One.html'), 'utf8')).toContain('Gödel’s list');
    plain = pages();
  });

  test.each(Object.keys(SAVED))('with %s', async (way) => {
    write(cwd, Object.fromEntries(Object.entries(BOOK).map(([name, text]) => [name, SAVED[way](text)])));
    const { status, stderr } = await rocqbook(['build'], { cwd });
    expect([status, pages()]).toEqual([0, plain]);
    const warned = Array.from(
      stderr.matchAll(/^(\S+?):\d+:\d+: warning: This file is not UTF-8/gm),
      ([, name]) => name,
    );
    expect(warned.sort()).toEqual(way === 'Windows-1252' ? Object.keys(BOOK).sort() : []);
  });
});

test('empty and prose-only files, and names that are no identifiers, are chapters', async () => {
  const cwd = scratch({
    'Empty.v': '',
    'Blank.ipynb': '',
    'Prose.v': '(** Only words. *)',
    'LOUD.V': 'Check 1.',
    'lecture-1.v': 'Definition a := 1.',
    'My Notes.ipynb': JSON.stringify({
      cells: [{ cell_type: 'code', source: 'Require Import lecture_1. Compute a.' }],
    }),
  });
  expect(await rocqbook(['build'], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('6 chapters'),
  });
  expect(readFileSync(path.join(cwd, 'site/My Notes.html'), 'utf8')).toContain('= 1');
});

test("a project file's folders, plugins' folders, variables and quotes work together", async () => {
  const cwd = scratch({
    _CoqProject:
      'COQDOCFLAGS = "--utf8 -g" # a variable\n-R "my theories" Book\n-I src\n-arg -impredicative-set\n"my theories"\n',
    'src/plugin.ml': '',
    'my theories/deep/A.v': 'Definition a : Set := forall X : Set, X.',
    'my theories/B.v': 'Require Import A. Check a.',
  });
  expect(await rocqbook(['check'], { cwd })).toMatchObject({ status: 0, stderr: '' });
});
