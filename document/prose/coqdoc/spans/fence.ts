import { leaf, literal, type SpanRule } from '../../context';
import { BLANK_LINE, dedent } from '../../source';

const OPEN = /\[\[\[?[ \t]*\n/y;
const NEXT_OPEN = /^[ \t]*\[\[\[?[ \t]*$/gm;
const CLOSE = /\n[ \t]*\]\]/g;
const CLOSE_AFTER_CODE = /\]\][ \t]*$/gm;
const CLOSER = /\s*\]\]\]?/y;
const ONE_LINE = /(?<=^[ \t]{0,80})\[\[ ([^\n]{1,400}) \]\][ \t]*$/my;

/** Coq that is shown and not run: `[[` at the end of a line, up to `]]` at the start of one. */
export const fence: SpanRule = ({ source, warn }, start) => {
  const alone = source.match(ONE_LINE, start);
  if (alone) return leaf(start + alone[0].length, 'fence', alone[1] ?? '', 'coq');
  const opener = source.match(OPEN, start)?.[0];
  if (!opener) return undefined;
  const from = start + opener.length;
  const limit = source.next(NEXT_OPEN, from);
  let close = source.next(CLOSE, from - 1);
  if (close >= limit) {
    close = source.next(CLOSE_AFTER_CODE, from);
    if (close >= limit) {
      warn(start, 'This [[ has no ]] to close it. The code is taken to end at the next blank line.');
      const end = Math.min(source.next(BLANK_LINE, from - 1), limit, source.text.length);
      const content = dedent(source.text.slice(from, end));
      return content ? leaf(end, 'fence', content, 'coq') : literal(start + 2, '[[');
    }
    warn(close, 'This ]] should start a line: coqdoc does not see it here.');
  }
  const end = close + (source.match(CLOSER, close)?.[0].length ?? 0);
  return leaf(end, 'fence', dedent(source.text.slice(from, close)), 'coq');
};
