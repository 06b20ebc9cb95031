// Finds the state of Coq in which a cursor stands, for completion and inspection.
import type { AssistContext } from './assist/context';
import type { Point } from './point';
import type { Coq } from './host';
import type { Cell, Timeline } from './timeline';

/** Jupyter counts a cursor in code points, and strings count UTF-16 units. Without a cursor, the end is meant. */
export function toIndex(code: string, cursor: unknown): number {
  return typeof cursor === 'number' ? [...code].slice(0, Math.max(0, cursor)).join('').length : code.length;
}

export function toCursor(code: string, index: number): number {
  return [...code.slice(0, index)].length;
}

/** Short cells resemble each other by chance: `Check a.` and `Check b.` */
const LEAST_SHARED = 20;

/** How many characters two texts share at their start, and at both ends together. */
function overlap(a: string, b: string): { prefix: number; shared: number } {
  const most = Math.min(a.length, b.length);
  let [prefix, suffix] = [0, 0];
  while (prefix < most && a[prefix] === b[prefix]) prefix++;
  while (prefix + suffix < most && a.at(-1 - suffix) === b.at(-1 - suffix)) suffix++;
  return { prefix, shared: prefix + suffix };
}

type Guess = Pick<Cell, 'code' | 'run'>;

/** Requests for help name no cell, so this finds the checked cell of which the text is most likely an edit. */
function guessCell({ liveCells, partialCell }: Timeline, code: string): Guess | undefined {
  const cells: Guess[] = liveCells.filter(({ id }) => id !== undefined);
  if (partialCell)
    cells.push({
      code: partialCell.code,
      run: { ...partialCell, after: partialCell.sentences.at(-1) ?? partialCell.before },
    });
  let best: Guess | undefined;
  let most = LEAST_SHARED;
  for (const cell of cells.reverse()) {
    if (cell.code === code) return cell;
    const { shared } = overlap(cell.code, code);
    if (shared > most && shared >= 0.75 * cell.code.length) [best, most] = [cell, shared];
  }
  return best;
}

/** The states in which to look at a cursor, best first: before its sentence, after it, and after its cell. */
export function pointsAt(timeline: Timeline, code: string, index: number): [Point, ...Point[]] {
  const cell = guessCell(timeline, code);
  if (!cell?.run) return [timeline.standing ?? timeline.tip];
  const { before, sentences, after } = cell.run;
  const checked = Math.min(index, overlap(cell.code, code).prefix);
  const at = sentences.findLastIndex(({ end }) => end <= checked);
  return [sentences[at] ?? before, ...sentences.slice(at + 1, at + 2), after];
}

export function assistContext({ engine, files, prover }: Coq, { depth, goals }: Point): AssistContext {
  return { prover, depth, goals, modules: async () => [...files.modules(), ...(await engine.libraries())] };
}
