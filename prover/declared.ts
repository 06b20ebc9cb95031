// Since Rocq 9, `About` says where a name was declared. This is that line's form, as the compiler prints it.
import type { Place } from './answers';

/** Its groups are the library, the line, and the columns at which the name starts and ends. */
export const DECLARED = /Declared\s+in\s+library\s+([^\s,]+),\s+line\s+(\d+),\s+characters\s+(\d+)-(\d+)/g;

export function declaredAt(library: string, { line, column }: Place, length: number): string {
  return `Declared in library ${library}, line ${line}, characters ${column}-${column + length}`;
}

const encoder = new TextEncoder();

/** The place after some text that starts at a place. */
export function placeAfter(text: string, { line, column }: Place = { line: 1, column: 0 }): Place {
  const lastLine = text.lastIndexOf('\n') + 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) line++;
  const rest = text.slice(lastLine);
  // eslint-disable-next-line no-control-regex
  const bytes = /[^\x00-\x7f]/.test(rest) ? encoder.encode(rest).length : rest.length;
  return { line, column: (lastLine > 0 ? 0 : column) + bytes };
}
