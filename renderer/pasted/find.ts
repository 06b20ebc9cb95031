import type { Chapter, ProseBlock } from '../../document/chapter';
import type { Range } from '../../prover/answers';
import { tokenAt } from '../../prover/lexer';
import { firstWhere } from '../../prover/offsets';
import type { PlacedSentence } from '../page/sentences';
import { compare, type Comparison } from './wording';

/** An answer that the author pasted. Its range covers its delimiters too. */
export interface Paste extends Range, Comparison {
  sentence: PlacedSentence;
  place: 'comment' | 'prose';
}

interface Candidate extends Range {
  place: Paste['place'];
  text: string;
  hasArrow: boolean;
}

const ARROW = /^\s*={2,}>/;
const ARROW_PARAGRAPH = /^(?<lead>\s*)={2,}>\s*(?<text>[^]*?)(?=\n[ \t]*\n|$)/;
/** What may open prose. Books for print put a `%\vspace{…}%` before a block. */
const OPENINGS: Record<ProseBlock['syntax'], RegExp[]> = {
  coqdoc: [
    /^(?<lead>\s*(?:%[^%]*%\s*)?)\[\[[ \t]*\n(?<text>[^]*?)\n[ \t]*\]\]/,
    /^(?<lead>\s*(?:%[^%]*%\s*)?)<<[ \t]*\n(?<text>[^]*?)\n[ \t]*>>/,
    ARROW_PARAGRAPH,
  ],
  markdown: [
    /^(?<lead>\s*)(?<fence>`{3,}(?!`)|~{3,}(?!~)).*\n(?<text>[^]*?)\n[ \t]*\k<fence>[`~]*/,
    /^(?<lead>(?:[ \t]*\n)+)(?<text>(?: {4}.*(?:\n|$))+)(?![ \t]*\S)/,
    ARROW_PARAGRAPH,
  ],
};

function openingOf(source: string, { body, syntax }: ProseBlock): Candidate | undefined {
  const prose = source.slice(body.start, body.end);
  for (const opening of OPENINGS[syntax]) {
    const match = opening.exec(prose);
    if (!match) continue;
    const { lead = '', text = '' } = match.groups ?? {};
    const range = { start: body.start + lead.length, end: body.start + match[0].length };
    return { ...range, place: 'prose', text, hasArrow: opening === ARROW_PARAGRAPH };
  }
  return undefined;
}

/** The comment, or the opening of the prose, that comes straight after an offset. Controls may stand between. */
function candidateAfter({ text, blocks }: Chapter, at: number): Candidate | undefined {
  const index = firstWhere(blocks.length, (item) => (blocks[item]?.end ?? 0) >= at);
  const [block, next] = [blocks[index], blocks[index + 1]];
  while (block && at < block.end) {
    if (/\s/.test(text.charAt(at))) {
      at++;
      continue;
    }
    if (!text.startsWith('(*', at)) return undefined;
    const { start, end } = tokenAt(text, at);
    const words = text.slice(start + 2, end - 2);
    at = end;
    if (/^\s*rocqbook\b/.test(words)) continue;
    const padded = words.replace(ARROW, (arrow) => arrow.replace(/\S/g, ' '));
    return { start, end, place: 'comment', text: `  ${padded}`, hasArrow: padded !== words };
  }
  return next?.kind === 'prose' ? openingOf(text, next) : undefined;
}

/** The pasted answers of a chapter, in order. */
export function findPastes(chapter: Chapter, sentences: PlacedSentence[]): Paste[] {
  return sentences.flatMap((sentence) => {
    const hasAnswer = !sentence.rejected && (sentence.proof || sentence.messages.length > 0);
    const candidate = hasAnswer ? candidateAfter(chapter, sentence.end) : undefined;
    const comparison = candidate && compare(candidate.text, sentence);
    if (!comparison || !(comparison.matches || comparison.resembles || candidate.hasArrow)) return [];
    return { start: candidate.start, end: candidate.end, place: candidate.place, sentence, ...comparison };
  });
}
