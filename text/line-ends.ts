const LINE_END = /\r\n?|\n/g;
const ENDS: Record<string, string> = { n: '\n', w: '\r\n', r: '\r' };

export const withNewlines = (text: string) => text.replace(/\r\n?/g, '\n');

/** The commonest line end of a text, as a letter, and the letters of each of its parts that has another. */
export function lineEndsOf(text: string, parts: string[]): { eol: string; odd: (string | undefined)[] } {
  if (!text.includes('\r')) return { eol: 'n', odd: [] };
  const letters = Array.from(text.matchAll(LINE_END), ([end]) => (end === '\n' ? 'n' : end === '\r' ? 'r' : 'w'));
  const count = (letter: string) => letters.filter((each) => each === letter).length;
  const eol = Object.keys(ENDS).reduce((best, letter) => (count(letter) > count(best) ? letter : best));
  let at = 0;
  const odd = parts.map((part) => {
    const own = letters.slice(at, (at += part.split('\n').length - 1));
    return own.every((letter) => letter === eol) ? undefined : own.join('');
  });
  return { eol, odd };
}

/** A part with its line ends again. Its own letters count only while it has as many lines. */
export function withLineEnds(part: string, eol = 'n', odd = ''): string {
  const fits = odd.length === part.split('\n').length - 1;
  let line = 0;
  return part.replace(/\n/g, () => ENDS[fits ? odd.charAt(line++) : eol.charAt(0)] ?? '\n');
}
