// Chapters as trees and as HTML, without a book around them.
import { writeHtml } from '../../renderer/html';
import { transform } from '../../renderer/passes';
import { warningsOf } from '../../renderer/passes/pass';

const NO_CODE = { path: 'Prose.v', ok: true, sentences: [] };

export function drawChapter(chapter, { record = NO_CODE, safe = false, ...inputs } = {}) {
  const tree = transform(chapter, { record, ...inputs });
  const page = writeHtml(tree, { safe, image: inputs.image });
  return { ...page, tree, warnings: warningsOf(tree) };
}

/** Draws blocks of prose, whatever they hold. The first body starts at offset 100, and each in column 3. */
export function drawProse(bodies, syntax = 'coqdoc', options = {}) {
  let text = ' '.repeat(96);
  const blocks = [bodies].flat().map((body) => {
    const start = (text += '\n   ').length;
    const range = { start, end: (text += body).length };
    return { kind: 'prose', syntax, ...range, body: range };
  });
  const drawn = drawChapter({ path: NO_CODE.path, text, blocks }, options);
  return { ...drawn, html: drawn.body.slice('<div class="rocqbook">\n'.length, -'</div>\n'.length) };
}
