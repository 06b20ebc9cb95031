// Keeps the lines and columns that `About` names true while prose is edited above them.
import { DECLARED, declaredAt, placeAfter } from '../../prover/declared';
import { rewritten } from '../../prover/rewrite';
import type { Step } from '../../prover/run';
import { OffsetMap } from '../../text/offset-map';
import type { Version } from '../cache/same-code';

function offsetOf(text: string, line: number, column: number): number {
  const start = text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, 0);
  return start + Buffer.from(text.slice(start, start + column)).toString('utf8', 0, column).length;
}

/** `versionsOf` gives a library's text as the steps count in it, and as they should. */
export function withPlacesMoved(
  steps: Step[],
  versionsOf: (library: string) => [Version, Version] | undefined,
): Step[] {
  const move = ([whole, library = '', line, from, to]: RegExpExecArray) => {
    const [before, after] = versionsOf(library) ?? [];
    if (!before || !after || before.text === after.text) return whole;
    const map = OffsetMap.ofSentences(before.sentences, after.sentences);
    const offset = map.at(offsetOf(before.text, Number(line), Number(from)));
    return declaredAt(library, placeAfter(after.text.slice(0, offset)), Number(to) - Number(from));
  };
  return steps.map((step) => {
    if (!step.messages.some(({ text }) => text.includes('Declared'))) return step;
    return { ...step, messages: step.messages.map((message) => rewritten(message, DECLARED, move)) };
  });
}
