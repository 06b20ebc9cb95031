// Carries an edit over to the author's own spelling of a text.
import { diffArrays } from 'diff/lib/diff/array.js';

/** Comparing costs the square of the differences, and a text with more than these has been written anew. */
const MOST_CHANGES = 1000;

/** Each word with the white space before it. The last holds only the white space at the end. */
const wordsOf = (text: string) => `${text}\0`.match(/\s*(?:[^\s\0]+|\0)/g) ?? [];
const compare = (from: string[], to: string[]) => diffArrays(from, to, { maxEditLength: MOST_CHANGES });
const bare = (words: string[]) => words.map((word) => word.trimStart());

/** Makes the change from `before` to `after` in `typed`, which is `before` in its author's own spelling and layout. */
export function merged(typed: string, before: string, after: string): string | undefined {
  const [own, base] = [wordsOf(typed), wordsOf(before)];
  const [spelling, edits] = [compare(bare(base), bare(own)), compare(base, wordsOf(after))];
  if (!spelling || !edits) return undefined;
  // What the author typed for each word of `before`. Words with no counterpart go with the one before them.
  const spelt: string[] = [];
  let lead = '';
  for (const { added, removed, count } of spelling) {
    const words = removed ? Array<string>(count).fill('') : own.splice(0, count);
    if (!added) for (const word of words) spelt.push(word);
    else if (spelt.length > 0) spelt.push(`${spelt.pop()}${words.join('')}`);
    else lead = words.join('');
  }
  const pieces = edits.map(({ added, removed, count, value }) => {
    if (added) return value.join('');
    const words = spelt.splice(0, count);
    return removed ? '' : words.join('');
  });
  return lead + pieces.join('').replaceAll('\0', '');
}
