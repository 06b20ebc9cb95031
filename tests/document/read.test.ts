import { parseChapter } from '../../document/formats';
import { decode } from '../../host/decode';

const text = '(* “Gödel” – 5 € *)\nCheck 1.\n';

test.each([
  ['a byte-order mark', Buffer.from(`\uFEFF${text}`)],
  ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
  ['UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
])('reads a file with %s', (way, bytes) => {
  expect(decode('A.md', bytes)).toMatchObject({ text, warnings: [] });
  expect(decode('A.v', bytes).warnings).toHaveLength(Number(way.startsWith('UTF-16')));
});

test('reads Windows-1252 with a warning, also beside UTF-8', () => {
  const bytes = Buffer.concat([Buffer.from('(* ∀ *)\r\n'), Buffer.from('(* \x93G\xf6del\x94 \x80 *)', 'latin1')]);
  const { text, warnings } = decode('A.v', bytes);
  expect(text).toBe('(* ∀ *)\n(* “Gödel” € *)');
  expect(warnings).toMatchObject([{ range: { start: text.indexOf('“') } }]);
});

const blocks = (path, source) => {
  const chapter = parseChapter({ path, text: source });
  return chapter.blocks.map(({ kind, start, end }) => [kind, chapter.text.slice(start, end)]);
};

test('prose is a doc comment between sentences', () => {
  expect(blocks('A.v', '(** a *)(***) Check (** b *) 1. (* begin hide *)')).toEqual([
    ['prose', '(** a *)'],
    ['code', '(***) Check (** b *) 1. '],
    ['directive', '(* begin hide *)'],
  ]);
});

test('only coq fences of a Markdown file run', () => {
  const shown = '````md\n```coq\nno\n```\n````\n```coq ignore\nno\n```\n';
  expect(blocks('A.md', `---\ntitle: x\n---\n${shown}~~~rocq\nCheck 1.\n~~~\nEnd`)).toEqual([
    ['prose', shown],
    ['code', 'Check 1.\n'],
    ['prose', 'End'],
  ]);
});

test("a notebook's cells are its blocks", () => {
  const cells = [
    { cell_type: 'markdown', source: ['# A\n', 'b'] },
    { cell_type: 'raw', source: 'c' },
    { cell_type: 'code', source: 'Check 1.' },
  ];
  expect(blocks('A.ipynb', JSON.stringify({ nbformat: 4, cells }))).toEqual([
    ['prose', '# A\nb'],
    ['code', 'Check 1.'],
  ]);
});
