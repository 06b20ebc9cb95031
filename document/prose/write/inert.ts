// Makes prose safe to put inside a Coq comment.
import { tokenAt, tokenize } from '../../../coq/lexer';

/** Whether Coq reads on to the end of a comment with this text in it: its comments nest, and its quotes pair. */
export function staysInComment(text: string): boolean {
  const comment = `(* ${text} *)`;
  const { end, unclosed } = tokenAt(comment, 0);
  return !unclosed && end === comment.length;
}

/** The same, and without Coq's warning about a `*)` between quotes. */
export const fitsInComment = (text: string) =>
  staysInComment(text) && !text.split('"').some((piece, at) => at % 2 === 1 && piece.includes('*)'));

/** Whether a text is only white space and whole comments. */
export const isInert = (text: string) =>
  [...tokenize(text)].every(({ kind, unclosed }) => kind === 'space' || (kind === 'comment' && !unclosed));

export const entity = (sign: string) => (sign === '"' ? '&quot;' : `&#${sign.codePointAt(0)};`);

/** HTML, or Markdown's running text, that shows the same and neither opens nor closes anything in a comment. */
export const withEntities = (text: string) => text.replace(/\((?=\*)|(?<=\*)\)|"/g, entity);

/** The same for HTML whose quotes may be those of attributes. */
export function inertHtml(html: string): string {
  if (fitsInComment(html)) return html;
  const kept = html.replace(/(=\s*"[^"<>]*")|\((?=\*)|(?<=\*)\)|"/g, (sign, value?: string) => value ?? entity(sign));
  return fitsInComment(kept) ? kept : withEntities(html);
}

/** The same for a formula. */
export const inertMaths = (formula: string) =>
  fitsInComment(formula) ? formula : formula.replace(/\((?=\*)|\*(?=\))/g, '$&{}').replaceAll('"', "''");

/** Code as the text of an HTML element, on one line so that no indentation or blank line can change it. */
export const codeHtml = (code: string) => withEntities(code.replace(/[&<>#\n]/g, entity));
