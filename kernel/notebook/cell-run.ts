import path from 'node:path';
import { nextSentence } from '../../coq/sentences';
import { noteOutput } from '../../display/notebook';
import type { CellFault } from '../../display/notebook-error';
import { INTERRUPTED, viewOf, type Failure, type Goals } from '../../prover/answers';
import type { Prover } from '../../prover/prover';
import { runText, type Step } from '../../prover/run';
import { messageOf } from '../../text/errors';
import type { Range } from '../../text/range';
import type { Coq } from './index';
import type { Screen } from './screen';

/** A state of the prover. */
export interface Point {
  depth: number;
  goals?: Goals;
}

/** An accepted sentence, and the state after it. */
export interface Accepted extends Point, Range, Pick<Step, 'text' | 'messages'> {}

/** How far Coq got with a cell's code. */
export interface CellRun {
  code: string;
  sentences: Accepted[];
  fault?: CellFault;
}

export interface RunContext {
  coq: Coq;
  screen: Screen;
  signal: AbortSignal;
  /** The line that `About` names for the top of a cell. */
  firstLine?: number;
}

/** A prover that answers at an earlier point and changes nothing. */
export function lookingBack(prover: Prover, { depth, goals }: Point): Prover {
  const query = (sentences: string | string[]) => prover.query(sentences, depth);
  const nothing = () => Promise.resolve();
  return { depth, goals, run: query, query, retract: nothing, dispose: nothing, interrupt: () => prover.interrupt() };
}

/** Gives Coq the chapters and the files that some code asks for. Returns the names of those that were compiled. */
async function provide({ compiler, module }: Coq, code: string, signal: AbortSignal): Promise<string[]> {
  if (!/Require|Load|Dependency/.test(code)) return [];
  const graph = compiler.graph();
  const unit = graph.unitWith(graph.layout.modules.find(({ file }) => file === module.file) ?? module, code);
  if (unit.problem) throw new Error(unit.problem.text);
  return (await compiler.provide(unit, signal)).map((need) => path.basename(need.module.file));
}

/** Runs the sentences that end at or before `upTo`, but for the first ones, which the prover `held` already. */
export async function attempt(
  { coq, screen, signal, firstLine = 1 }: RunContext,
  prover: Prover,
  code: string,
  { held = [], upTo = Infinity }: { held?: Accepted[]; upTo?: number } = {},
): Promise<CellRun> {
  const sentences = [...held];
  const from = held.at(-1)?.end ?? 0;
  const failed = (failure: Failure, ...last: Step[]): CellRun => {
    const view = viewOf(prover.goals);
    return { code, sentences, fault: { code, failure, steps: [...sentences, ...last], view } };
  };
  const goesOn = (at: number) => upTo >= code.length || (nextSentence(code, at)?.end ?? Infinity) <= upTo;
  if (!goesOn(from)) return { code, sentences };
  try {
    const names = (await provide(coq, code.slice(from, upTo), signal)).join(', ');
    if (names) screen.show(noteOutput(`Compiled ${names}.`));
  } catch (error) {
    return failed(signal.aborted ? INTERRUPTED : { kind: 'rejected', text: messageOf(error) });
  }
  if (signal.aborted) return failed(INTERRUPTED);
  for await (const step of runText(prover, code, { from, place: { line: firstLine, column: 0 } })) {
    const { start, end, text, failure } = step;
    if (failure) return failed(failure, step);
    // An interrupt that falls between two sentences finds the prover idle.
    if (signal.aborted) return failed(INTERRUPTED, step);
    const messages = step.messages.map((message) => coq.compiler.folder.withRealPaths(message));
    sentences.push({ start, end, text, messages, depth: prover.depth, goals: prover.goals });
    if (!goesOn(end)) break;
  }
  return { code, sentences };
}
