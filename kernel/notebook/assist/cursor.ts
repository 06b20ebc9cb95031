import { tokenize, type Token } from '../../../coq/lexer';
import { nextSentence } from '../../../coq/sentences';

export interface Word extends Token {
  text: string;
}

/** The tokens of a part of the text, without spaces and comments. */
export function wordsIn(code: string, start = 0, end = code.length): Word[] {
  return [...tokenize(code.slice(0, end), start)]
    .filter(({ kind }) => kind !== 'space' && kind !== 'comment')
    .map((token) => ({ ...token, text: code.slice(token.start, token.end) }));
}

/** The words of the sentence that holds this offset. There are none between sentences. */
export function sentenceAt(code: string, offset: number): Word[] {
  let sentence = nextSentence(code);
  while (sentence && sentence.end <= offset) sentence = nextSentence(code, sentence.end);
  return sentence && sentence.start <= offset ? wordsIn(code, sentence.start, sentence.end) : [];
}
