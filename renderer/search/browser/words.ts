export interface Word {
  /** In lower case, without accents. */
  term: string;
  start: number;
  end: number;
}

/** Scripts that put no space between words. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}ー`;
const RUN = new RegExp(String.raw`([${UNSPACED}]+)|(?:(?![${UNSPACED}])[\p{L}\p{M}\p{N}])+`, 'gu');

export function fold(text: string): string {
  const lower = text.toLowerCase();
  if (/^[ -~]*$/.test(lower)) return lower;
  return lower
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC');
}

/**
 * Splits at every sign, so `Nat.add_comm` has three words. Unspaced text gives each pair of neighbours. Its last
 * character stands alone too, so that every character begins a word; a query does without that.
 */
export function* wordsOf(text: string, isQuery = false): Generator<Word> {
  for (const run of text.matchAll(RUN)) {
    let start = run.index;
    if (!run[1]) {
      yield { term: fold(run[0]), start, end: start + run[0].length };
      continue;
    }
    const characters = [...run[0]];
    for (const [at, character] of characters.entries()) {
      const pair = character + (characters[at + 1] ?? '');
      if (!isQuery || at === 0 || pair !== character) yield { term: fold(pair), start, end: start + pair.length };
      start += character.length;
    }
  }
}

export const termsOf = (text: string, isQuery = false) => Array.from(wordsOf(text, isQuery), ({ term }) => term);
