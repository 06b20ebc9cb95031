import { markdownBlockTokens } from '../parse';
import { codeHtml, entity, fitsInComment, inertHtml, inertMaths, withEntities } from './inert';

const PIECE =
  /(?<![`\\])(`{1,9})(?!`)([^]{1,2000}?)(?<!`)\1(?!`)|\$\$[^$]{1,2000}\$\$|\$[^\s$][^$\n]{0,500}\$|<\w[^<>]*>|(?<=\]\()[^()\n]*\)|\\\\|\\?(?:\((?=\*)|(?<=\*)\)|")/g;

function inertText(text: string): string {
  if (fitsInComment(text)) return text;
  const inert = text.replace(PIECE, (piece, ticks?: string, code?: string) => {
    if (ticks)
      return fitsInComment(piece) ? piece : `<code>${codeHtml(code ?? '').replace(/[*_`[\\$~]/g, entity)}</code>`;
    if (piece.startsWith('$')) return inertMaths(piece);
    if (/^\\?[()"]$/.test(piece) && piece !== ')') return entity(piece.slice(-1));
    return piece === ')' ? piece : inertHtml(piece);
  });
  const closed = fitsInComment(inert) ? inert : inert.replace(/(?<=\*)\)/g, entity);
  return fitsInComment(closed) ? closed : withEntities(closed);
}

/** Markdown that shows the same, and can stand in a comment. */
function inert(markdown: string): string {
  if (fitsInComment(markdown)) return markdown;
  const lines = markdown.split('\n');
  const pieces: string[] = [];
  let done = 0;
  for (const { type, map, content, info } of markdownBlockTokens(markdown)) {
    if (!map || (type !== 'fence' && type !== 'code_block')) continue;
    if (map[0] > done) pieces.push(inertText(lines.slice(done, map[0]).join('\n')));
    const block = lines.slice(map[0], (done = map[1])).join('\n');
    const margin = type === 'fence' ? (/^[^`~]*/.exec(block)?.[0] ?? '') : '';
    pieces.push(
      fitsInComment(block)
        ? block
        : `${margin}<pre${info && ` lang='${codeHtml(info).replaceAll("'", entity)}'`}>${codeHtml(content.trimEnd())}</pre>`,
    );
  }
  const text = [...pieces, inertText(lines.slice(done).join('\n'))].join('\n');
  return fitsInComment(text) ? text : withEntities(text);
}

/** A cell as a comment of a `.v` file whose prose is Markdown. */
export function markdownComment(source: string): string {
  const text = inert(source.trimEnd());
  return /^\s|\n/.test(text) ? `(**\n${text}\n*)` : `(** ${text} *)`;
}

/** The Markdown between `(**` and `*)`, without the margin of the lines after the first. */
export function markdownIn(body: string): string {
  const [first = '', ...rest] = body.split('\n');
  const margin = rest.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/[^ \t]/)) : least), Infinity);
  const text = [first.trimStart(), ...rest.map((line) => line.slice(margin))].join('\n');
  return text.replace(/^\n+/, '').trimEnd();
}
