import { leaf, type SpanRule } from '../../context';
import type { Pair } from '../../source';

const COMMENT: Pair = { open: '(*', close: '*)', pattern: /\(\*|\*\)/g };

/** A comment inside prose is the author's own note. It has a token, for converters, and is not drawn. */
export const comment: SpanRule = ({ source }, start) => {
  const close = source.text[start + 1] === '*' ? source.partner(COMMENT, start) : undefined;
  return close === undefined ? undefined : leaf(close + 2, 'comment', source.text.slice(start + 2, close));
};
