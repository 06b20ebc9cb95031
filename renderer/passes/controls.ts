// Reads the `(* rocqbook: … *)` comments, by which an author shows, folds or hides goals, outputs and proofs.
import { tokenize } from '../../coq/lexer';
import type { Chapter } from '../../document/chapter';
import type { Controls, PlacedSentence, Settings, Visibility } from '../../document/tree/answers';
import { firstWhere } from '../../text/offsets';
import type { Range } from '../../text/range';
import { overlapping } from '../../text/range';
import { warnerOf, type Pass, type Warn } from './pass';

const CONTROL = /^\(\*\s*rocqbook( from here)?\s*:([^]*)\*\)$/;
/** The choice of a file's prose syntax, with the blank lines after it. */
const SYNTAX = /^\s*\(\*\s*rocqbook prose:\s*(?:markdown|coqdoc)\s*\*\)(?:\s*\n)?/;
const SETTING = /^(show|fold|hide)\s+(goal|output|proof)s?$/;

function parseSettings(list: string): Settings | undefined {
  const settings: Settings = {};
  for (const item of list.split(',')) {
    const [, visibility, subject] = SETTING.exec(item.trim()) ?? [];
    if (!subject || (subject === 'proof' && visibility === 'hide')) return undefined;
    settings[subject === 'goal' ? 'goals' : (subject as keyof Settings)] = visibility as Visibility;
  }
  return settings;
}

/** A comment with the blanks before it, and with its line's end if it has the line to itself. */
export function withBlanks(text: string, comment: Range): Range {
  const { end } = comment;
  let { start } = comment;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  const lineEnd = /[ \t]*\r?\n/y;
  lineEnd.lastIndex = end;
  if (start > 0 && text[start - 1] !== '\n') return { start, end };
  return lineEnd.test(text) ? { start, end: lineEnd.lastIndex } : { start: comment.start, end };
}

function* controlComments({ text, blocks }: Chapter) {
  for (const block of blocks) {
    const code = block.kind === 'code' ? text.slice(block.start, block.end) : '';
    if (!code.includes('rocqbook')) continue;
    for (const { kind, start, end } of tokenize(code)) {
      const [, onwards, list] = (kind === 'comment' && CONTROL.exec(code.slice(start, end))) || [];
      if (list !== undefined) yield { start: block.start + start, end: block.start + end, onwards, list };
    }
  }
}

function readControls(chapter: Chapter, sentences: PlacedSentence[], warn: Warn): Controls {
  const { text } = chapter;
  const syntax = SYNTAX.exec(text);
  const comments: Range[] = syntax ? [{ start: 0, end: syntax[0].length }] : [];
  const own = new Map<PlacedSentence | undefined, Settings>();
  const fromHere = new Map<PlacedSentence | undefined, Settings>();
  for (const comment of controlComments(chapter)) {
    const asked = parseSettings(comment.list);
    if (!asked) {
      const known = 'show, fold or hide, then goals or output; or "fold proof" or "show proof"';
      warn(comment.start, `"${comment.list.trim()}" is no control of outputs. Write ${known}.`);
      continue;
    }
    const next = firstWhere(sentences.length, (index) => (sentences[index]?.start ?? 0) >= comment.end);
    const previous = sentences[next - 1];
    const trails = previous && !comment.onwards && !text.slice(previous.end, comment.start).includes('\n');
    const target = overlapping(sentences, comment)[0] ?? (trails ? previous : sentences[next]);
    const scope = comment.onwards ? fromHere : own;
    scope.set(target, { ...scope.get(target), ...asked });
    // A proof is folded as a whole, wherever in it the comment stands.
    const statement = target?.within?.statement;
    if (statement && asked.proof && !comment.onwards) own.set(statement, { ...own.get(statement), proof: asked.proof });
    comments.push(withBlanks(text, comment));
  }
  const settings = new Map<PlacedSentence, Settings>();
  let standing: Settings = {};
  for (const sentence of comments.length > 0 ? sentences : []) {
    standing = { ...standing, ...fromHere.get(sentence) };
    const ofProof = sentence.within && own.get(sentence.within.statement);
    settings.set(sentence, { ...standing, ...ofProof, ...own.get(sentence) });
  }
  return { settings, comments };
}

export const controls: Pass = (tree) => {
  tree.controls = readControls(tree.chapter, tree.record.sentences, warnerOf(tree));
};
