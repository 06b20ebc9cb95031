import { createRequire } from 'node:module';
import type Katex from 'katex';

let katex: typeof Katex | undefined;

/** Typesets a formula, or throws. Drawing is synchronous, so KaTeX is loaded with `require`, at the first formula. */
export function mathsHtml(formula: string, displayMode: boolean, macros: Record<string, string>): string {
  katex ??= createRequire(__filename)('katex') as typeof Katex;
  // KaTeX tells the console of each character that its fonts lack. The browser finds another font for it.
  const { warn } = console;
  console.warn = () => {};
  try {
    return katex.renderToString(formula, { displayMode, macros, strict: 'ignore', maxSize: 50 });
  } finally {
    console.warn = warn;
  }
}
