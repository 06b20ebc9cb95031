import { createRequire } from 'node:module';
import type Katex from 'katex';

let katex: typeof Katex | undefined;

/** Typesets a formula, or throws. Drawing is synchronous, so KaTeX is loaded with `require`, at the first formula. */
export function mathsHtml(formula: string, displayMode: boolean, macros: Record<string, string>): string {
  katex ??= createRequire(__filename)('katex') as typeof Katex;
  return katex.renderToString(formula, { displayMode, macros, strict: 'ignore', maxSize: 50 });
}
