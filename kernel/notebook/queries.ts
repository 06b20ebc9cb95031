// Tells the cells that only ask from those that change Coq's state.
import { isQuery, splitSentences } from '../../coq/sentences';

/** Whether a cell holds nothing but queries and comments, so that no other cell can depend on it. */
export function asksOnly(code: string): boolean {
  return splitSentences(code).every(({ start, end }) => isQuery(code.slice(start, end)));
}
