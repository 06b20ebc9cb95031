import path from 'node:path';
import { checkChapter, renderChapter } from '../../dist';
import { scratch } from '../support/scratch';

const CHAPTER = '(** **Bold** and $\\Naturals$. *)\nCheck 1.\n';

async function rendered(files) {
  const saved = JSON.stringify(await checkChapter(path.join(scratch({ 'A.v': CHAPTER, ...files }), 'A.v')));
  return { record: JSON.parse(saved), ...(await renderChapter(JSON.parse(saved), { bodyOnly: true })) };
}

test("a saved record is rendered with its book's prose and macros", async () => {
  const { html, warnings } = await rendered({
    'rocqbook.toml': `prose = "markdown"\n[macros]\nNaturals = '\\mathbb{N}'\n`,
  });
  expect(html).toContain('<strong>Bold</strong>');
  expect(html).toContain('mathbb');
  expect(warnings).toEqual([]);
});

test('without them, the record has no settings', async () => {
  const { record, html, warnings } = await rendered({});
  expect(record).not.toHaveProperty('settings');
  expect(html).not.toContain('<strong>');
  expect(warnings).toEqual([expect.stringContaining('This formula is shown as it is typed')]);
});
