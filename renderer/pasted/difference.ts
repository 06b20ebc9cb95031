import { diffArrays } from 'diff';
import { wordsOf, type Comparison } from './wording';

/** Past this many changed words a diff is slow, and says no more than "all of it". */
const MOST_EDITS = 400;
/** So many lines are always shown: one side may have no change to mark where the other has. */
const FIRST_LINES = 10;

/** A text without its blank lines and its common indentation. */
export function dedented(text: string): string {
  const lines = text.split('\n').filter((line) => line.trim());
  const indent = lines.reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity);
  return lines.map((line) => line.slice(indent).trimEnd()).join('\n');
}

function changedWords(pasted: string, answer: string) {
  const [before, after] = [wordsOf(pasted), wordsOf(answer)];
  const comparator = (one: { word: string }, other: { word: string }) => one.word === other.word;
  const changes = diffArrays(before, after, { comparator, maxEditLength: MOST_EDITS });
  const removed = changes?.flatMap((change) => (change.removed ? change.value : [])) ?? before;
  const added = changes?.flatMap((change) => (change.added ? change.value : [])) ?? after;
  return { answer, removed, added, size: removed.length + added.length };
}

/** One side of a diff, with its changed words underlined. Later lines far from any change are left out. */
function side(sign: string, text: string, changed: ReturnType<typeof wordsOf>): string[] {
  const marked = new Uint8Array(text.length);
  for (const { word, index } of changed) marked.fill(1, index, index + word.length);
  const lines = Array.from(text.matchAll(/.+/g), ({ 0: line, index }) => {
    const marks = line.replace(/[^\t]/gu, (_, at: number) => (marked[index + at] ? '~' : ' '));
    return { line, marks: marks.trimEnd() };
  });
  const isShown = (at: number) => at < FIRST_LINES || [at - 1, at, at + 1].some((near) => lines[near]?.marks);
  return lines.flatMap(({ line, marks }, at) => {
    if (!isShown(at)) return isShown(at - 1) ? [`${sign} …`] : [];
    return marks ? [`${sign} ${line}`, `  ${marks}`] : [`${sign} ${line}`];
  });
}

/** A paste (`-`) over the nearest wording of Coq's answer (`+`). It goes by words, since lines break anywhere. */
export function difference({ pasted, wordings }: Comparison): string {
  const text = dedented(pasted);
  const { answer, removed, added } = wordings
    .map((wording) => changedWords(text, dedented(wording)))
    .reduce((nearest, other) => (other.size < nearest.size ? other : nearest));
  return [...side('-', text, removed), ...side('+', answer, added)].join('\n');
}
