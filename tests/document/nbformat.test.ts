import { readFileSync } from 'node:fs';
import path from 'node:path';
import { convert } from '../../document/convert';
import { parseChapter } from '../../document/formats';
import { withAttachments } from '../../document/formats/notebook/attachments';
import { rocqbook } from '../support/programs';
import { scratch } from '../support/scratch';

const PNG = { 'image/png': ['AA\n', 'AA'] };
const ADDRESS = 'data:image/png;base64,AAAA';

test.each([
  ['a b.png', '![](attachment:a%20b.png)', `![](${ADDRESS})`],
  ['a b.png', '![](<attachment:a b.png>)', `![](<${ADDRESS}>)`],
  ['a (1).png', '![](attachment:a%20(1).png "T")', `![](${ADDRESS} "T")`],
  ["it's.png", "![](attachment:it's.png 'T')", `![](${ADDRESS} 'T')`],
  ['é%.png', '[a]: attachment:é%.png', `[a]: ${ADDRESS}`],
  ['a.png', "<img src='attachment:a.png'>", `<img src='${ADDRESS}'>`],
  ['a.png', '<img src=attachment:a.png width=9>', `<img src=${ADDRESS} width=9>`],
  ['a.png', '![](attachment:b.png)', '![](attachment:b.png)'],
])('with the attachment %s, %s is resolved', (name, source, expected) => {
  expect(withAttachments(source, { [name]: PNG })).toBe(expected);
});

test('of a bundle the picture is taken, and a key that is no MIME type adds no text', () => {
  const source = '![](attachment:a)';
  expect(withAttachments(source, { a: { 'text/plain': 'A', ...PNG } })).toBe(`![](${ADDRESS})`);
  expect(withAttachments(source, { a: { 'image/png\n\nMore': 'AAAA' } })).toBe(source);
});

test.each([[[]], [['--safe']]])("each cell's own attachments reach the page, with the flags %j", async (flags) => {
  const cell = (bundle) => ({ cell_type: 'markdown', source: '![A](attachment:a)', attachments: { a: bundle } });
  const cells = [PNG, { 'image/png': 'BBBB' }, { 'image/svg+xml': '<svg/>' }].map(cell);
  const cwd = scratch({ 'A.ipynb': JSON.stringify({ nbformat: 4, nbformat_minor: 1, metadata: {}, cells }) });
  const { status, stderr } = await rocqbook(['build', '-o', 'out', ...flags], { cwd });
  expect([status, stderr]).toEqual([0, expect.not.stringContaining('warning')]);
  const page = readFileSync(path.join(cwd, 'out/A.html'), 'utf8');
  expect(Array.from(page.matchAll(/<img [^>]*src="(.*?)"/g), ([, address]) => address)).toEqual([
    ADDRESS,
    'data:image/png;base64,BBBB',
    'data:image/svg+xml,%3Csvg%2F%3E',
  ]);
});

test('a later minor version is read, and keeps its new cells, outputs and fields', () => {
  const code = { cell_type: 'code', id: 'a', metadata: {}, source: ['Check 1.'], execution_count: 1 };
  const cells = [
    { cell_type: 'drawing', id: 'b', metadata: {}, strokes: [1] },
    { ...code, outputs: [{ output_type: 'sound' }], owner: 'c' },
  ];
  const later = { nbformat: 4, nbformat_minor: 9, cells, layout: 'wide' };
  const source = { path: 'A.ipynb', text: JSON.stringify({ ...later, metadata: {} }) };
  expect(JSON.parse(convert(source, '.ipynb', '.ipynb'))).toEqual({ ...later, metadata: expect.anything() });
  expect(convert(source, '.ipynb', '.v')).toBe('Check 1.\n');
  expect(parseChapter(source).blocks).toMatchObject([{ kind: 'code' }]);
});
