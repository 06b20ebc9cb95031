import { isQuery, splitSentences } from '../prover/sentences';

/** Whether a cell holds nothing but queries and comments, so that no other cell can depend on it. */
export function asksOnly(code: string): boolean {
  return splitSentences(code).every(({ start, end }) => isQuery(code.slice(start, end)));
}
