// coqdoc's escapes: `#html#`, `%latex%` and `$maths$`.
import type { StateInline } from 'markdown-it';
import { contextOf, literal, pushLeaf, type Context, type SpanRule } from '../../context';
import { BLANK_LINE } from '../../source';

// The # of `&#955;` and of `href="page#part"` does not end HTML.
const HTML_END = /(?=#)(?<![&#])(?:##)*#(?!#)(?<!href="[^"\s<>]{0,300}#(?=[\w-]))/g;
const LATEX_END = /%(?<![^\\]\\%)/g;
const MATHS_END = /\$(?<![^\\]\\\$)/g;
const HTML_MARKUP = /<[a-z/!]|&#?\w+;/gi;
const LATEX_MARKUP = /[\\{}~$`']/g;
const MATHS_MARKUP = /\\/g;

export const undouble = (text: string) => text.replace(/([#%$])\1/g, '$1');

/**
 * Where an escape closes. The signs of "50% or 60%" and "F# and C#" were not meant as one: without any markup between
 * them, they pair only within a paragraph, and if the first does not end a word.
 */
function closing({ source, warn }: Context, start: number, end: RegExp, markup: RegExp): number | undefined {
  const { text } = source;
  const close = source.next(end, start + 1);
  const sign = text.charAt(start);
  const price = sign === '$' && /\d/.test(text.charAt(start + 1)) && /\d/.test(text.charAt(close + 1));
  const endsWord = sign !== '$' && /[\p{L}\p{N})]/u.test(text.charAt(start - 1));
  const doubtful = price || endsWord || source.next(BLANK_LINE, start) < close;
  if (close < Infinity && (!doubtful || source.next(markup, start) < close)) return close;
  // A plain word given for both outputs, as in `x%th%#th#`.
  const twinned = /[#%$]/.test(text.charAt(close + 1)) && text[close + 1] !== sign;
  if (twinned && close < source.next(BLANK_LINE, start)) return close;
  warn(start, `This ${sign} opens nothing, and is shown as text. Write ${sign}${sign} for the sign itself.`);
  return undefined;
}

/** `##`, `%%` and `$$` are the signs themselves. */
export const doubled: SpanRule = ({ source: { text } }, start) =>
  text[start] === text[start + 1] ? literal(start + 2, text.charAt(start)) : undefined;

/** `#html#` */
export const html: SpanRule = (context, start) => {
  const { text } = context.source;
  let close = closing(context, start, HTML_END, HTML_MARKUP);
  if (close === undefined) return undefined;
  while (text[close + 1] === '#') close++;
  const content = text.slice(start + 1, close).replaceAll('##', '#');
  return {
    end: close + 1,
    escape: { language: 'html', content },
    push: (state) => void pushLeaf(state, 'html_inline', content),
  };
};

/** Adds the author's LaTeX as it is, and then what it is translated to. */
function keeping(state: StateInline, source: string, twin?: string, translate?: () => void): void {
  pushLeaf(state, 'latex', source, twin);
  translate?.();
  pushLeaf(state, 'latex_end', '');
}

/** `%latex%` */
export const latex: SpanRule = (context, start) => {
  const close = closing(context, start, LATEX_END, LATEX_MARKUP);
  if (close === undefined) return undefined;
  const content = context.source.text.slice(start + 1, close);
  return {
    end: close + 1,
    escape: { language: 'latex', content },
    push: (state, twin) => keeping(state, content, twin, () => contextOf(state).latex.translate(state, content, twin)),
  };
};

/** `$maths$` */
export const maths: SpanRule = (context, start) => {
  const close = closing(context, start, MATHS_END, MATHS_MARKUP);
  if (close === undefined) return undefined;
  const content = context.source.text.slice(start + 1, close);
  return {
    end: close + 1,
    escape: { language: 'maths', content },
    push: (state, twin) =>
      void (twin === undefined ? pushLeaf(state, 'maths', content) : keeping(state, `$${content}$`, twin)),
  };
};
