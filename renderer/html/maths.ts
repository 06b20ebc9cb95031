import { createRequire } from 'node:module';
import type Katex from 'katex';
import { plainMarkdown } from '../../document/prose/plain';

let katex: typeof Katex | undefined;

/** Typesets a formula, or throws. Drawing is synchronous, so KaTeX is loaded with `require`, at the first formula. */
export function mathsHtml(
  formula: string,
  displayMode: boolean,
  macros: Record<string, string>,
  output?: 'mathml',
): string {
  katex ??= createRequire(__filename)('katex') as typeof Katex;
  // KaTeX tells the console of each character that its fonts lack. The browser finds another font for it.
  const { warn } = console;
  console.warn = () => {};
  try {
    return katex.renderToString(formula, {
      displayMode,
      macros,
      strict: 'ignore',
      maxSize: 50,
      ...(output && { output }),
    });
  } finally {
    console.warn = warn;
  }
}

/** A formula's signs as plain text, for the search. One that cannot be typeset stays as it was typed. */
export function formulaText(formula: string, displayMode: boolean, macros: Record<string, string>): string {
  try {
    const mathml = mathsHtml(formula, displayMode, macros, 'mathml').replace(/<annotation[^]*<\/annotation>/, '');
    return plainMarkdown.utils.unescapeAll(
      mathml
        .replace(/<\/?span[^<>]*>/g, '')
        .replace(/<[^<>]*>/g, ' ')
        .replaceAll('\\', '&#92;'),
    );
  } catch {
    return formula;
  }
}
